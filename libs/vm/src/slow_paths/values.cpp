// The instructions on values of any type, and on texts.
#include <algorithm>
#include <cmath>
#include <utility>

#include "inspection.hpp"
#include "slow_paths/families.hpp"
#include "slow_paths/faults.hpp"

namespace polyrun::vm {

namespace {

[[noreturn]] void refuse_operands(Box left, Box right) {
  throw Fault(FaultKind::WrongOperands, {.box = left}, {.box = right});
}

/// `result` may be the very register that `left` was read from.
void add_bytes(Heap& heap, Box& result, Box left, std::string_view right) {
  if (result.bits() == left.bits()) {
    heap.append(result, right);
  } else {
    heap.store(result, heap.concatenate(*left.as_text(), right));
  }
}

void add(Heap& heap, Box& result, Box left, Box right) {
  if (left.is(Box::Tag::Text) && right.is(Box::Tag::Text)) {
    // Native code has the same quick ways in the same order, and so takes the same memory.
    const bool grows = result.bits() == left.bits() && left.as_text()->has_room_for_short_text() &&
                       right.as_text()->size <= Text::least_capacity;
    if (Text* joined = grows ? nullptr : heap.try_join(*left.as_text(), *right.as_text())) {
      return heap.store(result, Box::of(joined));
    }
    add_bytes(heap, result, left, right.as_text()->view());
  } else if (left.is_number() && right.is_number()) {
    heap.store(result, Box::number(left.as_number() + right.as_number()));
  } else {
    refuse_operands(left, right);
  }
}

Box multiply(Heap& heap, Box left, Box right) {
  if (left.is_number() && right.is_number()) {
    return Box::number(left.as_number() * right.as_number());
  }
  const auto [text, count] = left.is_number() ? std::pair(right, left) : std::pair(left, right);
  if (!text.is(Box::Tag::Text) || !count.is_number()) refuse_operands(left, right);
  const double times = count.as_number();
  if (Text* repeated = heap.try_repeat(*text.as_text(), times)) return Box::of(repeated);
  // Every finite float from 2^63 on is whole.
  const bool is_whole = std::fabs(times) < 0x1p63
                            ? static_cast<double>(static_cast<std::int64_t>(times)) == times
                            : std::isfinite(times);
  if (!is_whole) refuse_operands(left, right);
  return heap.repeat(text.as_text()->view(),
                     static_cast<std::uint64_t>(std::clamp(times, 0.0, 0x1p63)));
}

bool is_scalar(Box value) {
  return !value.is_object() || value.is(Box::Tag::Text);
}

Box to_text(const Program& program, Heap& heap, Box value) {
  if (value.is(Box::Tag::Text)) return Heap::retain(value);
  NumberBuffer buffer;
  if (is_scalar(value)) return heap.text(spell_scalar(program, value, buffer));
  Owned text(heap, heap.text({}));
  spell(program, heap, value, [&](std::string_view piece) {
    heap.append(text.get(), piece);
    return true;
  });
  return text.give();
}

void print(const Program& program, const Heap& heap, Runtime& runtime, Box value) {
  NumberBuffer buffer;
  if (is_scalar(value)) return runtime.output.write(spell_scalar(program, value, buffer));
  spell(program, heap, value, [&](std::string_view piece) {
    runtime.budget.work(piece.size());
    runtime.output.write(piece);
    return true;
  });
}

std::int64_t compare(Budget& budget, const Text& left, const Text& right) {
  budget.work(std::min(left.size, right.size));
  // UTF-8 sorts by code point when it is compared as unsigned bytes.
  const int order = left.view().compare(right.view());
  return order < 0 ? -1 : order > 0 ? 1 : 0;
}

template <auto format, auto number>
void add_number(Engine& engine, Slot* frame, const Threaded& in) {
  NumberBuffer buffer;
  add_bytes(engine.heap, frame[in.a].box, require(frame[in.b].box, Box::Tag::Text),
            format(frame[in.c].*number, buffer));
}

SlowPath transfer_slow_path(Op op) {
  switch (op) {
    case Op::LoadText:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, engine.program.literal(in.b));
      };
    case Op::LoadNull: return POLYRUN_SLOW_PATH { lend(engine, frame, in, Box::null());
      };
    case Op::LoadFunction:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, engine.program.function_value(in.b));
      };
    case Op::Copy: return POLYRUN_SLOW_PATH { lend(engine, frame, in, frame[in.b].box);
      };
    case Op::Take:
      return POLYRUN_SLOW_PATH {
        give(engine, frame, in, std::exchange(frame[in.b].box, Box::null()));
      };
    case Op::BoxBool:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, Box::boolean(frame[in.b].integer != 0));
      };
    case Op::AsBool:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = require(frame[in.b].box, Box::Tag::Boolean).as_boolean();
      };
    case Op::AsFloat:
      return POLYRUN_SLOW_PATH {
        frame[in.a].number = require_number(frame[in.b].box);
      };
    default: return nullptr;
  }
}

SlowPath building_slow_path(Op op) {
  switch (op) {
    case Op::Add:
      return POLYRUN_SLOW_PATH {
        add(engine.heap, frame[in.a].box, frame[in.b].box, frame[in.c].box);
      };
    case Op::AddText:
      return POLYRUN_SLOW_PATH {
        add(engine.heap, frame[in.a].box, frame[in.b].box, engine.program.literal(in.c));
      };
    case Op::AddSpelled: return add_number<format_float, &Slot::number>;
    case Op::AddDigits: return add_number<format_integer, &Slot::integer>;
    case Op::Multiply:
      return POLYRUN_SLOW_PATH {
        give(engine, frame, in, multiply(engine.heap, frame[in.b].box, frame[in.c].box));
      };
    case Op::ToText:
      return POLYRUN_SLOW_PATH {
        give(engine, frame, in, to_text(engine.program.source, engine.heap, frame[in.b].box));
      };
    case Op::IntToText:
      return POLYRUN_SLOW_PATH {
        NumberBuffer buffer;
        give(engine, frame, in, engine.heap.text(format_integer(frame[in.b].integer, buffer)));
      };
    default: return transfer_slow_path(op);
  }
}

}  // namespace

SlowPath value_slow_path(Op op) {
  switch (op) {
    case Op::IsBool:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = frame[in.b].box.is(Box::Tag::Boolean);
      };
    case Op::Equal:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = equal(frame[in.b].box, frame[in.c].box, engine.runtime.budget);
      };
    case Op::EqualText:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer =
            equal(frame[in.b].box, engine.program.literal(in.c), engine.runtime.budget);
      };
    case Op::TextSize:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = static_cast<std::int64_t>(require_text(frame[in.b].box).size);
      };
    case Op::CompareText:
      return POLYRUN_SLOW_PATH {
        frame[in.a].integer = compare(engine.runtime.budget, require_text(frame[in.b].box),
                                      require_text(frame[in.c].box));
      };
    case Op::Print:
      return POLYRUN_SLOW_PATH {
        print(engine.program.source, engine.heap, engine.runtime, frame[in.a].box);
      };
    case Op::PrintInt:
      return POLYRUN_SLOW_PATH {
        NumberBuffer buffer;
        engine.runtime.output.write(format_integer(frame[in.a].integer, buffer));
      };
    case Op::PrintText:
      return POLYRUN_SLOW_PATH {
        engine.runtime.output.write(engine.program.source.texts[in.a]);
      };
    default: return building_slow_path(op);
  }
}

}  // namespace polyrun::vm
