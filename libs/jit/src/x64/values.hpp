// Gets the values of a graph to where an instruction needs them: from their registers, their stack
// slots, or the constants that follow the code.
#pragma once

#include <map>
#include <span>

#include "polyrun/ir/parallel_moves.hpp"
#include "x64/conventions.hpp"

namespace polyrun::jit::x64 {

using ir::NodeId;

class Values {
 public:
  Values(x86::Assembler& as, const ir::Graph& graph, const RegisterAllocation& allocation,
         vm::LinkedProgram& program)
      : as_(as), graph_(graph), allocation_(allocation), program_(program) {}

  /// A register, memory, or for a small integer an immediate.
  asmjit::Operand operand(NodeId value);
  /// The value's own register of that kind, or else `scratch` after loading it.
  Gp in_general(NodeId value, Gp scratch);
  Xmm in_float(NodeId value, Xmm scratch);
  /// For the right side of an instruction on floats.
  asmjit::Operand float_operand(NodeId value, Xmm scratch);

  /// Where to compute a result: its own register, if it has one.
  Gp general_result(NodeId value, Gp scratch) const;
  Xmm float_result(NodeId value, Xmm scratch) const;

  /// Copies 64 bits between any two places. From memory to memory it overwrites rdx.
  void move(const asmjit::Operand& to, const asmjit::Operand& from);
  void load(const asmjit::Operand& to, NodeId value) { move(to, operand(value)); }
  void define(NodeId value, const asmjit::Operand& from) { move(operand(value), from); }
  /// As if all at once. Overwrites rax and rdx.
  void move_all(std::span<const Location> destinations, std::span<const NodeId> values);
  void move_all(std::vector<ir::Move<Location>> moves);

  static asmjit::Operand operand(Location location);
  Slot constant_bits(NodeId constant);
  Mem constant(std::uint64_t bits);
  void emit_constants();

 private:
  x86::Assembler& as_;
  const ir::Graph& graph_;
  const RegisterAllocation& allocation_;
  vm::LinkedProgram& program_;
  std::map<std::uint64_t, Label> constants_;
};

inline bool is_general(const asmjit::Operand& operand) {
  return x86::Reg::isGp(operand);
}

inline bool is_float(const asmjit::Operand& operand) {
  return x86::Reg::isXmm(operand);
}

}  // namespace polyrun::jit::x64
