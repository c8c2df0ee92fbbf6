// The instructions on integers and lists, and calls of natives.
#include <algorithm>
#include <array>
#include <limits>
#include <stdexcept>

#include "general_forms.hpp"

namespace polyrun::vm {

namespace {

std::int64_t checked_arithmetic(Op op, std::int64_t left, std::int64_t right) {
  std::int64_t result = 0;
  bool overflow = false;
  switch (op) {
    case Op::AddInt:
    case Op::AddIntK: overflow = __builtin_add_overflow(left, right, &result); break;
    case Op::SubInt: overflow = __builtin_sub_overflow(left, right, &result); break;
    case Op::MulInt:
    case Op::MulIntK: overflow = __builtin_mul_overflow(left, right, &result); break;
    case Op::DivInt:
      if (right == 0) throw Fault(FaultKind::DivisionByZero, {left});
      overflow = left == std::numeric_limits<std::int64_t>::min() && right == -1;
      if (!overflow) result = left / right;
      break;
    default: throw std::logic_error("this instruction has no general form");
  }
  if (overflow) throw Fault(FaultKind::Overflow, {left}, {right});
  return result;
}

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
    const std::size_t size = static_cast<std::size_t>(index) + 1;
    list.make_room(heap, size);
    heap.budget().work((size - list.size) * sizeof(T));
    std::generate(list.data + list.size, list.data + size, make_filler);
    list.size = size;
  }
  return existing_element(list, index);
}

}  // namespace

void Engine::execute_integer(Op op) {
  Slot* const frame = state.frame;
  const auto [a, b, c] = state.ip->operands();
  switch (op) {
    case Op::Fail: throw Fault(FaultKind::Failed, {a});
    case Op::Expect:
      if (frame[a].integer != static_cast<std::int32_t>(b)) {
        throw Fault(FaultKind::Unexpected, frame[a]);
      }
      break;
    case Op::EnterInlined:
      runtime.budget.step();
      if (state.depth_left < a) throw Stop(StopCause::Depth);
      break;
    default: {
      const bool immediate = info(op).operands[2] == Operand::Immediate;
      const std::int64_t right = immediate ? static_cast<std::int32_t>(c) : frame[c].integer;
      frame[a].integer = checked_arithmetic(op, frame[b].integer, right);
    }
  }
}

void Engine::execute_list(Op op) {
  Slot* const frame = state.frame;
  const auto [a, b, c] = state.ip->operands();
  switch (op) {
    case Op::GetByte: frame[a].integer = existing_element(byte_lists[c], frame[b].integer); break;
    case Op::SetByte:
      element_to_write(heap, byte_lists[c], frame[b].integer, [] { return std::uint8_t{0}; }) =
          static_cast<std::uint8_t>(frame[a].integer);
      break;
    case Op::CountBytes: frame[a].integer = static_cast<std::int64_t>(byte_lists[c].size); break;
    case Op::ClearBytes: byte_lists[c].free(heap); break;
    case Op::GetText:
      heap.store(frame[a].box, Heap::retain(existing_element(text_lists[c], frame[b].integer)));
      break;
    case Op::SetText: {
      const Box empty = literal(empty_text_);
      Box& element = element_to_write(heap, text_lists[c], frame[b].integer,
                                      [&] { return Heap::retain(empty); });
      heap.store(element, Heap::retain(frame[a].box));
      break;
    }
    case Op::CountTexts: frame[a].integer = static_cast<std::int64_t>(text_lists[c].size); break;
    default:
      for (const Box text : text_lists[c].items()) heap.release(text);
      text_lists[c].free(heap);
  }
}

void Engine::call_native() {
  const Threaded& instruction = *state.ip;
  Slot* const frame = state.frame;
  const Native& native = program.natives[instruction.b];
  const std::span<const Register> registers = native_arguments[instruction.c];
  std::array<Slot, 4> few;
  std::vector<Slot> many(registers.size() > few.size() ? registers.size() : 0);
  Slot* const arguments = many.empty() ? few.data() : many.data();
  std::transform(registers.begin(), registers.end(), arguments,
                 [&](Register reg) { return frame[reg]; });

  const Slot result = native.body(machine, {arguments, registers.size()});
  if (native.result == Type::Box) {
    heap.store(frame[instruction.a].box, result.box);
  } else if (native.result == Type::Float) {
    frame[instruction.a].box = Box::foreign_number(result.number);
  } else if (native.result) {
    frame[instruction.a] = result;
  }
}

void Engine::add_basic_forms() {
  // These run only to fault, so they share one function.
  general_forms_.fill([](Engine& engine) { engine.execute_integer(engine.state.ip->op); });
  general_forms_[static_cast<std::size_t>(Op::CallNative)] = [](Engine& engine) {
    engine.call_native();
  };
  add_general_forms<&Engine::execute_list, Op::GetByte, Op::ClearTexts>(general_forms_);
}

}  // namespace polyrun::vm
