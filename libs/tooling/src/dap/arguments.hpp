// A request's arguments, read with their types checked. Each getter throws a UsageError that names
// the argument. One that is null counts as missing.
#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>

namespace polyrun::tooling::dap {

using Json = nlohmann::json;

class Arguments {
 public:
  /// `object` must outlive it. `name` is what an error calls it if it is no object.
  Arguments(const Json& object, const std::string& name);

  std::optional<std::string> text(const std::string& name) const;
  std::optional<std::uint32_t> count(const std::string& name) const;
  bool flag(const std::string& name, bool otherwise = false) const;
  /// These two are empty if the argument is missing.
  const Json& list(const std::string& name) const;
  Arguments object(const std::string& name) const;

  std::string required_text(const std::string& name) const;
  std::uint32_t required_count(const std::string& name) const;

  const Json& json() const { return object_; }

 private:
  const Json& find(const std::string& name) const;

  const Json& object_;
};

}  // namespace polyrun::tooling::dap
