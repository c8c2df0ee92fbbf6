// Integer and float arithmetic, and comparisons.
#include <bit>
#include <cmath>
#include <limits>

#include "call_outs.hpp"
#include "region_compiler.hpp"

namespace polyrun::jit {

using vm::Op;
using x86::CondCode;
using x86::rax;
using x86::rcx;
using x86::rdx;
using x86::xmm0;
using x86::xmm1;
namespace Inst = x86::Inst;

namespace {

/// For `roundsd`: toward minus infinity, and silently.
constexpr int round_down = 9;

}  // namespace

asmjit::Operand RegionCompiler::operand_c(const vm::Instruction& instruction) {
  switch (info(instruction.op).operands[2]) {
    case vm::Operand::Immediate: return asmjit::imm(static_cast<std::int32_t>(instruction.c));
    case vm::Operand::FloatConst:
      return float_constant(engine_.program.constants[instruction.c].number);
    default: return place(instruction.c);
  }
}

bool RegionCompiler::emit_integer(const vm::Instruction& instruction) {
  const auto [op, a, b, c, site] = instruction;
  switch (op) {
    case Op::LoadInt:
      as_.mov(rax, engine_.program.constants[b].integer);
      write_int(a, rax);
      break;
    case Op::MoveInt: write_int(a, read_int(b, rax)); break;
    case Op::AddInt:
    case Op::AddIntK: emit_checked(Inst::kIdAdd, instruction); break;
    case Op::SubInt: emit_checked(Inst::kIdSub, instruction); break;
    case Op::MulInt:
    case Op::MulIntK: emit_checked(Inst::kIdImul, instruction); break;
    case Op::DivInt: emit_division(instruction); break;
    case Op::DivIntK: emit_constant_division(instruction); break;
    case Op::AddByte:
    case Op::AddByteK: emit_wrapping(Inst::kIdAdd, instruction); break;
    case Op::SubByte: emit_wrapping(Inst::kIdSub, instruction); break;
    case Op::MulByte:
    case Op::MulByteK: emit_wrapping(Inst::kIdImul, instruction); break;
    case Op::And: write_int(a, compute(Inst::kIdAnd, b, place(c))); break;
    case Op::Or: write_int(a, compute(Inst::kIdOr, b, place(c))); break;
    case Op::Not: write_int(a, compute(Inst::kIdXor, b, asmjit::imm(1))); break;
    case Op::EqualInt: finish_with_truth(a, emit_comparison(Op::IfEqualInt, instruction)); break;
    case Op::Expect:
      as_.emit(Inst::kIdCmp, place(a), asmjit::imm(static_cast<std::int32_t>(b)));
      as_.jne(general_path());
      break;
    default: return false;
  }
  return true;
}

/// Works in rax, so that the operands are intact if the result is no good.
x86::Gp RegionCompiler::compute(asmjit::InstId operation, vm::Register left,
                                const asmjit::Operand& right) {
  if (operation == Inst::kIdImul && right.isImm()) {
    as_.emit(operation, rax, place(left), right);
  } else {
    as_.emit(Inst::kIdMov, rax, place(left));
    as_.emit(operation, rax, right);
  }
  return rax;
}

void RegionCompiler::emit_checked(asmjit::InstId operation, const vm::Instruction& instruction) {
  const x86::Gp result = compute(operation, instruction.b, operand_c(instruction));
  as_.jo(general_path());
  write_int(instruction.a, result);
}

void RegionCompiler::emit_wrapping(asmjit::InstId operation, const vm::Instruction& instruction) {
  const x86::Gp result = compute(operation, instruction.b, operand_c(instruction));
  const asmjit::Operand home = place(instruction.a);
  const x86::Gp byte = home.isReg() ? home.as<x86::Gp>() : x86::Gp(rcx);
  as_.movzx(byte.r32(), result.r8());
  write_int(instruction.a, byte);
}

void RegionCompiler::emit_division(const vm::Instruction& instruction) {
  const x86::Gp divisor = read_int(instruction.c, rcx);
  const Label done = as_.newLabel();
  // Dividing by 0 or by -1 can trap.
  as_.lea(rdx, x86::ptr(divisor, 1));
  as_.cmp(rdx, 1);
  as_.jbe(general_path());
  as_.emit(Inst::kIdMov, rax, place(instruction.b));
  // Many processors divide 32 bits several times faster than 64.
  as_.mov(rdx, rax);
  as_.or_(rdx, divisor);
  as_.shr(rdx, 32);
  as_.jnz(later([this, divisor, done] {
    as_.cqo();
    as_.idiv(divisor);
    as_.jmp(done);
  }));
  as_.div(divisor.r32());
  as_.bind(done);
  write_int(instruction.a, rax);
}

/// Multiplies by a scaled reciprocal, which is exact for every 64-bit dividend.
void RegionCompiler::emit_constant_division(const vm::Instruction& instruction) {
  const std::uint32_t divisor = instruction.c;
  const auto bits = static_cast<int>(std::bit_width(divisor - 1));
  const auto multiplier = static_cast<std::int64_t>((__uint128_t{1} << (63 + bits)) / divisor + 1);
  const x86::Gp dividend = read_int(instruction.b, rcx);
  as_.mov(rax, multiplier);
  as_.imul(rdx, rax, dividend);
  as_.add(rdx, dividend);
  if (bits > 1) as_.sar(rdx, bits - 1);
  as_.mov(rax, dividend);
  as_.sar(rax, 63);
  as_.sub(rdx, rax);
  write_int(instruction.a, rdx);
}

bool RegionCompiler::emit_float(const vm::Instruction& instruction) {
  const vm::Register a = instruction.a;
  const vm::Register b = instruction.b;
  const auto operate = [&](asmjit::InstId operation) {
    emit_float_operation(operation, a, place(b), operand_c(instruction));
  };
  const auto compare = [&](Op branch) {
    finish_with_truth(a, emit_comparison(branch, instruction));
  };
  switch (instruction.op) {
    case Op::LoadFloat: write_float(a, float_constant(engine_.program.constants[b].number)); break;
    case Op::IntToFloat:
      as_.xorps(xmm0, xmm0);
      as_.cvtsi2sd(xmm0, read_int(b, rax));
      write_float(a, xmm0);
      break;
    case Op::MoveFloat: write_float(a, place(b)); break;
    case Op::AddFloat:
    case Op::AddFloatK: operate(Inst::kIdAddsd); break;
    case Op::SubFloat: operate(Inst::kIdSubsd); break;
    case Op::MulFloat:
    case Op::MulFloatK: operate(Inst::kIdMulsd); break;
    case Op::DivFloat:
    case Op::DivFloatK: operate(Inst::kIdDivsd); break;
    case Op::KSubFloat:
      emit_float_operation(Inst::kIdSubsd, a, operand_c(instruction), place(b));
      break;
    case Op::KDivFloat:
      emit_float_operation(Inst::kIdDivsd, a, operand_c(instruction), place(b));
      break;
    case Op::ModFloat:
    case Op::ModFloatK: emit_remainder(instruction); break;
    case Op::EqualFloat:
    case Op::EqualFloatK: compare(Op::IfEqualFloat); break;
    case Op::LessFloat:
    case Op::LessFloatK: compare(Op::IfLessFloat); break;
    case Op::AtMostFloat:
    case Op::AtMostFloatK: compare(Op::IfAtMostFloat); break;
    case Op::GreaterFloatK: compare(Op::IfGreaterFloatK); break;
    case Op::AtLeastFloatK: compare(Op::IfAtLeastFloatK); break;
    default: return false;
  }
  return true;
}

void RegionCompiler::emit_float_operation(asmjit::InstId operation, vm::Register result,
                                          const asmjit::Operand& left,
                                          const asmjit::Operand& right) {
  const asmjit::Operand home = place(result);
  const bool is_commutative = operation == Inst::kIdAddsd || operation == Inst::kIdMulsd;
  if (home.isReg() && home == right && is_commutative) {
    as_.emit(operation, home, left);
    return;
  }
  const asmjit::Operand work = home.isReg() && home != right ? home : asmjit::Operand(xmm0);
  move_float(work, left);
  as_.emit(operation, work, right);
  move_float(home, work);
}

/// Guesses the quotient and checks the result, for the reasons that vm::Divisor gives.
void RegionCompiler::emit_remainder(const vm::Instruction& instruction) {
  const Label done = as_.newLabel();
  const Label unusual =
      later([this, instruction, done] { emit_unusual_remainder(instruction, done); });
  const asmjit::Operand divisor = operand_c(instruction);
  const bool is_constant = instruction.op == Op::ModFloatK;
  const double known = is_constant ? engine_.program.constants[instruction.c].number : 0;
  // With a power of two every step is exact, whatever the dividend's size.
  const bool is_exact = is_constant && std::has_single_bit(static_cast<std::uint64_t>(known));
  constexpr double largest = std::numeric_limits<double>::max();

  read_bits(rax, instruction.b);
  as_.cmp(rax, float_constant(is_exact ? largest : vm::Divisor::limit));
  as_.jae(unusual);
  if (is_constant) {
    // Rounded up, the reciprocal never makes the quotient of a multiple come out one short.
    move_float(xmm0, place(instruction.b));
    as_.mulsd(xmm0, float_constant(is_exact ? 1 / known : std::nextafter(1 / known, largest)));
  } else {
    read_bits(rcx, instruction.c);
    as_.cmp(rcx, float_constant(vm::Divisor::limit));
    as_.jae(unusual);
    move_float(xmm0, divisor);
    as_.roundsd(xmm0, xmm0, round_down);
    as_.emit(Inst::kIdUcomisd, xmm0, divisor);
    as_.jne(unusual);
    move_float(xmm0, place(instruction.b));
    as_.emit(Inst::kIdDivsd, xmm0, divisor);
  }
  as_.roundsd(xmm0, xmm0, round_down);
  as_.emit(Inst::kIdMulsd, xmm0, divisor);
  move_float(xmm1, place(instruction.b));
  as_.subsd(xmm1, xmm0);
  if (!is_exact) {
    as_.movq(rax, xmm1);
    as_.emit(Inst::kIdCmp, rax, is_constant ? divisor : asmjit::Operand(rcx));
    as_.jae(unusual);
  }
  as_.bind(done);
  write_float(instruction.a, xmm1);
}

/// Leaves the result in xmm1. Whole numbers, negative or up to 64 bits, divide as integers.
void RegionCompiler::emit_unusual_remainder(const vm::Instruction& instruction, Label done) {
  const Label not_whole = as_.newLabel();
  const auto to_integer = [&](x86::Gp to, const asmjit::Operand& from) {
    as_.emit(Inst::kIdCvttsd2si, to, from);
    as_.xorps(xmm1, xmm1);
    as_.cvtsi2sd(xmm1, to);
    as_.emit(Inst::kIdUcomisd, xmm1, from);
    jump_if({CondCode::kE, true}, false, not_whole);
  };
  to_integer(rcx, operand_c(instruction));
  as_.test(rcx, rcx);
  as_.jle(not_whole);
  to_integer(rax, place(instruction.b));
  as_.cqo();
  as_.idiv(rcx);
  as_.xorps(xmm1, xmm1);
  as_.cvtsi2sd(xmm1, rdx);
  // The result has the dividend's sign, also when it is zero.
  move_float(xmm0, place(instruction.b));
  as_.psrlq(xmm0, 63);
  as_.psllq(xmm0, 63);
  as_.orps(xmm1, xmm0);
  as_.jmp(done);

  as_.bind(not_whole);
  move_float(xmm0, place(instruction.b));
  move_float(xmm1, operand_c(instruction));
  spill(allocation_.live_before(at_));
  call_vm(call_out::remainder);
  reload(allocation_.live_before(at_));
  as_.movsd(xmm1, POLYRUN_STATE(result));
  as_.jmp(done);
}

/// Compares B with C as the branch `op` would, which is one of the `If` forms.
RegionCompiler::Condition RegionCompiler::emit_comparison(Op op,
                                                          const vm::Instruction& instruction) {
  const asmjit::Operand left = place(instruction.b);
  const asmjit::Operand right = operand_c(instruction);
  const auto integers = [&](CondCode code) {
    as_.emit(Inst::kIdCmp, read_int(instruction.b, rax), right);
    return Condition{code};
  };
  // NaN sets the flags as "below" does, so only "above" tests are false for it.
  const auto floats = [&](const asmjit::Operand& high, const asmjit::Operand& low, CondCode code) {
    as_.emit(Inst::kIdUcomisd, read_float(high, xmm0), low);
    return Condition{code, code == CondCode::kE};
  };
  switch (op) {
    case Op::IfEqualInt:
    case Op::IfEqualIntK: return integers(CondCode::kE);
    case Op::IfLessInt:
    case Op::IfLessIntK: return integers(CondCode::kL);
    case Op::IfGreaterIntK: return integers(CondCode::kG);
    case Op::IfLessFloat:
    case Op::IfLessFloatK: return floats(right, left, CondCode::kA);
    case Op::IfAtMostFloat:
    case Op::IfAtMostFloatK: return floats(right, left, CondCode::kAE);
    case Op::IfGreaterFloatK: return floats(left, right, CondCode::kA);
    case Op::IfAtLeastFloatK: return floats(left, right, CondCode::kAE);
    default: return floats(left, right, CondCode::kE);
  }
}

void RegionCompiler::write_truth(vm::Register reg, Condition condition) {
  // Unlike xor, mov keeps the flags.
  as_.mov(x86::eax, 0);
  as_.set(condition.code, x86::al);
  if (condition.is_float_equality) {
    as_.mov(x86::ecx, 0);
    as_.cmovp(x86::eax, x86::ecx);
  }
  write_int(reg, rax);
}

}  // namespace polyrun::jit
