#include "tracer.hpp"

#include <algorithm>
#include <utility>

#include "trace_messages.hpp"

namespace polyrun {
namespace {

/// Deeper steps are indented no further, and say how deep they are instead.
constexpr std::uint32_t deepest_indentation = 12;

}  // namespace

void Tracer::open(const Document& document, Runtime& runtime) {
  opened_ = {&runtime, runtime.workspace.locale(*document.frontend)};
}

void Tracer::enter(const Debuggee& debuggee) {
  Program program = opened_;
  program.debuggee = &debuggee;
  if (!programs_.empty()) {
    report_held_step(false);
    program.base = programs_.back().base + programs_.back().depth + 1;
  }
  programs_.push_back(program);
}

void Tracer::step(StepSite site, std::uint32_t depth) {
  Program& program = programs_.back();
  if (held_ && depth > program.depth) {
    note(
        trace_messages::calls(program.locale, {excerpt(program.debuggee->call(depth - 1).callee)}));
  }
  report_held_step(true);
  held_ = site;
  program.depth = depth;
}

void Tracer::leave(bool succeeded) {
  try {
    report_held_step(succeeded);
  } catch (...) {
    // The program's own error matters more than one in showing it.
    if (succeeded) {
      programs_.pop_back();
      throw;
    }
  }
  programs_.pop_back();
}

void Tracer::bound(const View& variable) {
  note(excerpt(variable.name) + " = " + variable.text);
}

void Tracer::deleted(std::string_view name) {
  note(trace_messages::deleted(programs_.back().locale, {excerpt(name)}));
}

void Tracer::tested(bool outcome) {
  note((outcome ? trace_messages::holds : trace_messages::fails)(programs_.back().locale));
}

void Tracer::note(const std::string& effect) {
  effects_.append(effects_.empty() ? "" : ", ").append(effect);
}

void Tracer::report_held_step(bool has_finished) {
  const std::string effects = std::exchange(effects_, {});
  const std::optional<StepSite> site = std::exchange(held_, std::nullopt);
  if (!site) return;

  const Program& program = programs_.back();
  const Location step = program.debuggee->place(*site);
  std::string change;
  const auto append = [&](const std::string& remark) {
    if (!remark.empty()) change.append(change.empty() ? "" : "  ").append(remark);
  };
  if (program.debuggee->steps_by_word()) {
    change = excerpt(step.source->text(step.span));
    if (!effects.empty()) append('(' + effects + ')');
  } else {
    change = effects;
  }
  if (has_finished) append(program.debuggee->summary());
  const std::uint32_t depth = program.base + program.depth;
  if (depth > deepest_indentation) {
    append(trace_messages::depth(program.locale, {std::to_string(depth)}));
  }
  change.insert(0, std::size_t{2} * std::min(depth, deepest_indentation), ' ');
  program.runtime->trace(step, change);
}

}  // namespace polyrun
