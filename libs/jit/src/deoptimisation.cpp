#include "deoptimisation.hpp"

#include <cassert>

namespace polyrun::jit {

namespace {

Slot value_in(const NativeState& state, const NativeFrame& frame, const ExitPoint::Value& value) {
  Slot bits = value.constant;
  if (const auto& location = value.location) {
    bits = location->is_register()
               ? state.registers[static_cast<std::size_t>(location->bank)][location->index]
               : frame.slots[location->index];
  }
  return value.is_narrowed ? Slot{.number = static_cast<double>(bits.integer)} : bits;
}

}  // namespace

std::vector<NativeFrame> callers_of(const Tables& tables, const Slot* slots,
                                    std::size_t frame_bytes) {
  std::vector<NativeFrame> frames;
  for (;;) {
    slots += frame_bytes / sizeof(Slot);
    const auto call = tables.call_sites.find(reinterpret_cast<const void*>(slots[-1].integer));
    if (call == tables.call_sites.end()) return frames;
    frames.push_back({call->second, slots});
    frame_bytes = call->second->frame_bytes;
  }
}

void rebuild_frames(Tables& tables) {
  const NativeState& state = tables.state;
  vm::CallStack& calls = state.engine->calls;
  std::vector<NativeFrame> frames = callers_of(tables, state.native_stack, state.exit->frame_bytes);
  frames.insert(frames.begin(), {state.exit, state.native_stack});

  for (auto frame = frames.rbegin(); frame != frames.rend(); ++frame) {
    const vm::Routine& routine = state.engine->program.routines[frame->point->unit->function];
    if (frame != frames.rbegin()) {
      calls.frame += calls.ip->b;
      calls.depth_left -= calls.ip->plan().depth;
      assert(calls.frame + routine.register_count <= calls.frames_end);
      vm::set_caller(calls.frame, calls.ip);
      for (const vm::Register reg : routine.owned_boxes) calls.frame[reg].box = Box::null();
    }
    for (const ExitPoint::Value& value : frame->point->values) {
      calls.frame[value.reg] = value_in(state, *frame, value);
    }
    calls.ip = routine.entry + frame->point->instruction;
  }
}

}  // namespace polyrun::jit
