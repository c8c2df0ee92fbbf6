#include "session.hpp"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "compiler/compiler.hpp"
#include "debug/debuggee.hpp"
#include "polyrun/bytecode/disassembler.hpp"
#include "run/bridge.hpp"
#include "run/failure.hpp"
#include "run/inheritance.hpp"
#include "run/natives.hpp"
#include "tools/forewarn.hpp"

namespace polyrun::tr_lang {

namespace {

void dump_bytecode(const bytecode::Program& bytecode, const Program& program, Output& output) {
  const auto locate = [&](bytecode::Site site) {
    return site < program.words.size() ? program.location(program.words[site]) : Location();
  };
  bytecode::disassemble(bytecode, locate, output);
}

void run_machine(vm::Machine& machine, const FailureReporter& reporter) {
  try {
    machine.run();
  } catch (const vm::Fault& fault) {
    reporter.fail(machine, reporter.describe(machine, fault));
  } catch (Stop& stop) {
    stop.locate(reporter.location(machine), reporter.traceback(machine));
    throw;
  }
}

void export_variables(const vm::Machine& machine, const Bridge& bridge) {
  Runtime& runtime = machine.runtime();
  if (!runtime.mode.keep_variables) return;
  const vm::Box exports = machine.main_register(compiler::exports_register).box;
  if (!exports.is(vm::Box::Tag::Record)) return;
  const Value record = bridge.to_values(machine, {&exports, 1}).front();
  for (const Member& member : record.as_record()) runtime.variables.set(member.name, member.value);
}

class TrLangSession final : public Session {
 public:
  TrLangSession(const Frontend& frontend, vm::NativeTierFactory native_tier)
      : frontend_(frontend), native_tier_(native_tier) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    const std::span<const Value> stack = runtime.mode.interactive ? stack_ : std::span<Value>();
    LoadedProgram loaded = load_and_forewarn(source, frontend_, runtime, stack.size());
    const Inheritance inheritance(std::move(loaded.program), runtime.variables, stack);
    const Unit& unit = inheritance.unit();
    const compiler::CompileOptions options = {.optimise = runtime.options().optimise,
                                              .exports = runtime.mode.keep_variables,
                                              .watched = runtime.probe != nullptr};
    compiler::Compiled compiled = compiler::compile(unit, options, runtime.budget);

    if (compiled.gave_up_inference && runtime.log) runtime.log("gave up inferring types");

    Bridge bridge(inheritance, std::move(compiled.definitions));
    const FailureReporter reporter(unit, bridge, runtime.workspace.locale(frontend_));
    add_natives(compiled.program, unit, bridge, reporter);
    std::optional<TrLangDebuggee> debuggee;
    if (runtime.probe) debuggee.emplace(unit, bridge, *runtime.probe).add_natives(compiled.program);
    if (runtime.options().dump_bytecode) {
      return dump_bytecode(compiled.program, unit.program, runtime.output);
    }

    vm::Machine machine(std::move(compiled.program), runtime, native_tier_);
    bridge.fill(machine, stack);
    try {
      const auto run = [&] { run_machine(machine, reporter); };
      debuggee ? debuggee->watch(machine, run) : run();
    } catch (...) {
      export_variables(machine, bridge);
      throw;
    }
    export_variables(machine, bridge);
    if (runtime.mode.interactive || !loaded.has_slips) settle_stack(machine, bridge, reporter);
  }

  std::string summary() const override { return summary_; }

 private:
  void settle_stack(const vm::Machine& machine, const Bridge& bridge,
                    const FailureReporter& reporter) {
    const std::size_t count = machine.stack().size;
    if (machine.runtime().mode.interactive) {
      stack_ = bridge.to_values(machine, machine.stack().items());
      summary_ = count == 0 ? "" : '[' + show_stack(machine) + ']';
    } else if (count != 0) {
      machine.runtime().workspace.report(
          frontend_, reporter.errors().leftover_values(count, show_stack(machine)));
    }
  }

  const Frontend& frontend_;
  vm::NativeTierFactory native_tier_;
  /// As the last entry that succeeded left it.
  std::vector<Value> stack_;
  std::string summary_;
};

}  // namespace

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier) {
  return std::make_unique<TrLangSession>(frontend, native_tier);
}

}  // namespace polyrun::tr_lang
