// Integer arithmetic and comparisons.
#include <bit>
#include <utility>

#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

using asmjit::Operand;

/// Returns the register that has the result. An exit needs no input that it could have overwritten,
/// since what a frame state names never shares a register with the result.
Gp compute(Emitter& e, asmjit::InstId operation) {
  Operand left = e.values.operand(e.input(0));
  Operand right = e.node().op == Op::Not ? Operand(imm(1)) : e.values.operand(e.input(1));
  Gp result = e.values.general_result(e.current, rax);
  if (operation != Inst::kIdSub && (result == right || left.isImm())) std::swap(left, right);
  if (result == right && left != right) result = rax;

  const bool is_checked = e.node().has_effect(ir::effect::Faults);
  if (operation == Inst::kIdImul && right.isImm() && !left.isImm()) {
    e.as.emit(operation, result, left, right);
  } else if (operation == Inst::kIdAdd && !is_checked && is_general(left) && right.isImm()) {
    e.as.lea(result, x86::ptr(left.as<Gp>(), right.as<asmjit::Imm>().valueAs<std::int32_t>()));
  } else {
    e.values.move(result, left);
    e.as.emit(operation, result, right);
  }
  if (is_checked) e.as.jo(e.exit());
  return result;
}

/// Leaves the quotient in rdx. Multiplying by a scaled reciprocal is exact for every dividend in
/// range: Granlund and Montgomery, "Division by Invariant Integers using Multiplication" (1994).
void divide_by_constant(Emitter& e, Gp dividend, std::uint64_t divisor) {
  const auto bits = static_cast<int>(std::bit_width(divisor - 1));
  const ir::Range range = e.range(e.input(0));
  if (range.least >= 0 && std::has_single_bit(divisor)) {
    e.as.mov(rdx, dividend);
    e.as.shr(rdx, bits);
    return;
  }
  if (range.is_natural()) {
    // A natural leaves 11 bits to spare, so a small divisor needs no shift.
    const int shift = std::max(bits + ir::natural_bits - 64, 0);
    e.as.mov(rax, static_cast<std::uint64_t>((__uint128_t{1} << (64 + shift)) / divisor + 1));
    e.as.mul(rdx, rax, dividend);
    if (shift != 0) e.as.shr(rdx, shift);
    return;
  }
  e.as.mov(rax, static_cast<std::int64_t>((__uint128_t{1} << (63 + bits)) / divisor + 1));
  e.as.imul(rdx, rax, dividend);
  e.as.add(rdx, dividend);
  if (bits > 1) e.as.sar(rdx, bits - 1);
  if (range.least >= 0) return;
  e.as.mov(rax, dividend);
  e.as.sar(rax, 63);
  e.as.sub(rdx, rax);
}

void emit_constant_division(Emitter& e, std::int64_t divisor) {
  const Gp dividend = e.values.in_general(e.input(0), rcx);
  if (e.node().op == Op::Remainder && std::has_single_bit(static_cast<std::uint64_t>(divisor))) {
    const Gp result = e.values.general_result(e.current, rax);
    e.values.move(result, dividend);
    e.as.emit(
        Inst::kIdAnd, result,
        divisor <= INT32_MAX ? Operand(imm(divisor - 1)) : Operand(e.values.constant(divisor - 1)));
    return e.define(result);
  }
  divide_by_constant(e, dividend, divisor);
  if (e.node().op == Op::DivInt) return e.define(rdx);

  const Operand factor = e.values.operand(e.input(1));
  if (factor.isImm()) {
    e.as.emit(Inst::kIdImul, rax, rdx, factor);
  } else {
    e.as.mov(rax, rdx);
    e.as.emit(Inst::kIdImul, rax, factor);
  }
  if (e.node().op == Op::ExactQuotient) {
    e.as.cmp(rax, dividend);
    e.as.jne(e.exit());
    return e.define(rdx);
  }
  const Gp result = e.values.general_result(e.current, rcx);
  e.values.move(result, dividend);
  e.as.sub(result, rax);
  e.define(result);
}

/// Leaves the quotient in rax and the remainder in rdx.
void divide_by_variable(Emitter& e) {
  const Gp divisor = e.values.in_general(e.input(1), rcx);
  const Label done = e.as.newLabel();
  if (e.node().has_effect(ir::effect::Faults)) {
    // Dividing by 0 or by -1 can trap. The latter is rare enough to leave to the runtime.
    e.as.lea(rdx, x86::ptr(divisor, 1));
    e.as.cmp(rdx, 1);
    e.as.jbe(e.node().op != Op::DivInt ? e.exit() : e.out_of_line(done, [&e] {
      e.call_slow_path();
      e.as.mov(rax, operand_slot(0));
    }));
  }
  e.values.load(rax, e.input(0));
  // Many processors divide 32 bits several times faster than 64.
  e.as.mov(rdx, rax);
  e.as.or_(rdx, divisor);
  e.as.shr(rdx, 32);
  e.as.jnz(e.out_of_line(done, [&e, divisor] {
    e.as.cqo();
    e.as.idiv(divisor);
  }));
  e.as.div(divisor.r32());
  e.as.bind(done);
}

/// `left` may be anything, and `right` anything but both in memory.
void compare(Emitter& e, Operand left, const Operand& right) {
  if (left.isImm() || (left.isMem() && right.isMem())) e.values.move(rax, std::exchange(left, rax));
  if (is_general(left) && right == imm(0)) {
    e.as.emit(Inst::kIdTest, left, left);
  } else {
    e.as.emit(Inst::kIdCmp, left, right);
  }
}

}  // namespace

void emit_integer_arithmetic(Emitter& e, asmjit::InstId operation) {
  e.define(compute(e, operation));
}

void emit_byte_arithmetic(Emitter& e, asmjit::InstId operation) {
  // Working on the low byte of a value that has no other leaves nothing to clear.
  const Operand left = e.values.operand(e.input(0));
  if (operation != Inst::kIdImul && is_general(left) && left == e.values.operand(e.current) &&
      e.range(e.input(0)).is_within(0, UINT8_MAX) && is_general(e.values.operand(e.input(1)))) {
    e.as.emit(operation, left.as<Gp>().r8(), e.values.in_general(e.input(1), rax).r8());
    return;
  }
  const Gp result = compute(e, operation);
  e.as.movzx(result.r32(), result.r8());
  e.define(result);
}

void emit_division(Emitter& e) {
  const std::int64_t divisor = e.graph.as_integer(e.input(1)).value_or(0);
  if (divisor >= 2) return emit_constant_division(e, divisor);
  divide_by_variable(e);
  if (e.node().op == Op::ExactQuotient) {
    e.as.test(rdx, rdx);
    e.as.jnz(e.exit());
  }
  e.define(e.node().op == Op::Remainder ? rdx : rax);
}

void emit_expect(Emitter& e) {
  compare(e, e.values.operand(e.input(0)), imm(static_cast<std::int32_t>(e.node().immediate)));
  e.as.jne(e.exit());
}

void emit_check_natural(Emitter& e) {
  const Gp value = e.values.in_general(e.input(0), rax);
  e.as.cmp(value, e.values.constant(ir::largest_natural));
  e.as.ja(e.exit());
  e.define(value);
}

Condition compare_integers(Emitter& e, CondCode wanted) {
  const bool swaps = e.graph[e.input(0)].is_constant();
  compare(e, e.values.operand(e.input(swaps ? 1 : 0)), e.values.operand(e.input(swaps ? 0 : 1)));
  return {swaps ? x86::reverseCond(wanted) : wanted};
}

void define_truth(Emitter& e, Condition condition) {
  const Gp result = e.values.general_result(e.current, rax);
  e.as.set(condition.code, x86::al);
  if (condition.unless_parity) {
    e.as.setnp(x86::cl);
    e.as.and_(x86::al, x86::cl);
  }
  e.as.movzx(result.r32(), x86::al);
  e.define(result);
}

}  // namespace polyrun::jit::x64
