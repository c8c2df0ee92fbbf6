#include "polyrun/vm/engine.hpp"

#include <algorithm>
#include <limits>

#include "interpreter.hpp"
#include "threading.hpp"
#include "tiering.hpp"

namespace polyrun::vm {

Engine::Engine(Machine& owner, Program compiled, Runtime& services, NativeTierFactory native_tier)
    : machine(owner),
      program(std::move(compiled)),
      runtime(services),
      heap(services.budget),
      cells(program.keys.size(), Box::unbound()),
      member_guesses(program.keys.size()),
      byte_lists(program.byte_list_count),
      text_lists(program.text_list_count),
      empty_text_(program.texts.intern("")) {
  literals.assign(program.texts.size(), Box::null());
  add_basic_forms();
  add_value_forms();
  add_stack_forms();
  add_name_forms();
  thread_program(*this);
  if (native_tier != nullptr && runtime.options().jit != JitMode::Off) {
    tiering = std::make_unique<Tiering>(*this, native_tier);
  }

  // The main function has no caller, but its frame has the same shape as the others.
  const std::size_t main_slots = 1 + std::size_t{routines[0].register_count};
  state.frames.make_room(heap, main_slots);
  std::fill_n(state.frames.data, main_slots, Slot{});
  state.frames_end = state.frames.data + state.frames.capacity;
  state.frame = state.frames.data + 1;
  state.ip = routines[0].entry;
  state.depth_left = static_cast<std::int64_t>(std::min<std::uint64_t>(
      runtime.budget.limits().max_depth, std::numeric_limits<std::int64_t>::max()));
}

Engine::~Engine() {
  for (const Threaded* ip = state.ip; ip != nullptr;) {
    release_registers(routines[function_at(ip)], state.frame);
    ip = caller_of(state.frame);
    if (ip != nullptr) state.frame -= ip->b;
  }
  restore_cells(0);
  for (const std::span<Box> boxes : {std::span(cells), std::span(literals), state.stack.items()}) {
    for (const Box box : boxes) heap.release(box);
  }
  for (Array<Box>& list : text_lists) {
    for (const Box text : list.items()) heap.release(text);
    list.free(heap);
  }
  for (Array<std::uint8_t>& list : byte_lists) list.free(heap);
  state.frames.free(heap);
  state.stack.free(heap);
  state.outer_floors.free(heap);
  state.saved_cells.free(heap);
  state.scopes.free(heap);
}

void Engine::run() {
  if (tiering && runtime.options().jit == JitMode::On) tiering->compile_everything();
  interpret(*this);
}

std::uint32_t Engine::function_at(const Threaded* ip) const {
  const auto after = std::upper_bound(
      routines.begin(), routines.end(), ip,
      [](const Threaded* at, const Routine& routine) { return at < routine.entry; });
  return static_cast<std::uint32_t>(after - routines.begin() - 1);
}

const Instruction& Engine::instruction_at(const Threaded* ip) const {
  const std::uint32_t function = function_at(ip);
  return program.functions[function].code[ip - routines[function].entry];
}

}  // namespace polyrun::vm
