#include <algorithm>

#include "slow_paths/families.hpp"

namespace polyrun::vm {

namespace {

template <typename T>
T& existing_element(const Array<T>& list, std::int64_t index) {
  if (static_cast<std::uint64_t>(index) >= list.size) {
    throw Fault(FaultKind::MissingElement, {index}, {static_cast<std::int64_t>(list.size)});
  }
  return list.data[index];
}

/// Grows the list with what `make_filler` gives, if it is too short.
template <typename T, typename MakeFiller>
T& element_to_write(Heap& heap, Array<T>& list, std::int64_t index, MakeFiller make_filler) {
  if (index >= static_cast<std::int64_t>(list.size)) {
    list.make_room(heap, static_cast<std::uint64_t>(index) + 1);
    const std::size_t size = static_cast<std::size_t>(index) + 1;
    heap.budget().work((size - list.size) * sizeof(T));
    std::generate(list.data + list.size, list.data + size, make_filler);
    list.size = size;
  }
  return existing_element(list, index);
}

void set_byte(Engine& engine, Slot* frame, const Threaded& in) {
  element_to_write(engine.heap, engine.byte_lists[in.c], frame[in.b].integer,
                   [] { return std::uint8_t{0}; }) = static_cast<std::uint8_t>(frame[in.a].integer);
}

void set_text(Engine& engine, Slot* frame, const Threaded& in) {
  const Box empty = engine.program.empty_text();
  Box& element = element_to_write(engine.heap, engine.text_lists[in.c], frame[in.b].integer,
                                  [&] { return Heap::retain(empty); });
  engine.heap.store(element, Heap::retain(frame[in.a].box));
}

}  // namespace

SlowPath list_slow_path(Op op) {
  switch (op) {
    case Op::GetByte:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = existing_element(engine.byte_lists[in.c], frame[in.b].integer);
      };
    case Op::SetByte: return set_byte;
    case Op::ClearBytes: return POLYRUN_SLOW_PATH { engine.byte_lists[in.c].free(engine.heap);
      };
    case Op::GetText:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, existing_element(engine.text_lists[in.c], frame[in.b].integer));
      };
    case Op::SetText: return set_text;
    case Op::CountTexts:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = static_cast<std::int64_t>(engine.text_lists[in.c].size);
      };
    case Op::ClearTexts:
      return POLYRUN_SLOW_PATH {
        for (const Box text : engine.text_lists[in.c].items()) engine.heap.release(text);
        engine.text_lists[in.c].free(engine.heap);
      };
    default: return nullptr;
  }
}

}  // namespace polyrun::vm
