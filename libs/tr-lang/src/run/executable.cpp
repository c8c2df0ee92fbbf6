#include "run/executable.hpp"

#include <optional>
#include <utility>

#include "compiler/compiler.hpp"
#include "debug/debuggee.hpp"
#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "polyrun/vm/build_settings.hpp"
#include "run/bridge.hpp"
#include "run/failure.hpp"
#include "run/natives.hpp"

namespace polyrun::tr_lang {

using vm::Box;

namespace {

void dump_bytecode(const bytecode::Program& bytecode, const Program& program, Output& output) {
  const auto locate = [&](bytecode::Site site) {
    return site < program.words.size() ? program.location(program.words[site]) : Location();
  };
  bytecode::disassemble(bytecode, locate, output);
}

/// What the function values of each callable stand for. Blocks are numbered among the callables.
std::vector<vm::Definition*> definitions_of(const compiler::Compiled& compiled,
                                            Inheritance& inheritance) {
  std::vector<vm::Definition*> definitions(compiled.definitions.size());
  for (std::size_t index = 1; index < definitions.size(); ++index) {
    const WordRange words = compiled.definitions[index];
    if (inheritance.unit().program.words[words.first].kind != WordKind::Function) continue;
    definitions[index] = &inheritance.function_at(words);
  }
  return definitions;
}

/// Tells the store what the blocks that this program makes can hold.
void note_members(const compiler::Compiled& compiled, const NameTable& names, Store& store) {
  for (const auto& [name, kinds] : compiled.members) {
    store.note_member(store.heap().intern_key(names[name]), kinds);
  }
  if (compiled.has_homed_members) store.note_homed_member();
}

}  // namespace

void LastingStack::assign(std::span<const Box> values, std::string shown) {
  std::vector<Box> replaced(values.begin(), values.end());
  replaced.swap(values_);
  shown_ = std::move(shown);
  for (const Box value : values_) vm::Heap::retain(value);
  for (const Box value : replaced) heap_.release(value);
}

struct Executable::Build {
  Build(const Executable& owner, Runtime& runtime, const Inputs& inputs)
      : settings(runtime),
        inheritance(owner.program_, *owner.environment_.store, inputs,
                    owner.build_ ? &owner.build_->inheritance : nullptr),
        reporter(inheritance.unit(), *owner.environment_.store,
                 runtime.workspace.locale(owner.environment_.frontend)) {}

  vm::BuildSettings settings;
  Inheritance inheritance;
  FailureReporter reporter;
  std::optional<TrLangDebuggee> debuggee;
  std::optional<vm::Machine> machine;
};

/// One run of a build's machine, which holds no value afterwards however the run ends.
class Executable::Run {
 public:
  Run(const Environment& environment, Build& build, Runtime& runtime)
      : environment_(environment),
        store_(*environment.store),
        build_(build),
        machine_(*build.machine),
        runtime_(runtime),
        lease_(store_.session_heap(), runtime.budget) {
    store_.set_memory_limit(runtime.budget.limits().max_memory);
  }
  Run(const Run&) = delete;
  Run& operator=(const Run&) = delete;
  ~Run() { machine_.clear(); }

  void fill_cells() {
    machine_.restart();
    for (const Inheritance::Link& link : build_.inheritance.links()) {
      machine_.cell(link.name) = share(link.value);
    }
  }

  void fill_stack(std::span<const Box> stack) {
    machine_.stack().make_room(machine_.heap(), stack.size());
    for (const Box value : stack) machine_.stack().push(machine_.heap(), share(value));
  }

  void execute() {
    if (!build_.debuggee) return run_machine();
    build_.debuggee->watch(machine_, [this] { run_machine(); });
  }

  void save_variables() {
    // The stack of a REPL can hold new blocks as well.
    store_.note_new_blocks();
    if (!runtime_.mode.keep_variables) return;
    const Box exports = machine_.main_register(compiler::exports_register).box;
    if (!exports.is(Box::Tag::Record)) return;
    for (const auto& [key, value] : exports.as_record()->members()) {
      store_.save(runtime_.variables, store_.heap().key_name(key), value);
    }
  }

  Value take_result() {
    if (machine_.stack_level_size() == 0) return {};
    vm::Array<Box>& stack = machine_.stack();
    const vm::Owned result(store_.heap(), stack.data[--stack.size]);
    return to_value(store_, result.get());
  }

  void warn_of_leftovers() {
    const std::span<const Box> left = machine_.stack().items();
    if (left.empty()) return;
    runtime_.workspace.report(environment_.frontend, build_.reporter.errors().leftover_values(
                                                         left.size(), show_stack(machine_)));
  }

 private:
  /// Gives the machine a reference to a value that the heap held before this run.
  Box share(Box value) {
    if (!value.is_object()) return value;
    if (value.is(Box::Tag::Text)) {
      lease_.count_held(value.as_text()->view().size());
    } else if (reaches_block(value)) {
      lease_.count_all_held();
    }
    return vm::Heap::retain(value);
  }

  void run_machine() {
    const FailureReporter& reporter = build_.reporter;
    try {
      machine_.run();
    } catch (const vm::Fault& fault) {
      reporter.fail(machine_, reporter.describe(machine_, fault));
    } catch (Stop& stop) {
      stop.locate(reporter.location(machine_), reporter.traceback(machine_));
      throw;
    }
  }

  const Environment& environment_;
  Store& store_;
  Build& build_;
  vm::Machine& machine_;
  Runtime& runtime_;
  vm::SessionHeap::Lease lease_;
};

Executable::Executable(const Environment& environment, std::shared_ptr<const Program> program)
    : environment_(environment), program_(std::move(program)) {}

Executable::~Executable() = default;

void Executable::replace_program(std::shared_ptr<const Program> program,
                                 const Variables& variables) {
  program_ = std::move(program);
  if (build_ && !build_->inheritance.relink(variables)) build_.reset();
  if (build_ && !build_->inheritance.replace_source(program_->sources.front())) build_.reset();
}

void Executable::run(Runtime& runtime, LastingStack& stack, bool warns_of_leftovers) {
  const bool interactive = runtime.mode.interactive;
  const Inputs inputs = {runtime.variables, {}, interactive ? stack.values() : std::span<Box>()};
  Build* const build = prepare(runtime, inputs, false);
  if (build == nullptr) return;

  Run run(environment_, *build, runtime);
  run.fill_cells();
  run.fill_stack(inputs.stack);
  try {
    run.execute();
  } catch (...) {
    run.save_variables();
    throw;
  }
  run.save_variables();
  if (interactive) {
    const vm::Machine& machine = *build->machine;
    stack.assign(machine.stack().items(), show_stack(machine));
  } else if (warns_of_leftovers) {
    run.warn_of_leftovers();
  }
}

Value Executable::call(Runtime& runtime, std::span<const Box> arguments) {
  Build* const build = prepare(runtime, {runtime.variables, arguments, {}}, true);
  if (build == nullptr) return {};

  Run run(environment_, *build, runtime);
  run.fill_cells();
  run.execute();
  Value result = run.take_result();
  run.warn_of_leftovers();
  return result;
}

inline Executable::Build* Executable::prepare(Runtime& runtime, const Inputs& inputs,
                                              bool is_call) {
  const bool is_reusable =
      build_ && build_->settings.suit(runtime) && build_->inheritance.still_holds(inputs);
  return is_reusable ? build_.get() : compile(runtime, inputs, is_call);
}

Executable::Build* Executable::compile(Runtime& runtime, const Inputs& inputs, bool is_call) {
  Store& store = *environment_.store;
  auto build = std::make_unique<Build>(*this, runtime, inputs);
  build_.reset();
  Unit& unit = build->inheritance.unit();
  unit.ends_in_host_call = is_call;
  // A function's bindings end with it, so a call has no variables to keep.
  const compiler::CompileOptions options = {.optimise = runtime.options().optimise,
                                            .exports = runtime.mode.keep_variables && !is_call,
                                            .watched = runtime.probe != nullptr};
  compiler::Compiled compiled = compiler::compile(unit, options, runtime.budget);
  if (compiled.gave_up_inference && runtime.log) runtime.log("gave up inferring types");

  add_natives(compiled.program, build->inheritance, store, build->reporter);
  if (runtime.probe) {
    build->debuggee.emplace(unit, store, *runtime.probe).add_natives(compiled.program);
  }
  if (!ir::prepare(compiled.program, runtime)) return nullptr;
  if (runtime.options().dump_bytecode) {
    dump_bytecode(compiled.program, unit.program, runtime.output);
    return nullptr;
  }
  if (!is_call) note_members(compiled, unit.program.names, store);

  std::vector<vm::Definition*> definitions = definitions_of(compiled, build->inheritance);
  const vm::SessionHeap::Lease lease(store.session_heap(), runtime.budget);
  build->machine.emplace(std::move(compiled.program), runtime, environment_.native_tier,
                         store.heap(), std::move(definitions));
  build_ = std::move(build);
  return build_.get();
}

}  // namespace polyrun::tr_lang
