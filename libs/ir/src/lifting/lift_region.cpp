// Lifting for native code. Whatever the interpreter does behind an instruction becomes a node:
//
//   GetMember v1 v1 next      v2 = GetMember v1 next   (with a frame state, to exit by)
//                             Retain v2
//                             Release v1
#include <algorithm>

#include "lifting/register_flow.hpp"
#include "polyrun/ir/lift.hpp"

namespace polyrun::ir {

namespace {

using bytecode::Instruction;

class RegionLifter final : public SsaBuilder {
 public:
  RegionLifter(bytecode::Program& program, Region part, Entry entry,
               std::span<const std::vector<Register>> owned_boxes)
      : SsaBuilder(program, program.functions[part.function], part),
        entry_(entry),
        owned_boxes_(owned_boxes),
        in_frame_(mentioned.all().size(), no_node) {
    graph.counts_references = true;
  }

  std::optional<Graph> run() {
    if (mentioned.all().size() > RegisterFlow::most_registers) return std::nullopt;
    flow_.emplace(function, region, mentioned);
    if (entry_ == Entry::Frame) {
      maybe_filled_ = flow_->maybe_filled_at_entry(owned_boxes_);
      constants_ = flow_->constants_at_entry();
    }
    return build();
  }

 private:
  bool is_observed(Register reg) const { return function.registers[reg].observed; }
  bool is_owned(Register reg) const {
    const std::vector<Register>& owned = owned_boxes_[region.function];
    return std::binary_search(owned.begin(), owned.end(), reg);
  }
  bool covers_function() const { return region.end - region.begin == function.code.size(); }

  NodeId initial_value(Register reg) override {
    const Type type = function.registers[reg].type;
    const std::size_t index = mentioned.index_of(reg);
    if (entry_ == Entry::Call && reg < function.parameter_count) {
      return add({Op::Parameter, type, {}, reg});
    }
    // An exit writes only the live registers, so a dead one may hold anything.
    const bool is_filled = is_owned(reg) ? maybe_filled_[index] : flow_->live_before(at)[index];
    if (entry_ == Entry::Frame && is_filled && !is_observed(reg)) {
      const bool is_constant = constants_.contains(reg) && !is_owned(reg);
      return in_frame_[index] = is_constant ? transferred_value(constants_.at(reg)).value()
                                            : add({Op::LoadRegister, type, {}, reg});
    }
    if (is_owned(reg)) in_frame_[index] = graph.null();
    return type == Type::Box ? graph.null() : graph.constant(Op::Constant, type, {});
  }

  bool needs_phi(Register reg, std::uint32_t instruction) const override {
    return !is_observed(reg) &&
           (is_owned(reg) || flow_->live_before(instruction)[mentioned.index_of(reg)]);
  }

  /// An observed register stays in the frame, where the frontend may look at any time.
  NodeId read(Register reg) override {
    if (!is_observed(reg)) return value_of(reg);
    return add({Op::LoadRegister, function.registers[reg].type, {}, reg});
  }

  void write(Register reg, NodeId value) {
    if (is_observed(reg)) {
      add({Op::StoreRegister, {}, {value}, reg});
    } else {
      set_value(reg, value);
    }
  }

  /// Gives `reg` a value whose reference, if it needs one, has been counted.
  void assign(Register reg, NodeId value) {
    const NodeId old = is_owned(reg) ? read(reg) : no_node;
    write(reg, value);
    if (old != no_node) count(Op::Release, old);
  }

  void count(Op op, NodeId value) {
    if (graph[value].type == Type::Box && value != graph.null()) add({op, {}, {value}});
  }

  /// Leaves out what the frame still holds from the entry.
  FrameState state_of(std::uint32_t instruction, const RegisterFlow::Set& live) {
    FrameState state = {instruction};
    for (std::size_t index = 0; index < mentioned.all().size(); ++index) {
      const Register reg = mentioned.all()[index];
      if (is_observed(reg) || !(live[index] || is_owned(reg))) continue;
      if (value_of(reg) != in_frame_[index]) state.entries.push_back({reg, value_of(reg)});
    }
    too_large |= (state_entries_ += state.entries.size()) > most_state_entries;
    return state;
  }

  NodeId add_with_state(Node node) {
    node.state = state_of(at, flow_->live_before(at));
    return add(std::move(node));
  }

  void pay_step() override { add_with_state({Op::Step}); }
  void add_jump(std::uint32_t next) override {
    add({.op = Op::Jump, .state = state_of(next, flow_->live_before(next))});
  }
  void add_exit() override { add_with_state({Op::Exit}); }

  void translate(const Instruction& instruction) override {
    if (const std::optional<NodeId> value = transferred_value(instruction)) {
      if (instruction.op == bytecode::Op::Take) {
        write(instruction.b, graph.null());
      } else if (is_owned(instruction.a)) {
        count(Op::Retain, *value);
      }
      return assign(instruction.a, *value);
    }
    Node node = decode(instruction);
    switch (node.op) {
      case Op::Halt:
      case Op::Fail: return add_exit();
      case Op::Return: return translate_return(instruction, std::move(node));
      case Op::Call: return translate_call(instruction, std::move(node));
      default: return translate_operation(instruction, std::move(node));
    }
  }

  void translate_operation(const Instruction& instruction, Node node) {
    const Register result = result_register(instruction);
    node.in_place = has_effect(instruction.op, effect::Appends) && result == instruction.b;
    const NodeId id = add_with_state(std::move(node));
    if (graph[id].op == Op::MakeRecord) pass_references(instruction);
    if (result == bytecode::no_register) return;
    if (graph[id].in_place) return write(result, id);
    if (graph[id].has_effect(effect::Lends) && is_owned(result)) count(Op::Retain, id);
    assign(result, id);
  }

  /// Gives the receiver a reference to each argument that it keeps.
  void pass_references(const Instruction& instruction) {
    const bytecode::Arguments list = function.argument_list(instruction.c);
    for (std::size_t i = 0; i < list.registers.size(); ++i) {
      if (!keeps_argument(instruction, i, owned_boxes_)) continue;
      if (list.is_moved(i)) {
        write(list.registers[i], graph.null());
      } else {
        count(Op::Retain, read(list.registers[i]));
      }
    }
  }

  void translate_call(const Instruction& call, Node node) {
    add_with_state({Op::EnterCall, {}, {}, call.b});
    pass_references(call);
    RegisterFlow::Set live = flow_->live_before(at + 1);
    if (node.type) live.reset(mentioned.index_of(call.a));
    node.state = state_of(at, live);
    const NodeId id = add(std::move(node));
    if (graph[id].type) assign(call.a, id);
  }

  void translate_return(const Instruction& instruction, Node node) {
    // A frame that the interpreter made may own registers that this region never mentions.
    if (entry_ == Entry::Frame && !covers_function()) return add_exit();
    const bool hands_on = function.result == Type::Box && is_owned(instruction.a);
    if (function.result == Type::Box && !hands_on) count(Op::Retain, node.inputs[0]);
    for (const Register reg : mentioned.all()) {
      if (is_owned(reg) && !(hands_on && reg == instruction.a)) count(Op::Release, read(reg));
    }
    add(std::move(node));
  }

  static constexpr std::size_t most_state_entries = 100'000;

  Entry entry_;
  std::span<const std::vector<Register>> owned_boxes_;
  std::optional<RegisterFlow> flow_;
  RegisterFlow::Set maybe_filled_;
  std::map<Register, Instruction> constants_;
  /// By mentioned register: what the frame holds already, so that an exit need not write it.
  std::vector<NodeId> in_frame_;
  std::size_t state_entries_ = 0;
};

}  // namespace

std::optional<Graph> lift_region(bytecode::Program& program, Region region, Entry entry,
                                 std::span<const std::vector<Register>> owned_boxes) {
  return RegionLifter(program, region, entry, owned_boxes).run();
}

}  // namespace polyrun::ir
