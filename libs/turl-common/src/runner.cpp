#include "polyrun/turl-common/runner.hpp"

#include <exception>

#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun::turl {
namespace {

std::exception_ptr run_to_the_end(vm::Machine& machine, Observer& observer, const RunHooks& hooks) {
  try {
    observer.run(machine);
    return nullptr;
  } catch (const vm::Fault& fault) {
    return std::make_exception_ptr(Error(hooks.explain(fault, machine.site())));
  } catch (Stop& stop) {
    stop.locate(hooks.locate(machine.site()));
    return std::current_exception();
  } catch (...) {
    return std::current_exception();
  }
}

}  // namespace

void run(bytecode::Program program, const VariableSet& variables, Observer& observer,
         Runtime& runtime, vm::NativeTierFactory native_tier, const RunHooks& hooks) {
  if (runtime.options().dump_bytecode)
    return bytecode::disassemble(program, hooks.locate, runtime.output);

  vm::Machine machine(std::move(program), runtime, native_tier);
  variables.install(machine);
  const std::exception_ptr failure = run_to_the_end(machine, observer, hooks);
  variables.publish(machine);
  if (hooks.afterwards) hooks.afterwards(machine);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace polyrun::turl
