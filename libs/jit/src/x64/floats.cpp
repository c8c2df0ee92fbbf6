// Float arithmetic, comparisons and conversions.
#include <bit>
#include <cmath>
#include <utility>

#include "polyrun/bytecode/arithmetic.hpp"
#include "runtime_calls.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

using asmjit::Operand;

/// For `roundsd`: toward minus infinity, and silently.
constexpr int round_down = 9;

Mem float_constant(Emitter& e, double number) {
  return e.values.constant(std::bit_cast<std::uint64_t>(number));
}

void convert_to_float(Emitter& e, Xmm result, Gp integer) {
  // The conversion writes only half of its register, and would wait for the other half.
  e.as.xorps(result, result);
  e.as.cvtsi2sd(result, integer);
}

/// Whole numbers beyond the naturals are divided as integers, and anything else by the runtime.
void emit_general_remainder(Emitter& e, Label done) {
  const Label unusual = e.out_of_line(done, [&e] {
    e.call_leaf(runtime_call::remainder, [&e] {
      e.values.load(xmm0, e.input(0));
      e.values.load(xmm1, e.input(1));
    });
  });
  convert_whole(e, rax, e.input(0), 0x1p63, unusual);
  convert_whole(e, rcx, e.input(1), 0x1p63, unusual);
  e.as.test(rcx, rcx);
  e.as.jz(unusual);
  e.as.xor_(x86::edx, x86::edx);
  e.as.div(rcx);
  convert_to_float(e, xmm0, rdx);
}

}  // namespace

void convert_whole(Emitter& e, Gp result, NodeId value, double bound, Label otherwise) {
  const Xmm number = e.values.in_float(value, xmm0);
  e.as.movq(result, number);
  e.as.cmp(result, float_constant(e, bound));
  e.as.jae(otherwise);
  e.as.cvttsd2si(result, number);
  convert_to_float(e, xmm1, result);
  e.as.ucomisd(xmm1, number);
  e.as.jne(otherwise);
}

void emit_float_arithmetic(Emitter& e, asmjit::InstId operation) {
  Operand left = e.values.operand(e.input(0));
  Operand right = e.values.operand(e.input(1));
  Xmm result = e.values.float_result(e.current, xmm0);
  if (result == right && e.node().has_effect(ir::effect::Commutes)) std::swap(left, right);
  if (result == right && left != right) result = xmm0;
  e.values.move(result, left);
  e.as.emit(operation, result, right);
  e.define(result);
}

// With a constant divisor, this guesses the quotient and checks the result, as bytecode::Divisor
// does.
void emit_float_remainder(Emitter& e) {
  const Label done = e.as.newLabel();
  const double divisor = e.graph.as_number(e.input(1)).value_or(0);
  if (bytecode::Divisor::suits(divisor)) {
    const Label general = e.out_of_line(done, [&e, done] { emit_general_remainder(e, done); });
    e.values.load(rax, e.input(0));
    e.as.cmp(rax, float_constant(e, bytecode::Divisor::limit));
    e.as.jae(general);
    e.values.load(xmm0, e.input(0));
    e.as.movaps(xmm1, xmm0);
    // Rounded up, the reciprocal never makes the quotient of a multiple come out one short.
    e.as.mulsd(xmm1, float_constant(e, std::nextafter(1 / divisor, 2.0)));
    e.as.roundsd(xmm1, xmm1, round_down);
    e.as.mulsd(xmm1, float_constant(e, divisor));
    e.as.subsd(xmm0, xmm1);
    e.as.movq(rax, xmm0);
    e.as.cmp(rax, float_constant(e, divisor));
    e.as.jae(general);
  } else {
    emit_general_remainder(e, done);
  }
  e.as.bind(done);
  e.define(xmm0);
}

void emit_int_to_float(Emitter& e) {
  const Xmm result = e.values.float_result(e.current, xmm0);
  convert_to_float(e, result, e.values.in_general(e.input(0), rax));
  e.define(result);
}

void emit_to_natural(Emitter& e) {
  const Gp result = e.values.general_result(e.current, rax);
  convert_whole(e, result, e.input(0), static_cast<double>(ir::largest_natural + 1), e.exit());
  e.define(result);
}

Condition compare_floats_for_equality(Emitter& e) {
  e.as.emit(Inst::kIdUcomisd, e.values.in_float(e.input(0), xmm0),
            e.values.float_operand(e.input(1), xmm1));
  return {CondCode::kEqual, true};
}

// A NaN sets the flags as "below" does, so only "above" is false for it, as it must be.
Condition compare_floats(Emitter& e, CondCode above) {
  e.as.emit(Inst::kIdUcomisd, e.values.in_float(e.input(1), xmm0),
            e.values.float_operand(e.input(0), xmm1));
  return {above};
}

}  // namespace polyrun::jit::x64
