// A tr-lang run as a Probe sees it. Each word is a step.
//
// A watched program is compiled with two native calls. One comes before every word. The other comes
// at the start of every function and block, and hands over a record into which that scope's
// bindings also go, since the cells hold only the innermost binding of each name. All else follows
// from which word came before: a scope has ended if that was its `son`, and a test held if the word
// after it is the next to run.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "compiler/unit.hpp"
#include "polyrun/core/probe.hpp"
#include "polyrun/vm/machine.hpp"
#include "run/store.hpp"

namespace polyrun::tr_lang {

class TrLangDebuggee final : public Debuggee {
 public:
  TrLangDebuggee(const Unit& unit, Store& store, Probe& probe)
      : unit_(unit), program_(unit.program), store_(store), probe_(probe) {}

  /// Supplies the two natives. They refer to this object, which must stay where it is.
  void add_natives(bytecode::Program& code);
  /// Runs `machine` by calling `run`, under the probe.
  void watch(const vm::Machine& machine, const std::function<void()>& run);

  StepSite site_count() const override { return static_cast<StepSite>(program_.words.size()); }
  Location place(StepSite site) const override;
  std::uint32_t line(StepSite site) const override;
  Call call(std::uint32_t level) const override;
  std::vector<Scope> scopes(std::uint32_t level, StepSite site) const override;
  std::optional<View> find(std::uint32_t level, std::string_view name) const override;
  std::optional<Query> query(std::uint32_t level, std::string_view expression) const override;
  bool steps_by_word() const override { return true; }
  std::string summary() const override;

 private:
  struct OpenScope {
    /// Borrowed from the register in which the scope keeps it.
    vm::Box bindings;
    StepSite first_word;
  };
  struct Frame {
    /// Its function's entry in `scopes_`. Those of its blocks follow.
    std::size_t first_scope;
    StepSite caller;
  };

  void begin_scope(vm::Box bindings);
  void begin_word(StepSite site);
  void finish_word(StepSite next);
  void report_effect(const Word& word, bool next_word_follows) const;

  bool is_step(StepSite site) const;
  std::size_t end_of_scopes(std::uint32_t level) const;
  std::optional<vm::Box> value_of(std::uint32_t level, std::string_view name) const;
  View waiting_operators(StepSite site) const;

  const Unit& unit_;
  const Program& program_;
  Store& store_;
  Probe& probe_;
  bool reports_effects_ = probe_.wants_effects();
  const vm::Machine* machine_ = nullptr;
  std::vector<OpenScope> scopes_;
  std::vector<Frame> frames_;
  std::optional<StepSite> current_;
};

}  // namespace polyrun::tr_lang
