// Lifting for the optimiser.
#include "polyrun/ir/lift.hpp"

#include "lifting/ssa_builder.hpp"

namespace polyrun::ir {

namespace {

class FunctionLifter final : public SsaBuilder {
 public:
  using SsaBuilder::SsaBuilder;

 private:
  NodeId initial_value(Register reg) override {
    const Type type = function.registers[reg].type;
    if (reg < function.parameter_count) return add({Op::Parameter, type, {}, reg});
    if (function.registers[reg].observed) return add({Op::LoadRegister, type, {}, reg});
    return type == Type::Box ? graph.null() : graph.constant(Op::Constant, type, {});
  }

  bool needs_phi(Register, std::uint32_t) const override { return true; }

  void translate(const bytecode::Instruction& instruction) override {
    const Register result = result_register(instruction);
    if (const std::optional<NodeId> value = transferred_value(instruction)) {
      if (instruction.op == bytecode::Op::Take) write(instruction.b, graph.null());
      let_go(result);
      return write(result, *value);
    }

    Node node = decode(instruction);
    for_each_moved(function, instruction, [&](Register reg) { write(reg, graph.null()); });
    if (result != bytecode::no_register) let_go(result);
    if (node.op == Op::Return || node.op == Op::Halt) {
      too_large |= (exit_work_ += mentioned.all().size()) > most_exit_work;
      for (const Register reg : mentioned.all()) let_go(reg);
    }
    const NodeId id = add(std::move(node));
    if (result != bytecode::no_register) write(result, id);
    // Past a check, its register is known to hold what was expected.
    if (instruction.op == bytecode::Op::Expect) {
      set_value(instruction.a, graph.integer(static_cast<std::int32_t>(instruction.b)));
    }
  }

  void write(Register reg, NodeId value) {
    set_value(reg, value);
    if (function.registers[reg].observed) add({Op::StoreRegister, {}, {value}, reg});
  }

  void let_go(Register reg) {
    if (function.registers[reg].type != Type::Box || function.registers[reg].observed) return;
    const NodeId value = value_of(reg);
    if (graph[value].type == Type::Box && !graph[value].is_constant()) add({Op::Keep, {}, {value}});
  }

  /// Each way out looks at every register.
  static constexpr std::size_t most_exit_work = 1'000'000;
  std::size_t exit_work_ = 0;
};

}  // namespace

std::optional<Graph> lift(bytecode::Program& program, const bytecode::Function& function) {
  const Region whole = {0, 0, static_cast<std::uint32_t>(function.code.size()), 0};
  return FunctionLifter(program, function, whole).build();
}

}  // namespace polyrun::ir
