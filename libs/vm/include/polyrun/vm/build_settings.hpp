// What a frontend takes from a Runtime when it compiles a program and builds its Machine. The
// machine can be run again only under a runtime for which all of it is the same.
#pragma once

#include <optional>

#include "polyrun/core/runtime.hpp"

namespace polyrun::vm {

class BuildSettings {
 public:
  explicit BuildSettings(const Runtime& runtime)
      : runtime_(&runtime),
        budget_(&runtime.budget),
        variables_(&runtime.variables),
        messages_(runtime.options().messages),
        jit_(runtime.options().jit),
        optimise_(runtime.options().optimise),
        compat_(runtime.options().compat),
        keep_variables_(runtime.mode.keep_variables),
        interactive_(runtime.mode.interactive),
        single_use_(runtime.probe != nullptr || runtime.options().dump_bytecode ||
                    runtime.options().dump_ir) {}

  bool suit(const Runtime& runtime) const {
    return !single_use_ && *this == BuildSettings(runtime);
  }

 private:
  bool operator==(const BuildSettings&) const = default;

  const Runtime* runtime_;
  const Budget* budget_;
  const Variables* variables_;
  std::optional<Locale> messages_;
  JitMode jit_;
  bool optimise_;
  bool compat_;
  bool keep_variables_;
  bool interactive_;
  bool single_use_;
};

}  // namespace polyrun::vm
