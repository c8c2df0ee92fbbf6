// The instructions on the operand stack.
#include <algorithm>

#include "faults.hpp"
#include "general_forms.hpp"

namespace polyrun::vm {

void Engine::push(Box value) {
  state.stack.push(heap, value);
  Heap::retain(value);
}

Box Engine::pop() {
  if (state.stack.size == 0) throw Fault(FaultKind::StackUnderflow);
  state.floor = std::min(state.floor, --state.stack.size);
  return state.stack.data[state.stack.size];
}

void Engine::close_stack_level() noexcept {
  while (state.stack.size > state.floor) heap.release(state.stack.data[--state.stack.size]);
  if (state.outer_floors.size == 0) return;
  state.floor = std::min(state.floor, state.outer_floors.data[--state.outer_floors.size]);
}

void Engine::execute_stack(Op op) {
  Slot* const frame = state.frame;
  const std::uint32_t a = state.ip->a;
  switch (op) {
    case Op::Push: push(frame[a].box); break;
    case Op::Pop: heap.store(frame[a].box, pop()); break;
    case Op::PopFloat:
      if (state.stack.size != 0) require_number(state.stack.back());
      frame[a].box = pop();
      break;
    case Op::OpenStack:
      state.outer_floors.push(heap, state.floor);
      state.floor = state.stack.size;
      break;
    case Op::CloseStack:
      for (std::uint32_t level = 0; level < a; ++level) close_stack_level();
      break;
    default: {
      if (state.stack.size == state.floor) return close_stack_level();
      const Box top = pop();
      close_stack_level();
      state.stack.data[state.stack.size++] = top;
    }
  }
}

void Engine::add_stack_forms() {
  add_general_forms<&Engine::execute_stack, Op::Push, Op::CloseStackTop>(general_forms_);
}

}  // namespace polyrun::vm
