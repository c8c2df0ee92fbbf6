#include "polyrun/vm/engine.hpp"

#include <utility>

#include "tiering.hpp"

namespace polyrun::vm {

namespace {

/// Between runs, a stack up to this size is kept rather than freed and allocated again.
constexpr std::size_t largest_kept_array = 4096;

}  // namespace

Engine::Engine(Machine& owner, Program compiled, Runtime& services, NativeTierFactory native_tier,
               Heap* shared_heap, std::vector<Definition*> shared_definitions)
    : machine(owner),
      runtime(services),
      own_heap(shared_heap == nullptr ? std::make_unique<Heap>(services.budget) : nullptr),
      heap(shared_heap == nullptr ? *own_heap : *shared_heap),
      program(std::move(compiled), heap, std::move(shared_definitions)),
      cells(program.source.keys.size()),
      byte_lists(program.source.byte_list_count),
      text_lists(program.source.text_list_count) {
  if (native_tier != nullptr && runtime.options().jit != JitMode::Off) {
    tiering = std::make_unique<Tiering>(*this, native_tier);
  }
  restart();
}

Engine::~Engine() {
  clear();
  free_arrays(0);
}

void Engine::restart() {
  if (calls.ip != nullptr) clear();
  calls.start(heap, program.routines.front());
}

void Engine::clear() noexcept {
  while (calls.ip != nullptr) {
    release_registers(heap, program.routines[program.function_at(calls.ip)], calls.frame);
    calls.ip = caller_of(calls.frame);
    if (calls.ip != nullptr) calls.frame -= calls.ip->b;
  }
  cells.clear(heap);
  stack.clear(heap);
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
  free_if_large(calls.frames);
  free_if_large(stack.values);
  free_if_large(stack.outer_floors);
  free_if_large(cells.saved);
  free_if_large(cells.scopes);
}

}  // namespace polyrun::vm
