// The general form of calls and returns. Frames live in one array that grows, never on the native
// stack, so only the limits bound how deep a program may call.
#include <stdexcept>

#include "polyrun/vm/engine.hpp"

namespace polyrun::vm {

void Engine::push_frame(const Routine& callee, std::span<const Register> arguments) {
  runtime.budget.step();
  if (state.depth_left <= 0) throw Stop(StopCause::Depth);

  const auto caller_offset = static_cast<std::size_t>(state.frame - state.frames.data);
  state.frames.make_room(heap, caller_offset + state.ip->b + callee.register_count);
  state.frames_end = state.frames.data + state.frames.capacity;
  state.frame = fill_frame(state.frames.data + caller_offset, state.ip, callee, arguments);
  --state.depth_left;
  state.ip = callee.entry;
}

const Routine* Engine::begin_call(Op op) {
  const Threaded& call = *state.ip;
  if (op == Op::Call) {
    const CallPlan& plan = *call.payload<const CallPlan*>();
    push_frame(routines[plan.callee], plan.arguments);
    return &routines[plan.callee];
  }

  state.scopes.push(heap, state.saved_cells.size);
  const Box value = state.frame[call.a].box;
  if (!value.is(Box::Tag::Closure)) {
    push(value);
    ++state.ip;
    return nullptr;
  }
  const auto function = invocable_.find(value.as_closure()->definition);
  if (function == invocable_.end()) {
    throw std::logic_error("a function was invoked that was compiled for no such call");
  }
  bind_members(state.frame[call.c].box);
  bind_members(value.as_closure()->home);
  push_frame(routines[function->second], {});
  return &routines[function->second];
}

void Engine::end_call(const Routine& routine) noexcept {
  const Threaded* const call = caller_of(state.frame);
  state.frame -= call->b;
  state.ip = call + 1;
  ++state.depth_left;
  deliver_result(routine, state.frame, call->a);
}

}  // namespace polyrun::vm
