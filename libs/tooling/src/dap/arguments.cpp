#include "dap/arguments.hpp"

#include <limits>
#include <utility>

#include "debug/messages.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling::dap {

namespace say = debug::say;

Arguments::Arguments(const Json& object, const std::string& name) : object_(object) {
  if (!object.is_object() && !object.is_null()) throw UsageError(say::wants_object, {name});
}

const Json& Arguments::find(const std::string& name) const {
  static const Json missing;
  const auto found = object_.find(name);
  return found == object_.end() ? missing : *found;
}

std::optional<std::string> Arguments::text(const std::string& name) const {
  const Json& value = find(name);
  if (value.is_null()) return std::nullopt;
  if (!value.is_string()) throw UsageError(say::wants_text, {excerpt(name)});
  return value.get<std::string>();
}

std::optional<std::uint32_t> Arguments::count(const std::string& name) const {
  const Json& value = find(name);
  if (value.is_null()) return std::nullopt;
  constexpr std::uint64_t most = std::numeric_limits<std::int32_t>::max();
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() > most) {
    throw UsageError(say::wants_count, {name});
  }
  return value.get<std::uint32_t>();
}

bool Arguments::flag(const std::string& name, bool otherwise) const {
  const Json& value = find(name);
  if (value.is_null()) return otherwise;
  if (!value.is_boolean()) throw UsageError(say::wants_flag, {name});
  return value.get<bool>();
}

const Json& Arguments::list(const std::string& name) const {
  const Json& value = find(name);
  if (!value.is_array() && !value.is_null()) throw UsageError(say::wants_list, {name});
  return value;
}

Arguments Arguments::object(const std::string& name) const {
  return {find(name), name};
}

std::string Arguments::required_text(const std::string& name) const {
  if (std::optional<std::string> value = text(name)) return std::move(*value);
  throw UsageError(say::missing_argument, {excerpt(name)});
}

std::uint32_t Arguments::required_count(const std::string& name) const {
  if (const std::optional<std::uint32_t> value = count(name)) return *value;
  throw UsageError(say::missing_argument, {name});
}

}  // namespace polyrun::tooling::dap
