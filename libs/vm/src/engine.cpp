#include "polyrun/vm/engine.hpp"

#include <algorithm>
#include <limits>

#include "interpreter.hpp"
#include "threading.hpp"
#include "tiering.hpp"

namespace polyrun::vm {

namespace {

/// Between runs, a stack up to this size is kept rather than freed and allocated again.
constexpr std::size_t largest_kept_array = 4096;

}  // namespace

Engine::Engine(Machine& owner, Program compiled, Runtime& services, NativeTierFactory native_tier,
               Heap* shared_heap, std::vector<Definition*> shared_definitions)
    : machine(owner),
      program(std::move(compiled)),
      runtime(services),
      own_heap(shared_heap == nullptr ? std::make_unique<Heap>(services.budget) : nullptr),
      heap(shared_heap == nullptr ? *own_heap : *shared_heap),
      cells(program.keys.size(), Box::unbound()),
      definitions(std::move(shared_definitions)),
      member_guesses(program.keys.size()),
      byte_lists(program.byte_list_count),
      text_lists(program.text_list_count),
      empty_text_(program.texts.intern("")) {
  literals.assign(program.texts.size(), Box::null());
  link_to_heap();
  add_basic_forms();
  add_value_forms();
  add_stack_forms();
  add_name_forms();
  thread_program(*this);
  if (native_tier != nullptr && runtime.options().jit != JitMode::Off) {
    tiering = std::make_unique<Tiering>(*this, native_tier);
  }
  restart();
}

Engine::~Engine() {
  clear();
  free_arrays(0);
  for (const Box text : literals) heap.release(text);
}

void Engine::link_to_heap() {
  member_keys.reserve(program.keys.size());
  for (std::uint32_t key = 0; key < program.keys.size(); ++key) {
    member_keys.push_back(heap.intern_key(program.keys[key]));
    if (member_keys[key] != key) renumbered_keys_.emplace(member_keys[key], key);
  }
  for (std::size_t index = 0; index < program.callables.size(); ++index) {
    const auto& [key, function] = program.callables[index];
    if (index == definitions.size()) {
      own_definitions_.push_back({member_keys[key]});
      definitions.push_back(&own_definitions_.back());
    }
    if (function) invocable_.emplace(definitions[index], *function);
  }
}

void Engine::restart() {
  if (state.ip != nullptr) clear();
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

void Engine::clear() noexcept {
  while (state.ip != nullptr) {
    release_registers(routines[function_at(state.ip)], state.frame);
    state.ip = caller_of(state.frame);
    if (state.ip != nullptr) state.frame -= state.ip->b;
  }
  restore_cells(0);
  for (Box& cell : cells) heap.store(cell, Box::unbound());
  for (const Box box : state.stack.items()) heap.release(box);
  state.stack.size = state.floor = state.outer_floors.size = state.scopes.size = 0;
  for (Array<Box>& list : text_lists) {
    for (const Box text : list.items()) heap.release(text);
    list.free(heap);
  }
  for (Array<std::uint8_t>& list : byte_lists) list.free(heap);
  free_arrays(largest_kept_array);
}

void Engine::free_arrays(std::size_t kept_bytes) noexcept {
  const auto free_if_large = [&]<typename T>(Array<T>& array) {
    if (array.capacity * sizeof(T) > kept_bytes) array.free(heap);
  };
  free_if_large(state.frames);
  free_if_large(state.stack);
  free_if_large(state.outer_floors);
  free_if_large(state.saved_cells);
  free_if_large(state.scopes);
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
