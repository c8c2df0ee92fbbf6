#include "polyrun/turl-common/observer.hpp"

#include <string>
#include <utility>
#include <vector>

namespace polyrun::turl {
namespace {

using Integers = std::span<const vm::Slot>;

std::uint32_t first_of(Integers integers) {
  return static_cast<std::uint32_t>(integers[0].integer);
}

}  // namespace

void Observer::enable(Probe& probe, ScriptDebuggee debuggee) {
  probe_ = &probe;
  debuggee_.emplace(std::move(debuggee));
  step_ = add_native("step", 1, [this](Integers site) { probe_->step(first_of(site), 0); });
  reports_effects_ = probe.wants_effects();
  if (reports_effects_) add_effect_natives();
}

void Observer::add_effect_natives() {
  bound_ = add_native("bound", 1,
                      [this](Integers id) { probe_->bound(debuggee_->view_of(first_of(id))); });
  bound_element_ = add_native("bound_element", 2, [this](Integers list_and_index) {
    const View list = debuggee_->view_of(first_of(list_and_index));
    View element = list.part(static_cast<std::size_t>(list_and_index[1].integer));
    element.name = list.name + '[' + element.name + ']';
    probe_->bound(element);
  });
  deleted_ = add_native("deleted", 1,
                        [this](Integers id) { probe_->deleted(debuggee_->label(first_of(id))); });
  tested_ =
      add_native("tested", 1, [this](Integers truth) { probe_->tested(first_of(truth) != 0); });
}

std::uint32_t Observer::add_native(std::string name, std::size_t integer_count, Report report) {
  const auto body = [report = std::move(report)](vm::Machine&, Integers integers) {
    report(integers);
    return vm::Slot{};
  };
  return emitter_.program().add_native(
      {std::move(name), std::vector(integer_count, bytecode::Type::Int), std::nullopt, body});
}

void Observer::step(bytecode::Site command) {
  if (probe_) emitter_.call(step_, {Datum::of(debuggee_->add_step(command))});
}

void Observer::bound(NameId id) {
  if (reports_effects_) emitter_.call(bound_, {Datum::of(id)});
}

void Observer::bound_element(NameId list, const Datum& index) {
  if (reports_effects_) emitter_.call(bound_element_, {Datum::of(list), index.borrowed()});
}

void Observer::deleted(NameId id) {
  if (reports_effects_) emitter_.call(deleted_, {Datum::of(id)});
}

Test Observer::tested(const Test& test) {
  if (!reports_effects_) return test;
  const Datum truth = emitter_.truth(test);
  emitter_.call(tested_, {truth.borrowed()});
  return {Comparison::Unequal, truth, Datum::of(0)};
}

void Observer::run(vm::Machine& machine) {
  if (!probe_) return machine.run();
  debuggee_->attach(machine);
  run_watched(probe_, *debuggee_, [&] { machine.run(); });
}

}  // namespace polyrun::turl
