// The instructions on values of any type, and on texts.
#include <cmath>

#include "faults.hpp"
#include "general_forms.hpp"
#include "inspection.hpp"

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
  if (!std::isfinite(times) || std::trunc(times) != times) refuse_operands(left, right);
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

}  // namespace

void Engine::execute_value(Op op) {
  Slot* const frame = state.frame;
  const auto [a, b, c] = state.ip->operands();
  const auto give = [this, frame, result = a](Box value) { heap.store(frame[result].box, value); };
  NumberBuffer buffer;
  switch (op) {
    case Op::LoadText: give(Heap::retain(literal(b))); break;
    case Op::LoadNull: give(Box::null()); break;
    case Op::LoadFunction: give(heap.closure(*definitions[b], Box::null())); break;
    case Op::Copy: give(Heap::retain(frame[b].box)); break;
    case Op::Take: give(std::exchange(frame[b].box, Box::null())); break;
    case Op::BoxBool: give(Box::boolean(frame[b].integer != 0)); break;
    case Op::AsBool:
      frame[a].integer = require(frame[b].box, Box::Tag::Boolean).as_boolean();
      break;
    case Op::AsFloat: frame[a].number = require_number(frame[b].box); break;
    case Op::IsBool: frame[a].integer = frame[b].box.is(Box::Tag::Boolean); break;
    case Op::IsNull: frame[a].integer = frame[b].box.is(Box::Tag::Null); break;
    case Op::Equal: frame[a].integer = equal(frame[b].box, frame[c].box, runtime.budget); break;
    case Op::EqualText: frame[a].integer = equal(frame[b].box, literal(c), runtime.budget); break;
    case Op::Add: add(heap, frame[a].box, frame[b].box, frame[c].box); break;
    case Op::AddText: add(heap, frame[a].box, frame[b].box, literal(c)); break;
    case Op::AddSpelled:
      add_bytes(heap, frame[a].box, require(frame[b].box, Box::Tag::Text),
                format_float(frame[c].number, buffer));
      break;
    case Op::AddDigits:
      add_bytes(heap, frame[a].box, require(frame[b].box, Box::Tag::Text),
                format_integer(frame[c].integer, buffer));
      break;
    case Op::Multiply: give(multiply(heap, frame[b].box, frame[c].box)); break;
    case Op::ToText: give(to_text(program, heap, frame[b].box)); break;
    case Op::IntToText: give(heap.text(format_integer(frame[b].integer, buffer))); break;
    case Op::TextSize:
      frame[a].integer = static_cast<std::int64_t>(require_text(frame[b].box).size);
      break;
    case Op::CompareText:
      frame[a].integer =
          compare(runtime.budget, require_text(frame[b].box), require_text(frame[c].box));
      break;
    case Op::Print: print(program, heap, runtime, frame[a].box); break;
    case Op::PrintInt: runtime.output.write(format_integer(frame[a].integer, buffer)); break;
    default: runtime.output.write(program.texts[a]);
  }
}

void Engine::add_value_forms() {
  add_general_forms<&Engine::execute_value, Op::LoadText, Op::PrintText>(general_forms_);
}

}  // namespace polyrun::vm
