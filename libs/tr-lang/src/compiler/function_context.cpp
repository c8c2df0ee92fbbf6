#include "compiler/function_context.hpp"

#include <algorithm>
#include <string>
#include <utility>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

std::string function_name(const Analysis& analysis, std::uint32_t function) {
  if (function == main_scope) return "(main)";
  const Program& program = analysis.unit.program;
  return std::string(program.names[program.words[analysis.scopes.scopes[function].begin].operand]);
}

}  // namespace

FunctionContext::FunctionContext(Round& current, Instance compiled)
    : round(current),
      analysis(current.analysis),
      scopes(analysis.scopes),
      words(analysis.unit.program.words),
      facts(current.inference.facts),
      instance(compiled),
      code(function_name(analysis, compiled.function)),
      stack(code, current.program, facts) {}

bool FunctionContext::next_word_is(WordKind kind) const {
  return round.options.optimise && position + 1 != analysis.unit.main_end &&
         words[position + 1].kind == kind;
}

void FunctionContext::finish_word() {
  if (reachable) {
    stack.finish_word();
  } else {
    stack.abandon_word();
  }
  if (stack.take_stack_use()) require_stack();
}

void FunctionContext::end_path() {
  code.emit(Op::Fail);
  reachable = false;
}

Operand FunctionContext::pop() {
  if (!ensure_depth(1)) return {Type::number(0)};
  const Operand operand = stack.pop();
  if (!open_blocks.empty())
    open_blocks.back().lowest = std::min(open_blocks.back().lowest, stack.depth());
  return operand;
}

bool FunctionContext::ensure_depth(std::size_t count) {
  if (!in_registers() || stack.depth() >= count) return true;
  if (std::exchange(failed, true)) return false;
  Signature& signature = facts.signature(instance.function);
  const std::size_t needed = signature.parameter_count + count - stack.depth();
  // If another path has already returned, it took fewer arguments, so the count is not fixed.
  if (needed > most_parameters || signature.exit != Signature::Exit::Never) {
    facts.require_stack(instance.function);
  } else {
    signature.parameter_count = static_cast<std::uint8_t>(needed);
    facts.note_change();
  }
  return false;
}

void FunctionContext::require_stack() {
  if (failed) return;
  for (auto block = open_blocks.rbegin(); block != open_blocks.rend(); ++block) {
    if (facts.block_needs_stack(block->scope)) break;
    facts.require_stack(block->scope);
  }
  if (in_registers()) {
    facts.require_stack(instance.function);
    failed = true;
  }
}

}  // namespace polyrun::tr_lang::compiler
