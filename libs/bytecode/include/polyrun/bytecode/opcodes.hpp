// The instruction set, as one table. The enum, the verifier, the disassembler, the passes and the
// JIT's liveness all read it, so an opcode is described exactly once.
//
// Every register has one static type, and each operand names the type it takes:
//   I[x]  a 64-bit integer; truth values are 0 and 1
//   F[x]  an IEEE double
//   V[x]  a Box: any value, counted. An F register may stand wherever a V is only read.
// K[x] is a constant, T[x] a text constant, and a bare letter the operand itself.
//
// A jump that is taken to itself or to an earlier instruction costs one step, as does each call.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// clang-format off
#define POLYRUN_OPCODES(X) \
  /* Integers. Overflow and division by zero are faults. */ \
  X(LoadInt,       IntOut,   IntConst, None,       Next)   /* I[A] := K[B] */ \
  X(MoveInt,       IntOut,   IntIn,    None,       Next)   /* I[A] := I[B] */ \
  X(AddInt,        IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] + I[C] */ \
  X(SubInt,        IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] - I[C] */ \
  X(MulInt,        IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] * I[C] */ \
  X(DivInt,        IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] / I[C], toward zero */ \
  X(AddIntK,       IntOut,   IntIn,    Immediate,  Next)   /* I[A] := I[B] + C */ \
  X(MulIntK,       IntOut,   IntIn,    Immediate,  Next)   /* I[A] := I[B] * C */ \
  X(DivIntK,       IntOut,   IntIn,    Immediate,  Next)   /* I[A] := I[B] / C, where C >= 2 */ \
  X(AddByte,       IntOut,   IntIn,    IntIn,      Next)   /* I[A] := (I[B] + I[C]) mod 256 */ \
  X(SubByte,       IntOut,   IntIn,    IntIn,      Next)   /* I[A] := (I[B] - I[C]) mod 256 */ \
  X(MulByte,       IntOut,   IntIn,    IntIn,      Next)   /* I[A] := (I[B] * I[C]) mod 256 */ \
  X(AddByteK,      IntOut,   IntIn,    Immediate,  Next)   /* I[A] := (I[B] + C) mod 256 */ \
  X(MulByteK,      IntOut,   IntIn,    Immediate,  Next)   /* I[A] := (I[B] * C) mod 256 */ \
  X(And,           IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] & I[C] */ \
  X(Or,            IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] | I[C] */ \
  X(Not,           IntOut,   IntIn,    None,       Next)   /* I[A] := I[B] ^ 1 */ \
  X(EqualInt,      IntOut,   IntIn,    IntIn,      Next)   /* I[A] := I[B] = I[C] */ \
  X(Expect,        IntIn,    Immediate, None,      Next)   /* fault unless I[A] = B */ \
  /* Floats. */ \
  X(LoadFloat,     FloatOut, FloatConst, None,     Next)   /* F[A] := K[B] */ \
  X(MoveFloat,     FloatOut, FloatIn,  None,       Next)   /* F[A] := F[B] */ \
  X(IntToFloat,    FloatOut, IntIn,    None,       Next)   /* F[A] := I[B] */ \
  X(AddFloat,      FloatOut, FloatIn,  FloatIn,    Next)   /* F[A] := F[B] + F[C] */ \
  X(SubFloat,      FloatOut, FloatIn,  FloatIn,    Next)   /* F[A] := F[B] - F[C] */ \
  X(MulFloat,      FloatOut, FloatIn,  FloatIn,    Next)   /* F[A] := F[B] * F[C] */ \
  X(DivFloat,      FloatOut, FloatIn,  FloatIn,    Next)   /* F[A] := F[B] / F[C] */ \
  X(ModFloat,      FloatOut, FloatIn,  FloatIn,    Next)   /* F[A] := fmod(F[B], F[C]) */ \
  X(AddFloatK,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := F[B] + K[C] */ \
  X(MulFloatK,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := F[B] * K[C] */ \
  X(DivFloatK,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := F[B] / K[C] */ \
  X(ModFloatK,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := fmod(F[B], K[C]), where K[C] suits Divisor */ \
  X(KSubFloat,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := K[C] - F[B] */ \
  X(KDivFloat,     FloatOut, FloatIn,  FloatConst, Next)   /* F[A] := K[C] / F[B] */ \
  X(EqualFloat,    IntOut,   FloatIn,  FloatIn,    Next)   /* I[A] := F[B] = F[C] */ \
  X(LessFloat,     IntOut,   FloatIn,  FloatIn,    Next)   /* I[A] := F[B] < F[C] */ \
  X(AtMostFloat,   IntOut,   FloatIn,  FloatIn,    Next)   /* I[A] := F[B] <= F[C] */ \
  X(EqualFloatK,   IntOut,   FloatIn,  FloatConst, Next)   /* I[A] := F[B] = K[C] */ \
  X(LessFloatK,    IntOut,   FloatIn,  FloatConst, Next)   /* I[A] := F[B] < K[C] */ \
  X(AtMostFloatK,  IntOut,   FloatIn,  FloatConst, Next)   /* I[A] := F[B] <= K[C] */ \
  X(GreaterFloatK, IntOut,   FloatIn,  FloatConst, Next)   /* I[A] := F[B] > K[C] */ \
  X(AtLeastFloatK, IntOut,   FloatIn,  FloatConst, Next)   /* I[A] := F[B] >= K[C] */ \
  /* Jumps, all to A. Floats have `Unless` forms, as NaN makes "not less" differ from "at least". */ \
  X(Jump,                Target, None,    None,       Leave) \
  X(IfEqualInt,          Target, IntIn,   IntIn,      Branch) /* I[B] = I[C] */ \
  X(UnlessEqualInt,      Target, IntIn,   IntIn,      Branch) \
  X(IfLessInt,           Target, IntIn,   IntIn,      Branch) /* I[B] < I[C] */ \
  X(UnlessLessInt,       Target, IntIn,   IntIn,      Branch) \
  X(IfEqualIntK,         Target, IntIn,   Immediate,  Branch) /* I[B] = C */ \
  X(UnlessEqualIntK,     Target, IntIn,   Immediate,  Branch) \
  X(IfLessIntK,          Target, IntIn,   Immediate,  Branch) /* I[B] < C */ \
  X(UnlessLessIntK,      Target, IntIn,   Immediate,  Branch) \
  X(IfGreaterIntK,       Target, IntIn,   Immediate,  Branch) /* I[B] > C */ \
  X(UnlessGreaterIntK,   Target, IntIn,   Immediate,  Branch) \
  X(IfEqualFloat,        Target, FloatIn, FloatIn,    Branch) /* F[B] = F[C] */ \
  X(UnlessEqualFloat,    Target, FloatIn, FloatIn,    Branch) \
  X(IfLessFloat,         Target, FloatIn, FloatIn,    Branch) /* F[B] < F[C] */ \
  X(UnlessLessFloat,     Target, FloatIn, FloatIn,    Branch) \
  X(IfAtMostFloat,       Target, FloatIn, FloatIn,    Branch) /* F[B] <= F[C] */ \
  X(UnlessAtMostFloat,   Target, FloatIn, FloatIn,    Branch) \
  X(IfEqualFloatK,       Target, FloatIn, FloatConst, Branch) /* F[B] = K[C] */ \
  X(UnlessEqualFloatK,   Target, FloatIn, FloatConst, Branch) \
  X(IfLessFloatK,        Target, FloatIn, FloatConst, Branch) /* F[B] < K[C] */ \
  X(UnlessLessFloatK,    Target, FloatIn, FloatConst, Branch) \
  X(IfAtMostFloatK,      Target, FloatIn, FloatConst, Branch) /* F[B] <= K[C] */ \
  X(UnlessAtMostFloatK,  Target, FloatIn, FloatConst, Branch) \
  X(IfGreaterFloatK,     Target, FloatIn, FloatConst, Branch) /* F[B] > K[C] */ \
  X(UnlessGreaterFloatK, Target, FloatIn, FloatConst, Branch) \
  X(IfAtLeastFloatK,     Target, FloatIn, FloatConst, Branch) /* F[B] >= K[C] */ \
  X(UnlessAtLeastFloatK, Target, FloatIn, FloatConst, Branch) \
  /* Calls. A result has the callee's type; A is `no_register` if it has none. */ \
  X(Call,          Result,   Function, Arguments,  Next)   /* A := function B (arguments C) */ \
  X(CallNative,    Result,   Native,   Arguments,  Next)   /* A := native B (arguments C); no step */ \
  X(Invoke,        BoxIn,    BoxIn,    None,       Next)   /* OpenScope; if V[A] is a function, BindMembers of V[B] and of its home and call it; else Push it */ \
  X(EnterInlined,  Count,    None,     None,       Next)   /* pay for a call that would be A deeper than this one */ \
  X(Return,        Returned, None,     None,       Leave)  /* return A */ \
  X(Halt,          None,     None,     None,       Leave)  /* end the program */ \
  X(Fail,          Count,    None,     None,       Leave)  /* fault, with the frontend's own code A */ \
  /* Values of any type. One of the wrong type is a fault. */ \
  X(LoadText,      BoxOut,   Text,     None,       Next)   /* V[A] := T[B] */ \
  X(LoadNull,      BoxOut,   None,     None,       Next)   /* V[A] := null, which frees what it held */ \
  X(LoadFunction,  BoxOut,   Callable, None,       Next)   /* V[A] := callable B */ \
  X(Copy,          BoxOut,   BoxIn,    None,       Next)   /* V[A] := V[B] */ \
  X(Take,          BoxOut,   BoxOut,   None,       Next)   /* V[A] := V[B]; V[B] := null */ \
  X(BoxBool,       BoxOut,   IntIn,    None,       Next)   /* V[A] := the boolean I[B] */ \
  X(AsBool,        IntOut,   BoxIn,    None,       Next)   /* I[A] := the boolean V[B] */ \
  X(AsFloat,       FloatOut, BoxIn,    None,       Next)   /* F[A] := the number V[B] */ \
  X(IsBool,        IntOut,   BoxIn,    None,       Next)   /* I[A] := V[B] is a boolean */ \
  X(IsNull,        IntOut,   BoxIn,    None,       Next)   /* I[A] := V[B] is null */ \
  X(Equal,         IntOut,   BoxIn,    BoxIn,      Next)   /* I[A] := V[B] = V[C] */ \
  X(EqualText,     IntOut,   BoxIn,    Text,       Next)   /* I[A] := V[B] = T[C] */ \
  X(Add,           BoxOut,   BoxIn,    BoxIn,      Next)   /* V[A] := V[B] + V[C], two numbers or two texts */ \
  X(Multiply,      BoxOut,   BoxIn,    BoxIn,      Next)   /* V[A] := V[B] * V[C], numbers or a text and a count */ \
  X(AddText,       BoxOut,   BoxIn,    Text,       Next)   /* V[A] := V[B] + T[C] */ \
  X(AddSpelled,    BoxOut,   BoxIn,    FloatIn,    Next)   /* V[A] := the text V[B] + F[C] in digits */ \
  X(AddDigits,     BoxOut,   BoxIn,    IntIn,      Next)   /* V[A] := the text V[B] + I[C] in decimal */ \
  X(ToText,        BoxOut,   BoxIn,    None,       Next)   /* V[A] := what Print would write for V[B] */ \
  X(IntToText,     BoxOut,   IntIn,    None,       Next)   /* V[A] := I[B] in decimal */ \
  X(TextSize,      IntOut,   BoxIn,    None,       Next)   /* I[A] := the bytes in V[B] */ \
  X(CompareText,   IntOut,   BoxIn,    BoxIn,      Next)   /* I[A] := -1, 0 or 1, by code point */ \
  X(Print,         BoxIn,    None,     None,       Next)   /* write V[A] */ \
  X(PrintInt,      IntIn,    None,     None,       Next)   /* write I[A] */ \
  X(PrintText,     Text,     None,     None,       Next)   /* write T[A] */ \
  /* Lists, which the program numbers. Reading a missing element is a fault; writing one grows the list. */ \
  X(GetByte,       IntOut,   IntIn,    ByteList,   Next)   /* I[A] := list C [I[B]] */ \
  X(SetByte,       IntIn,    IntIn,    ByteList,   Next)   /* list C [I[B]] := I[A] */ \
  X(CountBytes,    IntOut,   None,     ByteList,   Next)   /* I[A] := the length of list C */ \
  X(ClearBytes,    None,     None,     ByteList,   Next)   /* empty list C */ \
  X(GetText,       BoxOut,   IntIn,    TextList,   Next)   /* V[A] := list C [I[B]] */ \
  X(SetText,       BoxIn,    IntIn,    TextList,   Next)   /* list C [I[B]] := V[A] */ \
  X(CountTexts,    IntOut,   None,     TextList,   Next)   /* I[A] := the length of list C */ \
  X(ClearTexts,    None,     None,     TextList,   Next)   /* empty list C */ \
  /* The operand stack. It has nested levels, and popping an empty level takes from those below. */ \
  X(Push,          BoxIn,    None,     None,       Next)   /* push V[A] */ \
  X(Pop,           BoxOut,   None,     None,       Next)   /* V[A] := pop */ \
  X(PopFloat,      FloatOut, None,     None,       Next)   /* F[A] := pop */ \
  X(OpenStack,     None,     None,     None,       Next)   /* start an empty level */ \
  X(CloseStack,    Count,    None,     None,       Next)   /* drop A levels and their values */ \
  X(CloseStackTop, None,     None,     None,       Next)   /* drop a level, but for its top value */ \
  /* Cells, one for each key, with shallow binding. Reading an unbound one is a fault. */ \
  X(LoadCell,      BoxOut,   Key,      None,       Next)   /* V[A] := cell B */ \
  X(LoadCellFloat, FloatOut, Key,      None,       Next)   /* F[A] := cell B */ \
  X(CheckCell,     None,     Key,      None,       Next)   /* read cell B, and drop the value */ \
  X(StoreCell,     BoxIn,    Key,      None,       Next)   /* cell B := V[A] */ \
  X(OpenScope,     None,     None,     None,       Next)   /* start a scope */ \
  X(SaveCell,      None,     Key,      None,       Next)   /* have the scope's end restore cell B */ \
  X(CloseScope,    Count,    None,     None,       Next)   /* end A scopes */ \
  X(BindMember,    None,     BoxIn,    Key,        Next)   /* if V[B] is a record with a member C: save cell C and store that */ \
  X(BindMembers,   None,     BoxIn,    None,       Next)   /* BindMember, for every member */ \
  X(ImportCells,   None,     BoxIn,    None,       Next)   /* BindMembers, as by ImportMember; V[B] must be a record */ \
  /* Records. A missing member is a fault. */ \
  X(NewRecord,     BoxOut,   Count,    None,       Next)   /* V[A] := an empty record, likely to get B members */ \
  X(AddMember,     BoxIn,    BoxIn,    Key,        Next)   /* SetMember, where V[B] is known to lack C */ \
  X(SetMember,     BoxIn,    BoxIn,    Key,        Next)   /* V[B].C := V[A] */ \
  X(GetMember,     BoxOut,   BoxIn,    Key,        Next)   /* V[A] := V[B].C */ \
  X(GetMemberFloat, FloatOut, BoxIn,   Key,        Next)   /* F[A] := V[B].C */ \
  X(ImportMember,  BoxOut,   BoxIn,    Key,        Next)   /* V[A] := V[B].C, and a function gets V[B] as its home */ \
  X(ImportMembers, BoxIn,    BoxIn,    None,       Next)   /* set in V[A] each ImportMember of V[B] */ \
  X(GetHome,       BoxOut,   BoxIn,    None,       Next)   /* V[A] := the home of the function V[B], or null */
// clang-format on

namespace polyrun::bytecode {

enum class Op : std::uint8_t {
#define POLYRUN_ENUMERATE(name, a, b, c, flow) name,
  POLYRUN_OPCODES(POLYRUN_ENUMERATE)
#undef POLYRUN_ENUMERATE
};

enum class Operand : std::uint8_t {
  None,
  IntIn,
  IntOut,
  FloatIn,
  FloatOut,
  BoxIn,
  BoxOut,
  /// A register that is written, of the callee's result type.
  Result,
  /// A register that is read, of this function's result type.
  Returned,
  /// An index into Function::arguments.
  Arguments,
  /// A signed 32-bit number.
  Immediate,
  Count,
  IntConst,
  FloatConst,
  Text,
  Target,
  Function,
  Native,
  Callable,
  Key,
  ByteList,
  TextList,
};

/// Where control goes: to the next instruction, there or to a target, or never to the next.
enum class Flow : std::uint8_t { Next, Branch, Leave };

struct OpInfo {
  std::string_view name;
  std::array<Operand, 3> operands;
  Flow flow;
};

inline constexpr std::array op_table = {
#define POLYRUN_DESCRIBE(name, a, b, c, flow) \
  OpInfo{#name, {Operand::a, Operand::b, Operand::c}, Flow::flow},
    POLYRUN_OPCODES(POLYRUN_DESCRIBE)
#undef POLYRUN_DESCRIBE
};

constexpr const OpInfo& info(Op op) {
  return op_table[static_cast<std::size_t>(op)];
}

constexpr bool has_target(Op op) {
  return info(op).operands[0] == Operand::Target;
}

/// The branch that is taken exactly when `branch` is not. The table lists them in pairs.
constexpr Op negated(Op branch) {
  constexpr int first = static_cast<int>(Op::IfEqualInt);
  return static_cast<Op>(first + ((static_cast<int>(branch) - first) ^ 1));
}

constexpr bool reads_register(Operand operand) {
  return operand == Operand::IntIn || operand == Operand::FloatIn || operand == Operand::BoxIn ||
         operand == Operand::Returned;
}

constexpr bool writes_register(Operand operand) {
  return operand == Operand::IntOut || operand == Operand::FloatOut || operand == Operand::BoxOut ||
         operand == Operand::Result;
}

}  // namespace polyrun::bytecode
