// A tyler run as a Probe sees it. Each command is a step, and both a running exec and a list that
// is being walked count as calls.
#pragma once

#include "definitions.hpp"
#include "interpreter.hpp"
#include "polyrun/core/probe.hpp"

namespace polyrun::tyler {

/// A list or an exec.
View view_of(const Program& program, NameId name, Meaning meaning);

class TylerDebuggee final : public Debuggee {
 public:
  TylerDebuggee(const Program& program, const Definitions& definitions,
                const Interpreter& interpreter)
      : program_(program), definitions_(definitions), interpreter_(interpreter) {}

  StepSite site_count() const override;
  Location place(StepSite site) const override;
  Call call(std::uint32_t level) const override { return interpreter_.call(level); }
  std::vector<Scope> scopes(std::uint32_t level, StepSite site) const override;
  std::optional<View> find(std::uint32_t level, std::string_view name) const override;

 private:
  const Program& program_;
  const Definitions& definitions_;
  const Interpreter& interpreter_;
};

}  // namespace polyrun::tyler
