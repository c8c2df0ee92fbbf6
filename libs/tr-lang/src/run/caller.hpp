// Runs the functions that the host calls by name. Each name gets a small program of its own:
// `context.call("mat:üs", {2, 10})` runs `0 1 mat:üs`, where `0` and `1` are names that no source
// can spell and that start out bound to the arguments. That program is compiled like any other, so
// the function is specialised to its arguments' types, and its errors are worded as usual.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "run/executable.hpp"

namespace polyrun::tr_lang {

class Caller {
 public:
  explicit Caller(const Environment& environment) : environment_(environment) {}

  /// As Session::call.
  bool call(std::string_view name, std::span<const Value> arguments, Value& result,
            Runtime& runtime);

 private:
  /// A host that calls more names than this has all their programs compiled afresh now and then.
  static constexpr std::size_t most_targets = 1024;

  struct Target {
    VariableReader variable;
    /// The heap's keys for the names after each colon.
    std::vector<std::uint32_t> members;
    std::size_t argument_count = 0;
    std::unique_ptr<Executable> executable;
  };

  /// Null unless the part of `name` before any colon is a variable.
  Target* find_target(std::string_view name, const Variables& variables);
  Target* add_target(std::string_view name, const Variables& variables);
  bool is_callable(Target& target, Variables& variables) const;
  void convert_arguments(std::span<const Value> arguments, const Program& program,
                         const Runtime& runtime);

  const Environment& environment_;
  /// As the host spells them.
  NameTable names_;
  std::vector<std::unique_ptr<Target>> targets_;
  /// The index of the last one called, which is likely to be called again.
  std::uint32_t latest_ = 0;
  /// Those of the call in progress, which it owns.
  std::vector<vm::Box> arguments_;
};

}  // namespace polyrun::tr_lang
