// Turns a probe's events into Host::on_trace's: one for each step, with what the step did. That is
// known only when the next step begins, so the tracer always holds one back. A call is thus
// reported as it is entered, since the callee's first step is the next.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/core/probe.hpp"

namespace polyrun {

class Tracer final : public Probe {
 public:
  void open(const Document& document, Runtime& runtime) override;
  void enter(const Debuggee& debuggee) override;
  void step(StepSite site, std::uint32_t depth) override;
  void leave(bool succeeded) override;

  bool wants_effects() const override { return true; }
  void bound(const View& variable) override;
  void deleted(std::string_view name) override;
  void tested(bool outcome) override;

 private:
  struct Program {
    const Runtime* runtime = nullptr;
    Locale locale = Locale::English;
    const Debuggee* debuggee = nullptr;
    /// The depth of its top level, among the calls of the programs that import it.
    std::uint32_t base = 0;
    std::uint32_t depth = 0;
  };

  void note(const std::string& effect);
  void report_held_step(bool has_finished);

  Program opened_;
  std::vector<Program> programs_;
  /// A step of the innermost program, at that program's `depth`.
  std::optional<StepSite> held_;
  std::string effects_;
};

}  // namespace polyrun
