#include "lowering/lower.hpp"

#include <algorithm>
#include <utility>

#include "lowering/register_assignment.hpp"
#include "lowering/selection.hpp"
#include "polyrun/bytecode/builder.hpp"
#include "polyrun/ir/parallel_moves.hpp"

namespace polyrun::ir {

namespace {

using bytecode::Instruction;
using bytecode::no_register;
using bytecode::Operand;
using Code = std::vector<Instruction>;

/// The code of an edge, which will go right before the block that it leads to.
struct WaitingEdge {
  std::uint32_t label;
  Code code;
  Origin origin;
};

class Lowering {
 public:
  Lowering(const Graph& graph, const bytecode::Function& original,
           std::span<const std::uint32_t> owned_parameters)
      : graph_(graph),
        owned_parameters_(owned_parameters),
        liveness_(graph),
        assignment_(assign_registers(graph, liveness_, original)),
        function_{.name = original.name,
                  .parameter_count = original.parameter_count,
                  .result = original.result,
                  .inlined = graph.inlined},
        label_targets_(graph.block_count()),
        waiting_edges_(graph.block_count()) {}

  bytecode::Function run() && {
    for (BlockId block = 0; block < graph_.block_count(); ++block) {
      emit_edges_into(block);
      label_targets_[block] = here();
      if (block != skipped_latch_) lower_block(block);
    }
    for (Instruction& instruction : function_.code) {
      if (has_target(instruction.op)) instruction.a = label_targets_[instruction.a];
    }
    function_.registers = std::move(assignment_.registers);
    return std::move(function_);
  }

 private:
  std::uint32_t here() const { return static_cast<std::uint32_t>(function_.code.size()); }
  Register reg(NodeId value) const { return assignment_.register_of[value]; }
  bool is_owned(NodeId id) const {
    return graph_[id].type == Type::Box && !graph_[id].borrowed && !graph_[id].is_constant();
  }
  bool dies_at(NodeId value, NodeId user) const {
    return is_owned(value) && !liveness_.outlives(value, user);
  }

  void emit(Instruction instruction) {
    instruction.site = origin_.site;
    function_.code.push_back(instruction);
    if (!function_.inlined.empty()) function_.inlined_at.push_back(origin_.inlined);
  }
  void emit(const Code& code) {
    for (const Instruction& instruction : code) emit(instruction);
  }

  void emit_edges_into(BlockId block) {
    for (const WaitingEdge& edge : waiting_edges_[block]) {
      label_targets_[edge.label] = here();
      origin_ = edge.origin;
      emit(edge.code);
      if (&edge != &waiting_edges_[block].back()) emit({bytecode::Op::Jump, block});
    }
  }

  /// Whether code can go right before `block` without anything running into it.
  bool has_gap_before(BlockId block) const {
    const Block& before = graph_.blocks[block - 1];
    const bool may_be_skipped = graph_[before.nodes.front()].op == Op::Jump;
    return !may_be_skipped &&
           std::count(before.successors.begin(), before.successors.end(), block) == 0;
  }

  void lower_block(BlockId block) {
    const std::vector<BlockId>& sources = graph_.blocks[block].predecessors;
    if (sources.size() == 1) emit(edge_code(sources.front(), block));
    for (const NodeId id : graph_.blocks[block].nodes) {
      const Node& node = graph_[id];
      if (node.op == Op::Phi) continue;
      origin_ = node.origin;
      if (node.op == Op::Jump) return lower_jump(block, graph_.blocks[block].successors.front());
      if (node.has_effect(effect::Branches)) return lower_branch(block);
      lower_node(id);
    }
  }

  void lower_node(NodeId id) {
    const Node& node = graph_[id];
    std::vector<NodeId> dying;
    for (const NodeId input : node.inputs) {
      if (dies_at(input, id) && std::count(dying.begin(), dying.end(), input) == 0) {
        dying.push_back(input);
      }
    }
    if (is_operation(node.op)) {
      emit(encode(node, dying));
    } else if (node.op == Op::LoadRegister) {
      emit({bytecode::move_op(node.type.value()), reg(id), node.immediate});
    } else if (node.op == Op::StoreRegister || node.op == Op::Copy) {
      emit(transfer(node.op == Op::Copy ? reg(id) : node.immediate, node.inputs[0]));
    }
    if (node.is_terminator()) return;
    if (node.type) {
      // Writing the result has let go of whatever was in its register.
      std::erase_if(dying, [&](NodeId input) { return reg(input) == reg(id); });
      if (is_owned(id) && !is_used(id)) dying.push_back(id);
      if (is_operation(node.op)) function_.code.back().a = reg(id);
    }
    for (const NodeId value : dying) emit({bytecode::Op::LoadNull, reg(value)});
  }

  bool is_used(NodeId id) const {
    const Position written = liveness_.position(id) + (graph_[id].op == Op::Parameter ? 0 : 1);
    return liveness_.range(id).covers(written + 1);
  }

  /// All but the result and the target. The inputs that it takes over are removed from `dying`.
  Instruction encode(const Node& node, std::vector<NodeId>& dying) {
    const auto [op, absorbed] = select(graph_, node);
    std::vector<NodeId> inputs = node.inputs;
    if (absorbed) std::swap(inputs[*absorbed], inputs.back());
    Instruction instruction = {op};
    std::size_t next = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const Operand kind = info(op).operands[i];
      std::uint32_t& operand = instruction.operand(i);
      if (kind == Operand::Arguments) {
        operand = argument_list(node, dying);
      } else if (is_immediate(kind)) {
        operand = absorbed ? constant_operand(kind, graph_[inputs.back()]) : node.immediate;
      } else if (reads_register(kind) || kind == Operand::Result) {
        operand = reads_register(kind) && next < inputs.size() ? reg(inputs[next++]) : no_register;
      }
    }
    return instruction;
  }

  std::uint32_t argument_list(const Node& node, std::vector<NodeId>& dying) {
    const std::uint32_t kept = node.op == Op::Call         ? owned_parameters_[node.immediate]
                               : node.op == Op::MakeRecord ? ~0U
                                                           : 0;
    std::vector<Register> registers;
    std::uint32_t moved = 0;
    for (const NodeId input : node.inputs) {
      const bool can_move = bytecode::Arguments{{}, kept}.is_moved(registers.size()) &&
                            std::count(node.inputs.begin(), node.inputs.end(), input) == 1;
      if (can_move && std::erase(dying, input) != 0) moved |= 1U << registers.size();
      registers.push_back(reg(input));
    }
    return function_.add_argument_list({registers, moved});
  }

  std::uint32_t constant_operand(Operand kind, const Node& constant) {
    if (kind == Operand::Text) return constant.immediate;
    if (kind == Operand::Immediate) return static_cast<std::uint32_t>(constant.constant.integer);
    return graph_.program->add_constant(constant.constant);
  }

  Register spare(bytecode::RegisterInfo like) {
    Register& chosen = spares_[like.borrowed ? 3 : static_cast<std::size_t>(like.type)];
    if (chosen == no_register) {
      chosen = static_cast<Register>(assignment_.registers.size());
      assignment_.registers.push_back({like.type, false, like.borrowed});
    }
    return chosen;
  }

  /// Copies a value, which may be a constant.
  Code transfer(Register to, NodeId value) {
    using enum bytecode::Op;
    const Type type = assignment_.registers[to].type;
    const Node& node = graph_[value];
    if (!node.is_constant()) return {{bytecode::move_op(type), to, reg(value)}};
    if (node.op == Op::Text) return {{LoadText, to, node.immediate}};
    if (node.op == Op::Function) return {{LoadFunction, to, node.immediate}};
    if (node.type == Type::Box) return {{LoadNull, to}};
    const std::uint32_t constant = graph_.program->add_constant(node.constant);
    if (type != Type::Box) return {{type == Type::Int ? LoadInt : LoadFloat, to, constant}};
    const Register number = spare({Type::Float});
    return {{LoadFloat, number, constant}, {Copy, to, number}};
  }

  /// The registers of the owned values that are live at the end of `from`, and not in `to`.
  std::vector<Register> dying_on_edge(BlockId from, BlockId to) const {
    std::vector<Register> dying;
    const auto consider = [&](NodeId value) {
      const std::vector<NodeId>& needed = liveness_.live_in(to);
      if (is_owned(value) && std::count(needed.begin(), needed.end(), value) == 0 &&
          std::count(dying.begin(), dying.end(), reg(value)) == 0) {
        dying.push_back(reg(value));
      }
    };
    for (const NodeId input : graph_[graph_.terminator(from)].inputs) consider(input);
    for (const BlockId successor : graph_.blocks[from].successors) {
      if (successor != to) {
        for (const NodeId value : liveness_.live_in(successor)) consider(value);
      }
      for (const NodeId phi : graph_.phis(successor)) {
        consider(graph_[phi].inputs[graph_.predecessor_index(from, successor)]);
      }
    }
    return dying;
  }

  Code edge_code(BlockId from, BlockId to) {
    std::vector<Register> dying = dying_on_edge(from, to);
    std::vector<Move<Register>> moves;
    Code constants;
    for (const NodeId phi : graph_.phis(to)) {
      const NodeId input = graph_[phi].inputs[graph_.predecessor_index(from, to)];
      if (!graph_[input].is_constant()) {
        moves.push_back({reg(phi), reg(input)});
        if (reg(phi) == reg(input)) std::erase(dying, reg(phi));
        continue;
      }
      for (const Instruction& part : transfer(reg(phi), input)) constants.push_back(part);
    }
    moves = order_moves(std::move(moves),
                        [&](Register like) { return spare(assignment_.registers[like]); });

    Code code;
    for (auto move = moves.begin(); move != moves.end(); ++move) {
      const bool is_last_read = std::none_of(
          move + 1, moves.end(), [&](const auto& later) { return later.from == move->from; });
      const bool takes = is_owned_register(move->to) &&
                         (move->from == spares_[static_cast<std::size_t>(Type::Box)] ||
                          (is_last_read && std::erase(dying, move->from) != 0));
      const Type type = assignment_.registers[move->to].type;
      code.push_back({takes ? bytecode::Op::Take : bytecode::move_op(type), move->to, move->from});
      std::erase(dying, move->to);
    }
    for (const Instruction& load : constants) {
      code.push_back(load);
      std::erase(dying, load.a);
    }
    for (const Register dead : dying) code.push_back({bytecode::Op::LoadNull, dead});
    return code;
  }

  bool is_owned_register(Register candidate) const {
    const bytecode::RegisterInfo& about = assignment_.registers[candidate];
    return about.type == Type::Box && !about.borrowed;
  }

  /// The code of an edge goes at the start of its block, if nothing else leads there.
  Code code_before_jump(BlockId from, BlockId to) {
    return graph_.blocks[to].predecessors.size() == 1 ? Code() : edge_code(from, to);
  }

  void lower_jump(BlockId from, BlockId to) {
    emit(code_before_jump(from, to));
    if (to != from + 1) emit({bytecode::Op::Jump, to});
  }

  /// Whether the block after `from` only jumps back, so that the branch can do that itself.
  bool is_bare_latch(BlockId from) {
    const Block& latch = graph_.blocks[from + 1];
    return latch.predecessors == std::vector{from} && graph_[latch.nodes.front()].op == Op::Jump &&
           latch.successors.front() <= from && edge_code(from, from + 1).empty() &&
           code_before_jump(from + 1, latch.successors.front()).empty();
  }

  void lower_branch(BlockId block) {
    std::vector<NodeId> none;
    Instruction branch = encode(graph_[graph_.terminator(block)], none);
    BlockId taken = graph_.blocks[block].successors[0];
    BlockId otherwise = graph_.blocks[block].successors[1];
    const auto invert = [&] {
      std::swap(taken, otherwise);
      branch.op = negated(branch.op);
    };
    if (taken == block + 1) invert();

    if (otherwise == block + 1 && is_bare_latch(block)) {
      invert();
      skipped_latch_ = taken;
      // A test cannot fail, but the step of the jump can.
      origin_ = graph_[graph_.terminator(taken)].origin;
      branch.a = graph_.blocks[taken].successors.front();
      emit(branch);
      emit(code_before_jump(block, otherwise));
      if (otherwise != block + 2) emit({bytecode::Op::Jump, otherwise});
      return;
    }
    if (const Code moves = code_before_jump(block, taken); moves.empty()) {
      branch.a = taken;
      emit(branch);
    } else if (has_gap_before(taken)) {
      // Out of the way, the moves leave a loop's test where the interpreter can move it to the end.
      branch.a = static_cast<std::uint32_t>(label_targets_.size());
      label_targets_.emplace_back();
      waiting_edges_[taken].push_back({branch.a, moves, origin_});
      emit(branch);
    } else {
      branch = {negated(branch.op), static_cast<std::uint32_t>(label_targets_.size()), branch.b,
                branch.c};
      emit(branch);
      emit(moves);
      emit({bytecode::Op::Jump, taken});
      label_targets_.push_back(here());
    }
    lower_jump(block, otherwise);
  }

  const Graph& graph_;
  std::span<const std::uint32_t> owned_parameters_;
  Liveness liveness_;
  RegisterAssignment assignment_;
  bytecode::Function function_;
  Origin origin_;
  /// A jump names a label until all are known. The first labels are the blocks.
  std::vector<std::uint32_t> label_targets_;
  /// By block.
  std::vector<std::vector<WaitingEdge>> waiting_edges_;
  BlockId skipped_latch_ = no_block;
  /// By type, and then for borrowed boxes: a register that holds nothing between two moves.
  std::array<Register, 4> spares_ = {no_register, no_register, no_register, no_register};
};

}  // namespace

bytecode::Function lower(Graph& graph, const bytecode::Function& original,
                         std::span<const std::uint32_t> owned_parameters) {
  materialise_constants(graph);
  return Lowering(graph, original, owned_parameters).run();
}

}  // namespace polyrun::ir
