#include "runtime_calls.hpp"

namespace polyrun::jit::runtime_call {

namespace {

template <typename Action>
bool guarded(Tables& tables, Action action) noexcept {
  try {
    action(*tables.state.engine);
    return true;
  } catch (...) {
    tables.failure = std::current_exception();
    return false;
  }
}

}  // namespace

bool slow_path(Tables& tables, vm::SlowPath path, const vm::Threaded& instruction) noexcept {
  return guarded(
      tables, [&](vm::Engine& engine) { path(engine, tables.state.operands.data(), instruction); });
}

bool refuel(Tables& tables) noexcept {
  return guarded(tables, [](vm::Engine& engine) { engine.runtime.budget.refuel(); });
}

bool call_native(Tables& tables, const vm::Threaded& instruction) noexcept {
  return guarded(tables, [&](vm::Engine& engine) {
    const auto& [native, arguments] = *instruction.payload<const vm::NativePlan*>();
    std::array<Slot, 16>& operands = tables.state.operands;
    engine.calls.ip = &instruction;
    operands[0] = vm::call_native(engine, *native, {operands.data(), arguments.size()});
  });
}

vm::Record* allocate_record(Tables& tables, vm::Shape& shape) noexcept {
  vm::Record* record = nullptr;
  guarded(tables, [&](vm::Engine& engine) { record = &engine.heap.unfilled_record(shape); });
  return record;
}

std::uintptr_t invoke(Tables& tables) noexcept {
  std::uintptr_t outcome = MustExit;
  guarded(tables, [&](vm::Engine& engine) {
    const NativeState& state = tables.state;
    const Box value = state.operands[0].box;
    const void* code = nullptr;
    if (value.is(Box::Tag::Closure)) {
      const std::uint32_t callee = engine.program.invoked_by(*value.as_closure());
      const auto room = reinterpret_cast<const std::byte*>(state.native_stack) - state.stack_limit;
      code = tables.callable[callee];
      if (code == nullptr || state.operands[2].integer < tables.inlined_depths[callee] ||
          room < static_cast<std::ptrdiff_t>(called_frame_bytes(engine.program.routines[callee]))) {
        return;
      }
    }
    if (prepare_invoke(engine, value, state.operands[1].box)) engine.runtime.budget.step();
    outcome = code == nullptr ? WasData : reinterpret_cast<std::uintptr_t>(code);
  });
  return outcome;
}

void destroy(vm::Heap& heap, Box object) noexcept {
  heap.destroy(object);
}

vm::Text* join(vm::Heap& heap, vm::Text& left, vm::Text& right) noexcept {
  return heap.try_join(left, right);
}

vm::Text* replace_by_join(vm::Heap& heap, vm::Text& left, vm::Text& right) noexcept {
  vm::Text* const joined = heap.try_join(left, right);
  if (joined != nullptr) heap.release(Box::of(&left));
  return joined;
}

vm::Text* repeat(vm::Heap& heap, vm::Text& piece, double count) noexcept {
  return heap.try_repeat(piece, count);
}

const Box* find_member(vm::MemberCache& cache, Box record) noexcept {
  return cache.find(record);
}

double remainder(double dividend, double divisor) noexcept {
  return vm::exact_remainder(dividend, divisor);
}

}  // namespace polyrun::jit::runtime_call
