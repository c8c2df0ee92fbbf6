// The instruction set, as tables. The verifier, the disassembler, the optimiser and both tiers read
// them, so an opcode's operands and effects are described exactly once.
//
// Every register has one static type, and each operand names the type it takes:
//   I[x]  a 64-bit integer; truth values are 0 and 1
//   F[x]  an IEEE double
//   V[x]  a Box: any value. An F register may stand wherever a V is only read.
// K[x] is a constant, T[x] a text constant, and a bare letter the operand itself.
//
// A jump that is taken to itself or to an earlier instruction costs one step, as does each call.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

// The operations. These are also the opcodes of the SSA form.
// clang-format off
#define POLYRUN_OPERATIONS(X) \
  /* Integers. Overflow and division by zero are faults, which name their operands in order. */ \
  X(AddInt,         IntOut,   IntIn,     IntIn,     Faults)                    /* I[A] := I[B] + I[C] */ \
  X(SubInt,         IntOut,   IntIn,     IntIn,     Faults)                    /* I[A] := I[B] - I[C] */ \
  X(MulInt,         IntOut,   IntIn,     IntIn,     Faults)                    /* I[A] := I[B] * I[C] */ \
  X(DivInt,         IntOut,   IntIn,     IntIn,     Faults)                    /* I[A] := I[B] / I[C], toward zero */ \
  X(AddByte,        IntOut,   IntIn,     IntIn,     Commutes)                  /* I[A] := (I[B] + I[C]) mod 256 */ \
  X(SubByte,        IntOut,   IntIn,     IntIn,     Pure)                      /* I[A] := (I[B] - I[C]) mod 256 */ \
  X(MulByte,        IntOut,   IntIn,     IntIn,     Commutes)                  /* I[A] := (I[B] * I[C]) mod 256 */ \
  X(And,            IntOut,   IntIn,     IntIn,     Commutes | GivesTruth)     /* I[A] := I[B] and I[C], two truth values */ \
  X(Or,             IntOut,   IntIn,     IntIn,     Commutes | GivesTruth)     /* I[A] := I[B] or I[C], two truth values */ \
  X(Not,            IntOut,   IntIn,     None,      GivesTruth)                /* I[A] := not I[B], a truth value */ \
  X(EqualInt,       IntOut,   IntIn,     IntIn,     Commutes | GivesTruth)     /* I[A] := I[B] = I[C] */ \
  X(Expect,         IntIn,    Immediate, None,      Faults)                    /* fault unless I[A] = B */ \
  /* Floats. */ \
  X(IntToFloat,     FloatOut, IntIn,     None,      Pure)                      /* F[A] := I[B] */ \
  X(AddFloat,       FloatOut, FloatIn,   FloatIn,   Commutes)                  /* F[A] := F[B] + F[C] */ \
  X(SubFloat,       FloatOut, FloatIn,   FloatIn,   Pure)                      /* F[A] := F[B] - F[C] */ \
  X(MulFloat,       FloatOut, FloatIn,   FloatIn,   Commutes)                  /* F[A] := F[B] * F[C] */ \
  X(DivFloat,       FloatOut, FloatIn,   FloatIn,   Pure)                      /* F[A] := F[B] / F[C] */ \
  X(ModFloat,       FloatOut, FloatIn,   FloatIn,   Pure)                      /* F[A] := fmod(F[B], F[C]) */ \
  X(EqualFloat,     IntOut,   FloatIn,   FloatIn,   Commutes | GivesTruth)     /* I[A] := F[B] = F[C] */ \
  X(LessFloat,      IntOut,   FloatIn,   FloatIn,   GivesTruth)                /* I[A] := F[B] < F[C] */ \
  X(AtMostFloat,    IntOut,   FloatIn,   FloatIn,   GivesTruth)                /* I[A] := F[B] <= F[C] */ \
  /* Jumps, all to A. */ \
  X(Jump,           Target,   None,      None,      Leaves) \
  X(IfEqualInt,     Target,   IntIn,     IntIn,     Branches | Commutes)       /* I[B] = I[C] */ \
  X(IfLessInt,      Target,   IntIn,     IntIn,     Branches)                  /* I[B] < I[C] */ \
  X(IfEqualFloat,   Target,   FloatIn,   FloatIn,   Branches | Commutes)       /* F[B] = F[C] */ \
  X(IfLessFloat,    Target,   FloatIn,   FloatIn,   Branches)                  /* F[B] < F[C] */ \
  X(IfAtMostFloat,  Target,   FloatIn,   FloatIn,   Branches)                  /* F[B] <= F[C] */ \
  X(IfNull,         Target,   BoxIn,     None,      Branches)                  /* V[B] is null */ \
  X(IfFunction,     Target,   BoxIn,     Callable,  Branches)                  /* V[B] is a function value for callable C */ \
  /* Calls. A result has the callee's type; A is `no_register` if it has none. */ \
  X(Call,           Result,   Function,  Arguments, Anything)                  /* A := function B (arguments C) */ \
  X(CallNative,     Result,   Native,    Arguments, Anything)                  /* A := native B (arguments C); no step */ \
  X(Invoke,         BoxIn,    BoxIn,     None,      Anything)                  /* OpenScope; if V[A] is a function, BindMembers of V[B] and of its home and call it; else Push it */ \
  X(EnterInlined,   None,     None,      None,      Steps)                     /* pay the step and the depth of a call that was inlined here */ \
  X(Return,         Returned, None,      None,      Leaves)                    /* return A */ \
  X(Halt,           None,     None,      None,      Leaves)                    /* end the program */ \
  X(Fail,           Count,    None,      None,      Leaves | Faults)           /* fault, with the frontend's own code A */ \
  /* Values of any type. One of the wrong type is a fault. */ \
  X(BoxBool,        BoxOut,   IntIn,     None,      Lends)                     /* V[A] := the boolean I[B] */ \
  X(AsBool,         IntOut,   BoxIn,     None,      Faults | GivesTruth)       /* I[A] := the boolean V[B] */ \
  X(AsFloat,        FloatOut, BoxIn,     None,      Faults)                    /* F[A] := the number V[B] */ \
  X(IsBool,         IntOut,   BoxIn,     None,      GivesTruth)                /* I[A] := V[B] is a boolean */ \
  X(IsNull,         IntOut,   BoxIn,     None,      GivesTruth)                /* I[A] := V[B] is null */ \
  X(Equal,          IntOut,   BoxIn,     BoxIn,     Commutes | GivesTruth)     /* I[A] := V[B] = V[C] */ \
  X(Add,            BoxOut,   BoxIn,     BoxIn,     Builds | Appends)          /* V[A] := V[B] + V[C], two numbers or two texts */ \
  X(Multiply,       BoxOut,   BoxIn,     BoxIn,     Builds)                    /* V[A] := V[B] * V[C], numbers or a text and a count */ \
  X(AddSpelled,     BoxOut,   BoxIn,     FloatIn,   BuildsText | Appends)      /* V[A] := the text V[B] + F[C] in digits */ \
  X(AddDigits,      BoxOut,   BoxIn,     IntIn,     BuildsText | Appends)      /* V[A] := the text V[B] + I[C] in decimal */ \
  X(ToText,         BoxOut,   BoxIn,     None,      BuildsText)                /* V[A] := what Print would write for V[B] */ \
  X(IntToText,      BoxOut,   IntIn,     None,      BuildsText)                /* V[A] := I[B] in decimal */ \
  X(TextSize,       IntOut,   BoxIn,     None,      Faults)                    /* I[A] := the bytes in V[B] */ \
  X(CompareText,    IntOut,   BoxIn,     BoxIn,     Faults)                    /* I[A] := -1, 0 or 1, by code point */ \
  X(Print,          BoxIn,    None,      None,      Prints)                    /* write V[A] */ \
  X(PrintInt,       IntIn,    None,      None,      Prints)                    /* write I[A] */ \
  /* Lists, which the program numbers. Reading a missing element is a fault; writing one grows the list. */ \
  X(GetByte,        IntOut,   IntIn,     ByteList,  ReadsLists | Faults)       /* I[A] := list C [I[B]] */ \
  X(SetByte,        IntIn,    IntIn,     ByteList,  WritesLists | Builds)      /* list C [I[B]] := I[A] */ \
  X(CountBytes,     IntOut,   None,      ByteList,  ReadsLists)                /* I[A] := the length of list C */ \
  X(ClearBytes,     None,     None,      ByteList,  WritesLists)               /* empty list C */ \
  X(GetText,        BoxOut,   IntIn,     TextList,  ReadsLists | Faults | Lends | GivesText) /* V[A] := list C [I[B]] */ \
  X(SetText,        BoxIn,    IntIn,     TextList,  WritesLists | Builds)      /* list C [I[B]] := V[A] */ \
  X(CountTexts,     IntOut,   None,      TextList,  ReadsLists)                /* I[A] := the length of list C */ \
  X(ClearTexts,     None,     None,      TextList,  WritesLists)               /* empty list C */ \
  /* The operand stack. It has nested levels, and popping an empty level takes from those below. */ \
  X(Push,           BoxIn,    None,      None,      UsesStack | Allocates)     /* push V[A] */ \
  X(Pop,            BoxOut,   None,      None,      UsesStack | Faults)        /* V[A] := pop */ \
  X(PopFloat,       FloatOut, None,      None,      UsesStack | Faults)        /* F[A] := pop */ \
  X(OpenStack,      None,     None,      None,      UsesStack | Allocates)     /* start an empty level */ \
  X(CloseStack,     Count,    None,      None,      UsesStack)                 /* drop A levels and their values */ \
  X(CloseStackTop,  None,     None,      None,      UsesStack)                 /* drop a level, but for its top value */ \
  /* Cells, one for each key, with shallow binding. Reading an unbound one is a fault. */ \
  X(LoadCell,       BoxOut,   Key,       None,      ReadsCells | Faults | Lends) /* V[A] := cell B */ \
  X(LoadCellFloat,  FloatOut, Key,       None,      ReadsCells | Faults)       /* F[A] := cell B */ \
  X(CheckCell,      None,     Key,       None,      ReadsCells | Faults)       /* read cell B, and drop the value */ \
  X(MemberOrCell,   BoxOut,   BoxIn,     Key,       ReadsCells | Faults | Lends) /* V[A] := V[B].C if there is one, else cell C */ \
  X(StoreCell,      BoxIn,    Key,       None,      WritesCells)               /* cell B := V[A] */ \
  X(OpenScope,      None,     None,      None,      WritesCells | Allocates)   /* start a scope */ \
  X(SaveCell,       None,     Key,       None,      WritesCells | Allocates)   /* have the scope's end restore cell B */ \
  X(CloseScope,     Count,    None,      None,      WritesCells)               /* end A scopes */ \
  X(BindMember,     None,     BoxIn,     Key,       WritesCells | Allocates)   /* if V[B] is a record with a member C: save cell C and store that */ \
  X(BindMembers,    None,     BoxIn,     None,      WritesCells | Allocates)   /* BindMember, for every member */ \
  X(ImportCells,    None,     BoxIn,     None,      WritesCells | Builds)      /* BindMembers, as by ImportMember; V[B] must be a record */ \
  /* Records. None is read until it is complete, and none is changed after that. A missing member is a fault. */ \
  X(MakeRecord,     BoxOut,   Shape,     Arguments, Allocates | GivesRecord)   /* V[A] := a record with the keys B and the values C */ \
  X(NewRecord,      BoxOut,   Count,     None,      Allocates | GivesRecord)   /* V[A] := an empty record, likely to get B members */ \
  X(SetMember,      BoxIn,    BoxIn,     Key,       WritesRecord | Builds)     /* V[B].C := V[A] */ \
  X(GetMember,      BoxOut,   BoxIn,     Key,       Faults | Lends)            /* V[A] := V[B].C */ \
  X(GetMemberFloat, FloatOut, BoxIn,     Key,       Faults)                    /* F[A] := V[B].C */ \
  X(ImportMember,   BoxOut,   BoxIn,     Key,       Builds)                    /* V[A] := V[B].C, and a function gets V[B] as its home */ \
  X(ImportMembers,  BoxIn,    BoxIn,     None,      WritesRecord | Builds)     /* set in V[A] each ImportMember of V[B] */ \
  X(GetHome,        BoxOut,   BoxIn,     None,      Faults | Lends)            /* V[A] := the home of the function V[B], or null */

// Instructions that only fill a register. The SSA form has no registers, and so none of these.
#define POLYRUN_TRANSFERS(X) \
  X(LoadInt,        IntOut,   IntConst,   None, Pure)   /* I[A] := K[B] */ \
  X(LoadFloat,      FloatOut, FloatConst, None, Pure)   /* F[A] := K[B] */ \
  X(LoadText,       BoxOut,   Text,       None, Lends)  /* V[A] := T[B] */ \
  X(LoadNull,       BoxOut,   None,       None, Lends)  /* V[A] := null, which frees what it held */ \
  X(LoadFunction,   BoxOut,   Callable,   None, Lends)  /* V[A] := callable B */ \
  X(MoveInt,        IntOut,   IntIn,      None, Pure)   /* I[A] := I[B] */ \
  X(MoveFloat,      FloatOut, FloatIn,    None, Pure)   /* F[A] := F[B] */ \
  X(Copy,           BoxOut,   BoxIn,      None, Lends)  /* V[A] := V[B] */ \
  X(Take,           BoxOut,   BoxOut,     None, Pure)   /* V[A] := V[B]; V[B] := null */

// Other spellings of an operation, which save the interpreter an instruction. One may hold a constant
// in place of a register, take its two inputs the other way round, or jump when the test fails.
#define POLYRUN_VARIANTS(X) \
  X(AddIntK,             IntOut,   IntIn,   Immediate,  AddInt,        Direct) \
  X(MulIntK,             IntOut,   IntIn,   Immediate,  MulInt,        Direct) \
  X(DivIntK,             IntOut,   IntIn,   Immediate,  DivInt,        Direct) /* C >= 2 */ \
  X(AddByteK,            IntOut,   IntIn,   Immediate,  AddByte,       Direct) \
  X(MulByteK,            IntOut,   IntIn,   Immediate,  MulByte,       Direct) \
  X(AddFloatK,           FloatOut, FloatIn, FloatConst, AddFloat,      Direct) \
  X(MulFloatK,           FloatOut, FloatIn, FloatConst, MulFloat,      Direct) \
  X(DivFloatK,           FloatOut, FloatIn, FloatConst, DivFloat,      Direct) \
  X(ModFloatK,           FloatOut, FloatIn, FloatConst, ModFloat,      Direct) /* K[C] suits Divisor */ \
  X(KSubFloat,           FloatOut, FloatIn, FloatConst, SubFloat,      Swapped) \
  X(KDivFloat,           FloatOut, FloatIn, FloatConst, DivFloat,      Swapped) \
  X(EqualFloatK,         IntOut,   FloatIn, FloatConst, EqualFloat,    Direct) \
  X(LessFloatK,          IntOut,   FloatIn, FloatConst, LessFloat,     Direct) \
  X(AtMostFloatK,        IntOut,   FloatIn, FloatConst, AtMostFloat,   Direct) \
  X(GreaterFloatK,       IntOut,   FloatIn, FloatConst, LessFloat,     Swapped) \
  X(AtLeastFloatK,       IntOut,   FloatIn, FloatConst, AtMostFloat,   Swapped) \
  X(EqualText,           IntOut,   BoxIn,   Text,       Equal,         Direct) \
  X(AddText,             BoxOut,   BoxIn,   Text,       Add,           Direct) \
  X(PrintText,           Text,     None,    None,       Print,         Direct) \
  X(UnlessEqualInt,      Target,   IntIn,   IntIn,      IfEqualInt,    Negated) \
  X(UnlessLessInt,       Target,   IntIn,   IntIn,      IfLessInt,     Negated) \
  X(IfEqualIntK,         Target,   IntIn,   Immediate,  IfEqualInt,    Direct) \
  X(UnlessEqualIntK,     Target,   IntIn,   Immediate,  IfEqualInt,    Negated) \
  X(IfLessIntK,          Target,   IntIn,   Immediate,  IfLessInt,     Direct) \
  X(UnlessLessIntK,      Target,   IntIn,   Immediate,  IfLessInt,     Negated) \
  X(IfGreaterIntK,       Target,   IntIn,   Immediate,  IfLessInt,     Swapped) \
  X(UnlessGreaterIntK,   Target,   IntIn,   Immediate,  IfLessInt,     Swapped | Negated) \
  X(UnlessEqualFloat,    Target,   FloatIn, FloatIn,    IfEqualFloat,  Negated) \
  X(UnlessLessFloat,     Target,   FloatIn, FloatIn,    IfLessFloat,   Negated) \
  X(UnlessAtMostFloat,   Target,   FloatIn, FloatIn,    IfAtMostFloat, Negated) \
  X(IfEqualFloatK,       Target,   FloatIn, FloatConst, IfEqualFloat,  Direct) \
  X(UnlessEqualFloatK,   Target,   FloatIn, FloatConst, IfEqualFloat,  Negated) \
  X(IfLessFloatK,        Target,   FloatIn, FloatConst, IfLessFloat,   Direct) \
  X(UnlessLessFloatK,    Target,   FloatIn, FloatConst, IfLessFloat,   Negated) \
  X(IfAtMostFloatK,      Target,   FloatIn, FloatConst, IfAtMostFloat, Direct) \
  X(UnlessAtMostFloatK,  Target,   FloatIn, FloatConst, IfAtMostFloat, Negated) \
  X(IfGreaterFloatK,     Target,   FloatIn, FloatConst, IfLessFloat,   Swapped) \
  X(UnlessGreaterFloatK, Target,   FloatIn, FloatConst, IfLessFloat,   Swapped | Negated) \
  X(IfAtLeastFloatK,     Target,   FloatIn, FloatConst, IfAtMostFloat, Swapped) \
  X(UnlessAtLeastFloatK, Target,   FloatIn, FloatConst, IfAtMostFloat, Swapped | Negated) \
  X(UnlessNull,          Target,   BoxIn,   None,       IfNull,        Negated) \
  X(UnlessFunction,      Target,   BoxIn,   Callable,   IfFunction,    Negated)
// clang-format on

namespace polyrun::bytecode {

/// What an opcode does beyond computing its result, and what is known of that result.
namespace effect {

using Set = std::uint32_t;

enum Flag : Set {
  Pure = 0,
  Faults = 1 << 0,
  /// It takes memory, and so may pass the limit.
  Allocates = 1 << 1,
  Steps = 1 << 2,
  Prints = 1 << 3,
  UsesStack = 1 << 4,
  ReadsLists = 1 << 5,
  WritesLists = 1 << 6,
  ReadsCells = 1 << 7,
  WritesCells = 1 << 8,
  WritesRecord = 1 << 9,
  /// These two concern the registers that the frontend observes.
  ReadsObserved = 1 << 10,
  WritesObserved = 1 << 11,

  /// Control goes to the target or to the next instruction.
  Branches = 1 << 12,
  /// Control never goes to the next instruction.
  Leaves = 1 << 13,

  Commutes = 1 << 14,
  /// Its result is held by something else already, so a borrowed register may receive it.
  Lends = 1 << 15,
  /// If its result replaces its first input, that text may grow in place.
  Appends = 1 << 16,
  GivesTruth = 1 << 17,
  GivesText = 1 << 18,
  GivesRecord = 1 << 19,

  Builds = Faults | Allocates,
  BuildsText = Builds | GivesText,
  Reads = ReadsLists | ReadsCells | ReadsObserved,
  Writes = Prints | UsesStack | WritesLists | WritesCells | WritesRecord | WritesObserved,
  Anything = Faults | Allocates | Steps | Reads | Writes,
};

}  // namespace effect

enum class Op : std::uint8_t {
#define POLYRUN_ENUMERATE(name, ...) name,
  POLYRUN_OPERATIONS(POLYRUN_ENUMERATE) POLYRUN_TRANSFERS(POLYRUN_ENUMERATE)
      POLYRUN_VARIANTS(POLYRUN_ENUMERATE)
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
  Shape,
  ByteList,
  TextList,
};

/// How a variant differs from its operation, apart from its operands.
enum Spelling : std::uint8_t { Direct = 0, Swapped = 1, Negated = 2 };

struct OpInfo {
  std::string_view name;
  std::array<Operand, 3> operands;
  effect::Set effects;
  /// The operation that a variant spells. Any other opcode is its own.
  Op operation;
  unsigned spelling;
};

inline constexpr std::array op_table = [] {
  using namespace effect;
#define POLYRUN_DESCRIBE(name, a, b, c, effects) \
  OpInfo{#name, {Operand::a, Operand::b, Operand::c}, (effects), Op::name, Direct},
#define POLYRUN_DESCRIBE_VARIANT(name, a, b, c, operation, spelling) \
  OpInfo{#name, {Operand::a, Operand::b, Operand::c}, Pure, Op::operation, (spelling)},
  std::array table = {POLYRUN_OPERATIONS(POLYRUN_DESCRIBE) POLYRUN_TRANSFERS(POLYRUN_DESCRIBE)
                          POLYRUN_VARIANTS(POLYRUN_DESCRIBE_VARIANT)};
#undef POLYRUN_DESCRIBE
#undef POLYRUN_DESCRIBE_VARIANT
  for (OpInfo& each : table) each.effects = table[static_cast<std::size_t>(each.operation)].effects;
  return table;
}();

constexpr const OpInfo& info(Op op) {
  return op_table[static_cast<std::size_t>(op)];
}

constexpr bool has_effect(Op op, effect::Set any_of) {
  return (info(op).effects & any_of) != 0;
}

constexpr bool has_target(Op op) {
  return info(op).operands[0] == Operand::Target;
}

/// Whether control can do anything but go on to the next instruction.
constexpr bool ends_block(Op op) {
  return has_effect(op, effect::Branches | effect::Leaves);
}

constexpr bool is_variant(Op op) {
  return info(op).operation != op;
}

/// The branch that is taken exactly when `branch` is not. With a NaN, "not less" differs from
/// "at least", which is why each test has an `Unless` variant.
constexpr Op negated(Op branch) {
  const OpInfo& wanted = info(branch);
  for (std::size_t index = op_table.size(); index-- > 0;) {
    const OpInfo& each = op_table[index];
    if (each.operation == wanted.operation && each.spelling == (wanted.spelling ^ Negated) &&
        each.operands[2] == wanted.operands[2]) {
      return static_cast<Op>(index);
    }
  }
  return branch;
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
