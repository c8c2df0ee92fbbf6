// The opcodes of the SSA form: every operation of the bytecode, and a few that have no instruction.
#pragma once

#include <optional>

#include "polyrun/bytecode/program.hpp"

// clang-format off
#define POLYRUN_IR_OPCODES(X) \
  /* Constants belong to no block. */ \
  X(Constant,      None,     Pure)                /* an integer, a float or null */ \
  X(Text,          Text,     GivesText)           /* a text constant */ \
  X(Function,      Callable, Pure)                /* a function value without a home */ \
  X(Parameter,     Count,    Pure) \
  X(Phi,           None,     Pure)                /* its Nth input, on coming from the Nth predecessor */ \
  X(Copy,          None,     Pure)                /* puts a constant in a register */ \
  X(LoadRegister,  Count,    ReadsObserved)       /* reads a register of the interpreter's frame */ \
  X(StoreRegister, Count,    WritesObserved) \
  X(Keep,          None,     Pure)                /* its input must stay in memory until here */ \
  /* These appear only on the way to native code. */ \
  X(Retain,        None,     WritesRecord)        /* counts one more reference */ \
  X(Release,       None,     WritesRecord)        /* counts one less, and frees at none */ \
  X(Step,          None,     Steps)               /* pays for a jump back */ \
  X(EnterCall,     Function, Steps)               /* pays the step, the depth and the frame of the Call that follows */ \
  X(Exit,          None,     Leaves | Faults)     /* goes on in the interpreter */ \
  X(MinFloat,      None,     Pure)                /* its first input if that is the lesser, or else its second */ \
  X(MaxFloat,      None,     Pure)                /* its first input if that is the greater, or else its second */ \
  X(CheckShape,    Shape,    Faults)              /* the address of a record; it exits unless that has the shape */ \
  X(LoadMember,    Count,    Lends)               /* the member at this position, from such an address */ \
  X(LoadMemberFloat, Count,  Faults) \
  /* A natural is a float that is whole and in [0, 2^53), held as an integer. These exit if they cannot give one. */ \
  X(ToNatural,     None,     Faults) \
  X(CheckNatural,  None,     Faults)              /* its input, an integer */ \
  X(Remainder,     None,     Faults) \
  X(ExactQuotient, None,     Faults)
// clang-format on

namespace polyrun::ir {

namespace effect = bytecode::effect;
using bytecode::Register;
using bytecode::Slot;
using bytecode::Type;

enum class Op : std::uint8_t {
#define POLYRUN_ENUMERATE(name, ...) name,
  POLYRUN_OPERATIONS(POLYRUN_ENUMERATE) POLYRUN_IR_OPCODES(POLYRUN_ENUMERATE)
#undef POLYRUN_ENUMERATE
};

struct OpInfo {
  std::string_view name;
  /// What Node::immediate stands for.
  bytecode::Operand immediate;
  effect::Set effects;
};

/// Whether an operand of an operation becomes Node::immediate, and not an input or a successor.
constexpr bool is_immediate(bytecode::Operand operand) {
  using enum bytecode::Operand;
  return !reads_register(operand) && !writes_register(operand) && operand != None &&
         operand != Target && operand != Arguments;
}

inline constexpr std::array op_table = [] {
  using namespace effect;
  const auto of_operation = [](bytecode::Op op) {
    OpInfo described = {info(op).name, bytecode::Operand::None, info(op).effects};
    for (const bytecode::Operand operand : info(op).operands) {
      if (is_immediate(operand)) described.immediate = operand;
    }
    return described;
  };
#define POLYRUN_OPERATION(name, ...) of_operation(bytecode::Op::name),
#define POLYRUN_DESCRIBE(name, immediate, effects) \
  OpInfo{#name, bytecode::Operand::immediate, (effects)},
  return std::array{POLYRUN_OPERATIONS(POLYRUN_OPERATION) POLYRUN_IR_OPCODES(POLYRUN_DESCRIBE)};
#undef POLYRUN_OPERATION
#undef POLYRUN_DESCRIBE
}();

constexpr const OpInfo& info(Op op) {
  return op_table[static_cast<std::size_t>(op)];
}

constexpr bool is_operation(Op op) {
  return op < Op::Constant;
}

/// Whether a node means what it does only in its own place, though it has no effect.
constexpr bool is_pinned(Op op) {
  return op == Op::Phi || op == Op::Parameter || op == Op::Keep || op == Op::Copy;
}

/// The parts of the machine that can change between two reads.
struct Memory {
  effect::Set read;
  effect::Set write;
};
inline constexpr std::array<Memory, 3> memories = {
    {{effect::ReadsLists, effect::WritesLists},
     {effect::ReadsCells, effect::WritesCells},
     {effect::ReadsObserved, effect::WritesObserved}}};

constexpr effect::Set writes_to_what_it_reads(effect::Set effects) {
  effect::Set writes = effect::Pure;
  for (const Memory memory : memories) writes |= (effects & memory.read) != 0 ? memory.write : 0;
  return writes;
}

// The operations have the same numbers in both sets.
constexpr Op from_bytecode(bytecode::Op op) {
  return static_cast<Op>(info(op).operation);
}

constexpr bytecode::Op to_bytecode(Op operation) {
  return static_cast<bytecode::Op>(operation);
}

}  // namespace polyrun::ir
