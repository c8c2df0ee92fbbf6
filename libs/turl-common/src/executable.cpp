#include "polyrun/turl-common/executable.hpp"

#include <exception>
#include <optional>
#include <utility>

#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "polyrun/vm/build_settings.hpp"

namespace polyrun::turl {

struct Executable::Build {
  Build(const Names& names, Exchange& exchange, Runtime& runtime, Runs runs)
      : settings(runtime),
        // An entry of a conversation is compiled for what the one before it left.
        is_reusable(runs == Runs::ManyTimes && !runtime.mode.interactive),
        emitter(runtime.options().optimise && !runtime.probe ? Purpose::Run : Purpose::RunPlainly),
        variables(emitter, names, exchange, runtime, is_reusable) {}

  vm::BuildSettings settings;
  bool is_reusable;
  Emitter emitter;
  VariableSet variables;
  Observer observer{emitter};
  std::optional<vm::Machine> machine;
};

Executable::Executable(Exchange& exchange, vm::NativeTierFactory native_tier, Runs runs)
    : exchange_(exchange), native_tier_(native_tier), runs_(runs) {}

Executable::~Executable() = default;

NameAdvisor Executable::advisor(const Runtime& runtime) const {
  return {names(), exchange_, runtime};
}

NameAdvisor Executable::early_advisor(const Runtime& runtime) const {
  NameAdvisor early = advisor(runtime);
  if (runs_ == Runs::ManyTimes) early.expect_any_variable();
  return early;
}

void Executable::run(Runtime& runtime) {
  const bool is_compiled = build_ && build_->is_reusable && build_->settings.suit(runtime) &&
                           build_->variables.fetch_again();
  if (!is_compiled) compile(runtime);
  if (!build_) return;

  vm::Machine& machine = *build_->machine;
  vm::SessionHeap::Lease lease(*exchange_.heap(), runtime.budget);
  try {
    machine.restart();
    build_->variables.install(machine, lease);
  } catch (...) {
    build_->variables.publish(machine, false);
    machine.clear();
    throw;
  }
  const std::exception_ptr failure = run_to_the_end(machine, runtime);
  build_->variables.publish(machine, true);
  after_run(machine, runtime);
  machine.clear();
  if (failure) std::rethrow_exception(failure);
}

void Executable::compile(Runtime& runtime) {
  build_.reset();
  auto build = std::make_unique<Build>(names(), exchange_, runtime, runs_);
  if (runtime.probe) {
    build->observer.enable(*runtime.probe, {names(), build->variables, debug_hooks()});
  }
  emit(build->emitter, build->variables, build->observer, runtime);
  bytecode::Program program = std::move(build->emitter).finish();
  if (!ir::prepare(program, runtime)) return;
  if (runtime.options().dump_bytecode) {
    return bytecode::disassemble(
        program, [this](bytecode::Site site) { return locate(site); }, runtime.output);
  }

  const vm::SessionHeap::Lease lease(*exchange_.heap(), runtime.budget);
  build->machine.emplace(std::move(program), runtime, native_tier_, exchange_.heap()->heap(),
                         std::vector<vm::Definition*>());
  build_ = std::move(build);
}

std::exception_ptr Executable::run_to_the_end(vm::Machine& machine, Runtime& runtime) {
  try {
    try {
      build_->observer.run(machine);
      return nullptr;
    } catch (const vm::Fault& fault) {
      throw Error(explain(fault, machine.site(), runtime));
    }
  } catch (Stop& stop) {
    stop.locate(locate(machine.site()));
    return std::current_exception();
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace polyrun::turl
