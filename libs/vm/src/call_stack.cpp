#include "polyrun/vm/call_stack.hpp"

#include <algorithm>
#include <limits>

namespace polyrun::vm {

void CallStack::start(Heap& heap, const Routine& main) {
  // The main function has no caller, but its frame has the same form as the others.
  const std::size_t slots = 1 + std::size_t{main.register_count};
  frames.make_room(heap, slots);
  std::fill_n(frames.data, slots, Slot{});
  frames_end = frames.data + frames.capacity;
  frame = frames.data + 1;
  for (const Register reg : main.owned_boxes) frame[reg].box = Box::null();
  ip = main.entry;
  depth_left = static_cast<std::int64_t>(std::min<std::uint64_t>(
      heap.budget().limits().max_depth, std::numeric_limits<std::int64_t>::max()));
}

void CallStack::enter(Heap& heap, const Routine& callee) {
  heap.budget().step();
  if (depth_left < ip->plan().depth) throw Stop(StopCause::Depth);

  const auto caller_offset = static_cast<std::size_t>(frame - frames.data);
  frames.make_room(heap, caller_offset + ip->b + callee.register_count);
  frames_end = frames.data + frames.capacity;
  frame = fill_frame(frames.data + caller_offset, ip, callee);
  depth_left -= ip->plan().depth;
  ip = callee.entry;
}

void CallStack::leave(Heap& heap, const Routine& routine, Slot result) noexcept {
  const Threaded* const call = caller_of(frame);
  frame -= call->b;
  ip = call + 1;
  depth_left += call->plan().depth;
  deliver_result(heap, routine, result, frame, call->a);
}

}  // namespace polyrun::vm
