// The native tier of one machine: it compiles units as they are needed, runs them, and learns from
// their exits.
#include <algorithm>
#include <map>
#include <new>
#include <set>
#include <string>
#include <utility>

#include "deoptimisation.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/ir/lift.hpp"
#include "polyrun/ir/optimiser.hpp"
#include "polyrun/jit/jit.hpp"
#include "target.hpp"

namespace polyrun::jit {

namespace {

/// Its pages are not touched until calls go that deep.
constexpr std::size_t stack_bytes = std::size_t{16} << 20;
/// For the runtime's small functions, and for a signal handler, which runs on whatever stack is in
/// use.
constexpr std::size_t stack_reserve = std::size_t{512} << 10;

/// A longer function is compiled from the entry on, so that the cost follows what is hot.
constexpr std::uint32_t largest_region = 2048;
constexpr std::uint32_t smallest_region = 32;
/// What follows a region is compiled once it has been reached this often.
constexpr std::uint64_t departures_before_compiling = 200;
/// A function whose guards have failed this often is compiled without any.
constexpr std::size_t most_refutations = 6;

class Tier final : public vm::NativeTier {
 public:
  explicit Tier(vm::Engine& engine) : engine_(engine) {
    tables_.state.engine = &engine;
    tables_.callable.resize(engine.program.routines.size());
    for (const vm::Routine& routine : engine.program.routines)
      owned_boxes_.push_back(routine.owned_boxes);
    for (const bytecode::Function& function : engine.program.source.functions) {
      std::uint32_t& deepest = tables_.inlined_depths.emplace_back();
      for (std::size_t at = 0; at < function.code.size(); ++at) {
        if (function.code[at].op != vm::Op::EnterInlined) continue;
        deepest = std::max(deepest, function.call_depth_at(at));
      }
    }
  }

  /// Returns false if the system refuses the memory.
  bool prepare() {
    stack_.reset(new (std::nothrow) std::byte[stack_bytes]);
    const std::optional<target::Stubs> stubs = target::build_stubs(memory_, engine_);
    if (stubs) stubs_ = *stubs;
    return stack_ && stubs;
  }

  vm::NativeExit run() override {
    vm::CallStack& calls = engine_.calls;
    const Unit& unit = unit_at(calls.ip);
    // Native code does not check the depth at inlined calls, so the last few levels are
    // interpreted.
    if (unit.code == nullptr || calls.depth_left < tables_.inlined_depths[unit.function]) {
      return vm::NativeExit::Interpret;
    }
    const vm::Routine& routine = engine_.program.routines[unit.function];
    enter(unit, static_cast<std::size_t>(calls.frames_end - calls.frame) - routine.register_count);

    if (tables_.state.exit == nullptr) {
      const Bank bank = bank_of(routine.result.value_or(ir::Type::Int));
      calls.leave(engine_.heap, routine,
                  tables_.state.registers[static_cast<std::size_t>(bank)][0]);
      return vm::NativeExit::Continue;
    }
    rebuild_frames(tables_);
    if (tables_.failure) std::rethrow_exception(std::exchange(tables_.failure, nullptr));
    return learn_from(*tables_.state.exit);
  }

  void list_calls(std::vector<const vm::Threaded*>& calls) const override {
    if (!is_running_) return;
    const NativeState& state = tables_.state;
    for (const NativeFrame& frame :
         callers_of(tables_, state.native_stack, state.calling_frame_bytes)) {
      const vm::Routine& routine = engine_.program.routines[frame.point->unit->function];
      calls.push_back(routine.entry + frame.point->instruction);
    }
  }

 private:
  // Clang's check of function types looks for a signature in front of the code, which has none.
#ifdef __clang__
  [[clang::no_sanitize("function")]]
#endif
  void
  enter(const Unit& unit, std::size_t free_slots) {
    std::byte* const stack_end = tables_.state.stack_end = stack_.get() + stack_bytes;
    const std::size_t depth = unit.frame_bytes + free_slots * frame_scale * sizeof(Slot);
    tables_.state.stack_limit = stack_end - std::min(depth, stack_bytes - stack_reserve);
    is_running_ = true;
    stubs_.gateway(&tables_, unit.code);
    is_running_ = false;
  }

  const Unit& unit_at(const vm::Threaded* ip) {
    if (ip == last_entry_) return *last_unit_;
    auto found = entered_units_.find(ip);
    if (found == entered_units_.end()) {
      engine_.runtime.budget.poll();
      const std::uint32_t function = engine_.program.function_at(ip);
      const auto entry = static_cast<std::uint32_t>(ip - engine_.program.routines[function].entry);
      found = entered_units_.emplace(ip, Unit{function, entry}).first;
      compile(found->second);
    }
    last_entry_ = ip;
    return *(last_unit_ = &found->second);
  }

  vm::NativeExit learn_from(const ExitPoint& exit) {
    if (exit.reason == ExitPoint::Reason::Refuted) {
      Refutations& refutations = refutations_[exit.unit->function];
      refutations.guards.insert(exit.guard);
      ++refutations.count;
      if (!compile(*exit.unit)) withdraw(*exit.unit);
    } else if (exit.reason == ExitPoint::Reason::Uncompiled) {
      compile_callee();
    } else if (exit.instruction >= exit.unit->end) {
      const bool is_eager = engine_.runtime.options().jit == JitMode::On;
      if (++departures_[&exit] == (is_eager ? 1 : departures_before_compiling)) {
        add_native_entry(engine_, exit.unit->function, exit.instruction);
      }
      return vm::NativeExit::Continue;
    }
    return vm::NativeExit::Interpret;
  }

  void compile_callee() {
    const vm::Instruction& call = engine_.program.instruction_at(engine_.calls.ip);
    std::uint32_t callee = call.b;
    if (call.op == vm::Op::Invoke) {
      const Box value = engine_.calls.frame[call.a].box;
      callee = engine_.program.invoked_by(*value.as_closure());
    }
    const auto [unit, is_new] = called_units_.try_emplace(callee, Unit{callee});
    if (!is_new) return;
    engine_.runtime.budget.poll();
    add_native_entry(engine_, callee, 0);
    compile(unit->second);
  }

  void withdraw(Unit& unit) {
    unit.code = nullptr;
    if (!unit.entry) tables_.callable[unit.function] = nullptr;
  }

  std::optional<ir::Graph> lift(const Unit& unit, ir::Region& region) {
    bytecode::Program& program = engine_.program.source;
    const auto size = static_cast<std::uint32_t>(program.functions[unit.function].code.size());
    const std::uint32_t entry = unit.entry.value_or(0);
    for (std::uint32_t length = largest_region; length >= smallest_region; length /= 2) {
      // A little before the entry is often the start of the loop around it.
      const std::uint32_t begin = size <= length ? 0 : entry - std::min(entry, length / 4);
      region = {unit.function, begin, std::min(size, begin + length), entry};
      auto graph = lift_region(program, region, unit.entry ? ir::Entry::Frame : ir::Entry::Call,
                               owned_boxes_);
      if (graph) return graph;
    }
    return std::nullopt;
  }

  bool compile(Unit& unit) {
    ir::Region region = {};
    std::optional<ir::Graph> graph = lift(unit, region);
    const Refutations& refutations = refutations_[unit.function];
    if (graph) {
      optimise_region(*graph, refutations.count < most_refutations ? &refutations.guards : nullptr);
    }
    const bool is_compiled = graph && target::generate(*graph, unit, tables_, stubs_, memory_);
    if (is_compiled) unit.end = region.end;
    if (is_compiled && !unit.entry) tables_.callable[unit.function] = unit.code;
    if (engine_.runtime.log) {
      engine_.runtime.log(fill("{} instructions {} to {} of `{}`",
                               {is_compiled ? "compiled" : "could not compile",
                                std::to_string(region.begin), std::to_string(region.end - 1),
                                excerpt(engine_.program.source.functions[unit.function].name)}));
    }
    return is_compiled;
  }

  struct Refutations {
    std::set<std::uint32_t> guards;
    std::size_t count = 0;
  };

  vm::Engine& engine_;
  Tables tables_;
  CodeMemory memory_;
  target::Stubs stubs_ = {};
  std::unique_ptr<std::byte[]> stack_;
  /// By function.
  std::vector<std::vector<vm::Register>> owned_boxes_;
  std::map<std::uint32_t, Refutations> refutations_;
  std::map<std::uint32_t, Unit> called_units_;
  std::map<const vm::Threaded*, Unit> entered_units_;
  std::map<const ExitPoint*, std::uint64_t> departures_;
  const vm::Threaded* last_entry_ = nullptr;
  const Unit* last_unit_ = nullptr;
  bool is_running_ = false;
};

}  // namespace

std::unique_ptr<vm::NativeTier> make_tier(vm::Engine& engine) {
  if (!target::is_supported()) return nullptr;
  auto tier = std::make_unique<Tier>(engine);
  return tier->prepare() ? std::move(tier) : nullptr;
}

}  // namespace polyrun::jit
