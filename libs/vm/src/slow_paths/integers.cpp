// These run only to fault.
#include <limits>

#include "slow_paths/families.hpp"

namespace polyrun::vm {

namespace {

void checked_arithmetic(Engine&, Slot* frame, const Threaded& in) {
  const std::int64_t left = frame[in.b].integer;
  const std::int64_t right =
      is_variant(in.op) ? static_cast<std::int32_t>(in.c) : frame[in.c].integer;
  std::int64_t result = 0;
  bool overflow = false;
  switch (info(in.op).operation) {
    case Op::AddInt: overflow = __builtin_add_overflow(left, right, &result); break;
    case Op::SubInt: overflow = __builtin_sub_overflow(left, right, &result); break;
    case Op::MulInt: overflow = __builtin_mul_overflow(left, right, &result); break;
    default:
      if (right == 0) throw Fault(FaultKind::DivisionByZero, {left});
      overflow = left == std::numeric_limits<std::int64_t>::min() && right == -1;
      if (!overflow) result = left / right;
  }
  if (overflow) throw Fault(FaultKind::Overflow, {left}, {right});
  frame[in.a].integer = result;
}

}  // namespace

SlowPath integer_slow_path(Op op) {
  switch (info(op).operation) {
    case Op::AddInt:
    case Op::SubInt:
    case Op::MulInt:
    case Op::DivInt: return checked_arithmetic;
    case Op::Fail: return POLYRUN_SLOW_PATH { throw Fault(FaultKind::Failed, {in.a});
      };
    case Op::Expect:
      return POLYRUN_SLOW_PATH {
        if (frame[in.a].integer == static_cast<std::int32_t>(in.b)) return;
        throw Fault(FaultKind::Unexpected, frame[in.a]);
      };
    default: return nullptr;
  }
}

}  // namespace polyrun::vm
