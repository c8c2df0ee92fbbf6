#include "lifting/ssa_builder.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::ir {

using bytecode::Instruction;
using bytecode::Operand;

namespace {

/// Phis and their inputs, for each instruction of the region. Usual code needs less than one.
constexpr std::size_t phi_work_per_instruction = 24;
constexpr std::size_t least_phi_work = 200'000;

/// By block: where its dominance ends, which is where its writes may meet others.
std::optional<std::vector<std::vector<BlockId>>> find_frontiers(const Graph& graph,
                                                                const Dominators& dominators,
                                                                std::size_t allowance) {
  std::vector<std::vector<BlockId>> frontiers(graph.block_count());
  for (BlockId join = 0; join < graph.block_count(); ++join) {
    for (BlockId block : graph.blocks[join].predecessors) {
      for (; block != dominators.parent(join); block = dominators.parent(block)) {
        if (!frontiers[block].empty() && frontiers[block].back() == join) break;
        if (allowance-- == 0) return std::nullopt;
        frontiers[block].push_back(join);
      }
    }
  }
  return frontiers;
}

}  // namespace

MentionedRegisters::MentionedRegisters(const bytecode::Function& function, Region region) {
  const auto mention = [&](Register reg) { registers_.push_back(reg); };
  for (Register reg = 0; reg < function.parameter_count; ++reg) mention(reg);
  for (std::uint32_t at = region.begin; at < region.end; ++at) {
    for_each_read(function, function.code[at], mention);
    for_each_written(function.code[at], mention);
  }
  std::sort(registers_.begin(), registers_.end());
  registers_.erase(std::unique(registers_.begin(), registers_.end()), registers_.end());
}

std::size_t MentionedRegisters::index_of(Register reg) const {
  return std::lower_bound(registers_.begin(), registers_.end(), reg) - registers_.begin();
}

SsaBuilder::SsaBuilder(bytecode::Program& program, const bytecode::Function& lifted, Region part)
    : function(lifted),
      region(part),
      mentioned(lifted, part),
      graph(program),
      values_(mentioned.all().size()) {
  graph.inlined = lifted.inlined;
}

std::optional<Graph> SsaBuilder::build() {
  divide_into_blocks();
  drop_unreachable_blocks();
  const Dominators dominators(graph);
  place_phis(dominators);
  if (!too_large) rename(dominators);
  if (too_large) return std::nullopt;
  return std::move(graph);
}

void SsaBuilder::divide_into_blocks() {
  using enum Stretch::Kind;
  std::vector<bool> begins_block(region.end - region.begin + 1);
  const auto begin_block_at = [&](std::uint32_t index) {
    if (index >= region.begin && index <= region.end) begins_block[index - region.begin] = true;
  };
  begin_block_at(region.entry);
  begin_block_at(region.end);
  for (std::uint32_t index = region.begin; index < region.end; ++index) {
    if (has_target(function.code[index].op)) begin_block_at(function.code[index].a);
    if (ends_block(function.code[index].op)) begin_block_at(index + 1);
  }

  std::vector<BlockId> block_at(region.end - region.begin);
  stretches_.push_back({Entry, region.entry});
  for (std::uint32_t begin = region.begin, last = begin; last < region.end; ++last) {
    if (!begins_block[last + 1 - region.begin]) continue;
    block_at[begin - region.begin] = static_cast<BlockId>(stretches_.size());
    stretches_.push_back({Code, std::exchange(begin, last + 1), last + 1});
    const Instruction& jump = function.code[last];
    // The interpreter takes, and pays for, a jump back to before the region.
    if (has_target(jump.op) && jump.a <= last) {
      stretches_.push_back({jump.a < region.begin ? Exit : Latch, last});
    }
  }
  graph.blocks.resize(stretches_.size());
  link_blocks(block_at);
}

void SsaBuilder::link_blocks(const std::vector<BlockId>& block_at) {
  using enum Stretch::Kind;
  const auto link = [&](BlockId from, std::uint32_t target) {
    if (target < region.end) return graph.add_edge(from, block_at[target - region.begin]);
    stretches_.push_back({Exit, target});
    graph.add_edge(from, graph.add_block());
  };
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    const auto [kind, begin, end] = stretches_[block];
    if (kind == Entry) link(block, begin);
    if (kind == Latch) link(block, function.code[begin].a);
    if (kind != Code) continue;
    const Instruction& last = function.code[end - 1];
    const bool goes_on = !has_effect(last.op, effect::Leaves);
    if (has_target(last.op) && last.a < end) {
      graph.add_edge(block, block + 1);
    } else if (has_target(last.op) && (last.a != end || !goes_on)) {
      link(block, last.a);
    }
    if (goes_on) link(block, end);
    std::vector<BlockId>& successors = graph.blocks[block].successors;
    if ((info(last.op).spelling & bytecode::Negated) != 0) {
      std::reverse(successors.begin(), successors.end());
    }
  }
}

void SsaBuilder::drop_unreachable_blocks() {
  std::vector<BlockId> reachable = reverse_postorder(graph);
  std::sort(reachable.begin(), reachable.end());
  graph.reorder_blocks(reachable);
  for (std::size_t i = 0; i < reachable.size(); ++i) stretches_[i] = stretches_[reachable[i]];
  stretches_.resize(reachable.size());
}

// A phi's immediate is the index of its register, until `rename` is done.
void SsaBuilder::place_phis(const Dominators& dominators) {
  const std::size_t allowance =
      least_phi_work + phi_work_per_instruction * (region.end - region.begin);
  const auto frontiers = find_frontiers(graph, dominators, allowance);
  too_large = !frontiers;
  if (!frontiers) return;

  std::vector<std::vector<BlockId>> writers(values_.size());
  for (BlockId block = 0; block < graph.block_count(); ++block) {
    const auto note = [&](Register reg) {
      std::vector<BlockId>& blocks = writers[mentioned.index_of(reg)];
      if (blocks.empty() || blocks.back() != block) blocks.push_back(block);
    };
    if ((*frontiers)[block].empty()) continue;
    for (std::uint32_t index = stretches_[block].begin; index < stretches_[block].end; ++index) {
      const Instruction& instruction = function.code[index];
      for_each_written(instruction, note);
      for_each_moved(function, instruction, note);
      if (instruction.op == bytecode::Op::Expect) note(instruction.a);
    }
  }

  std::size_t work = 0;
  std::vector<std::size_t> last_visitors(graph.block_count(), values_.size());
  for (std::uint32_t index = 0; index < values_.size(); ++index) {
    const Register reg = mentioned.all()[index];
    for (std::vector<BlockId>& pending = writers[index]; !pending.empty() && work < allowance;) {
      const std::vector<BlockId>& frontier = (*frontiers)[pending.back()];
      pending.pop_back();
      work += frontier.size();
      for (const BlockId join : frontier) {
        if (std::exchange(last_visitors[join], index) == index) continue;
        pending.push_back(join);
        if (!needs_phi(reg, stretches_[join].begin)) continue;
        graph[graph.add_phi(join, function.registers[reg].type)].immediate = index;
        work += graph.blocks[join].predecessors.size();
      }
    }
  }
  too_large = work >= allowance;
}

void SsaBuilder::rename(const Dominators& dominators) {
  // The blocks from the entry to the current one, each with the length of the undo log after it.
  std::vector<std::pair<BlockId, std::size_t>> path;
  for (const BlockId block : dominators.preorder()) {
    while (!path.empty() && path.back().first != dominators.parent(block)) path.pop_back();
    for (; !path.empty() && undo_log_.size() > path.back().second; undo_log_.pop_back()) {
      values_[undo_log_.back().index] = undo_log_.back().value;
    }
    block_ = block;
    for (const NodeId phi : graph.phis(block))
      set_value(mentioned.all()[graph[phi].immediate], phi);
    fill_block();
    if (too_large) return;
    for (const BlockId successor : graph.blocks[block].successors) {
      if (graph.phis(successor).empty()) continue;
      const std::size_t way_in = graph.predecessor_index(block, successor);
      for (const NodeId phi : graph.phis(successor)) {
        graph[phi].inputs[way_in] = values_[graph[phi].immediate];
      }
    }
    path.emplace_back(block, undo_log_.size());
  }
}

void SsaBuilder::fill_block() {
  const auto [kind, begin, end] = stretches_[block_];
  at = begin;
  if (kind == Stretch::Kind::Exit) return add_exit();
  if (kind == Stretch::Kind::Latch) pay_step();
  if (kind == Stretch::Kind::Entry) {
    for (const Register reg : mentioned.all()) set_value(reg, initial_value(reg));
  }
  for (; at < end; ++at) {
    const Instruction& instruction = function.code[at];
    // A branch to the next instruction is no branch.
    if (has_target(instruction.op) && graph.blocks[block_].successors.size() == 1) break;
    translate(instruction);
    if (ends_block(instruction.op)) return;
  }
  add_jump(kind == Stretch::Kind::Latch ? function.code[at].a : at);
}

void SsaBuilder::set_value(Register reg, NodeId value) {
  const std::size_t index = mentioned.index_of(reg);
  undo_log_.push_back({index, std::exchange(values_[index], value)});
}

NodeId SsaBuilder::add(Node node) {
  node.origin = {function.code[at].site, function.inlined_call_at(at), at};
  return graph.append(block_, std::move(node));
}

NodeId SsaBuilder::constant_operand(Operand kind, std::uint32_t value) {
  if (kind == Operand::Immediate) return graph.integer(static_cast<std::int32_t>(value));
  if (kind == Operand::Text) return graph.text(value);
  const Slot constant = graph.program->constants[value];
  return kind == Operand::IntConst ? graph.integer(constant.integer)
                                   : graph.number(constant.number);
}

Node SsaBuilder::decode(const Instruction& instruction) {
  const bytecode::OpInfo& about = info(instruction.op);
  Node node = {from_bytecode(instruction.op)};
  for (std::size_t i = 0; i < about.operands.size(); ++i) {
    const Operand kind = about.operands[i];
    const std::uint32_t value = instruction.operand(i);
    if (kind == Operand::Arguments) {
      for (const Register reg : function.argument_list(value).registers) {
        node.inputs.push_back(read(reg));
      }
    } else if (kind == info(node.op).immediate && kind != Operand::None) {
      node.immediate = value;
    } else if (is_immediate(kind)) {
      node.inputs.push_back(constant_operand(kind, value));
    } else if (reads_register(kind) && value != bytecode::no_register) {
      node.inputs.push_back(read(value));
    }
  }
  if ((about.spelling & bytecode::Swapped) != 0) std::swap(node.inputs[0], node.inputs[1]);
  if (const Register result = result_register(instruction); result != bytecode::no_register) {
    node.type = function.registers[result].type;
  }
  return node;
}

std::optional<NodeId> SsaBuilder::transferred_value(const Instruction& instruction) {
  if (is_operation(from_bytecode(instruction.op))) return std::nullopt;
  const Operand source = info(instruction.op).operands[1];
  if (source == Operand::None) return graph.null();
  if (source == Operand::Callable) return graph.function(instruction.b);
  return is_immediate(source) ? constant_operand(source, instruction.b) : read(instruction.b);
}

}  // namespace polyrun::ir
