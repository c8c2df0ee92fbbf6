#include "compiler/block_compiler.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

void BlockCompiler::begin_block() {
  const std::uint32_t scope = context_.scopes.scope_at(context_.position);
  const bool on_machine_stack = context_.facts.block_needs_stack(scope);
  if (on_machine_stack) {
    stack_.flush();
    context_.require_stack();
    code_.emit(Op::OpenStack);
    ++context_.stack_levels;
  }
  const std::size_t outer_floor = std::exchange(stack_.state().block_floor, stack_.depth());
  context_.open_blocks.push_back(
      {scope, on_machine_stack, variables_.save_cells(scope), outer_floor, stack_.depth()});
  records_.begin_block(scope);
}

void BlockCompiler::end_block() {
  const OpenBlock block = context_.open_blocks.back();
  bytecode::Register finished = bytecode::no_register;
  if (context_.reachable) {
    close_block_stack(block);
    if (block.saves_cells) code_.emit(Op::CloseScope, 1);
    for (const std::uint32_t id : context_.scopes.variables_of(block.scope))
      variables_.clear_box(context_.scopes.variables[id]);
    finished = records_.finish_record();
  }
  if (stack_.take_stack_use()) context_.require_stack();
  context_.open_blocks.pop_back();
  records_.end_block();
  if (!context_.open_blocks.empty())
    context_.open_blocks.back().lowest = std::min(context_.open_blocks.back().lowest, block.lowest);
  if (block.on_machine_stack) --context_.stack_levels;
  if (block.saves_cells) --context_.scope_levels;
  if (!context_.reachable) return;

  std::size_t& floor = stack_.state().block_floor;
  floor = std::min(floor, block.outer_floor);
  variables_.bind({Type::exactly(Type::Block, block.scope), finished});
}

void BlockCompiler::close_block_stack(const OpenBlock& block) {
  if (block.on_machine_stack) {
    stack_.flush();
    code_.emit(Op::CloseStackTop);
    return;
  }
  // If paths through the block popped to different depths, only the run can tell what to drop.
  if (stack_.state().block_floor != block.lowest) stack_.note_stack_use();
  if (stack_.depth() <= block.lowest + 1) return;
  const Operand top = stack_.pop();
  while (stack_.depth() > block.lowest) stack_.pop();
  stack_.push(top);
}

}  // namespace polyrun::tr_lang::compiler
