// Turns registers into SSA values, after Cytron and others (1991): a register gets a phi wherever
// a block that writes it stops dominating, and a walk down the dominator tree then knows the value
// of every register at every instruction. What each instruction becomes is left to a subclass.
#pragma once

#include <optional>
#include <vector>

#include "polyrun/ir/analysis/dominators.hpp"
#include "polyrun/ir/lift.hpp"

namespace polyrun::ir {

/// The registers that some instructions mention, numbered densely.
class MentionedRegisters {
 public:
  /// Parameters count as mentioned.
  MentionedRegisters(const bytecode::Function& function, Region region);

  const std::vector<Register>& all() const { return registers_; }
  std::size_t index_of(Register reg) const;

 private:
  std::vector<Register> registers_;
};

/// Calls `visit(register)` for each register that `instruction` may leave null by moving from it.
template <typename Visit>
void for_each_moved(const bytecode::Function& function, const bytecode::Instruction& instruction,
                    Visit&& visit) {
  if (info(instruction.op).operands[2] != bytecode::Operand::Arguments) return;
  const bytecode::Arguments list = function.argument_list(instruction.c);
  for (std::size_t i = 0; i < list.registers.size(); ++i) {
    if (list.is_moved(i)) visit(list.registers[i]);
  }
}

class SsaBuilder {
 public:
  SsaBuilder(bytecode::Program& program, const bytecode::Function& lifted, Region part);
  virtual ~SsaBuilder() = default;

  std::optional<Graph> build();

 protected:
  virtual NodeId initial_value(Register reg) = 0;
  virtual bool needs_phi(Register reg, std::uint32_t instruction) const = 0;
  /// Adds the nodes for one instruction. A branch or a jump must add its terminator.
  virtual void translate(const bytecode::Instruction& instruction) = 0;
  /// Called before the Jump node of a jump back.
  virtual void pay_step() {}
  /// `next` is the first instruction that is still to be run, and to be paid for.
  virtual void add_jump(std::uint32_t /*next*/) { add({Op::Jump}); }
  /// Adds the terminator of a block that leaves the region.
  virtual void add_exit() {}
  virtual NodeId read(Register reg) { return value_of(reg); }

  NodeId value_of(Register reg) const { return values_[mentioned.index_of(reg)]; }
  void set_value(Register reg, NodeId value);

  /// Adds a node to the current block, from the current instruction.
  NodeId add(Node node);
  /// The node for an operation, or for a variant of one.
  Node decode(const bytecode::Instruction& instruction);
  /// The value that an instruction puts in its register, if all it does is that.
  std::optional<NodeId> transferred_value(const bytecode::Instruction& instruction);

  const bytecode::Function& function;
  const Region region;
  const MentionedRegisters mentioned;
  Graph graph;
  std::uint32_t at = 0;
  bool too_large = false;

 private:
  /// What a block stands for. A latch is the second half of a jump back.
  struct Stretch {
    enum class Kind : std::uint8_t { Entry, Code, Latch, Exit } kind;
    std::uint32_t begin = 0;
    std::uint32_t end = begin;
  };

  struct Undo {
    std::size_t index;
    NodeId value;
  };

  void divide_into_blocks();
  void link_blocks(const std::vector<BlockId>& block_at);
  void drop_unreachable_blocks();
  void place_phis(const Dominators& dominators);
  void rename(const Dominators& dominators);
  void fill_block();
  NodeId constant_operand(bytecode::Operand kind, std::uint32_t value);

  /// By block.
  std::vector<Stretch> stretches_;
  BlockId block_ = entry_block;
  /// By mentioned register.
  std::vector<NodeId> values_;
  std::vector<Undo> undo_log_;
};

}  // namespace polyrun::ir
