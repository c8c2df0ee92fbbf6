// A script's run as a Probe sees it. Each command is a step, and there is just one frame.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/probe.hpp"
#include "polyrun/turl-common/findings.hpp"
#include "polyrun/turl-common/variable_set.hpp"

namespace polyrun::turl {

/// What differs between the two Turls.
struct DebugHooks {
  Locator locate;
  /// Such as `number` or `list byte`.
  std::function<std::string(Space space)> type_words;
  /// The word before a literal.
  std::string value_word;
  /// Commands that create Query::result with the value of an expression.
  std::function<std::string(std::string_view expression)> query_program;
};

class ScriptDebuggee final : public Debuggee {
 public:
  ScriptDebuggee(const Names& names, const VariableSet& variables, DebugHooks hooks);

  /// Call in the order of the source.
  StepSite add_step(bytecode::Site command);
  void attach(const vm::Machine& machine) { machine_ = &machine; }

  /// With its type words, if the name alone would not say which variable it is.
  std::string label(NameId id) const;
  View view_of(NameId id) const;

  StepSite site_count() const override { return static_cast<StepSite>(commands_.size()); }
  Location place(StepSite site) const override { return hooks_.locate(commands_[site]); }
  std::vector<Scope> scopes(std::uint32_t level, StepSite site) const override;
  /// Takes `n` as well as `number n`, and an integer such as `value 3`, so that the usual
  /// condition needs no query.
  std::optional<View> find(std::uint32_t level, std::string_view name) const override;
  std::optional<Query> query(std::uint32_t level, std::string_view expression) const override;

 private:
  std::vector<NameId> existing_variables() const;
  std::string full_name(NameId id) const;

  const Names& names_;
  const VariableSet& variables_;
  DebugHooks hooks_;
  std::vector<bytecode::Site> commands_;
  const vm::Machine* machine_ = nullptr;
};

}  // namespace polyrun::turl
