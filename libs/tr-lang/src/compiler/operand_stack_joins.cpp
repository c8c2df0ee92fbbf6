// Where paths meet, each must leave its values in the same registers: the value at depth N goes in
// temporary N. The moves happen as if all at once, so after `tks` on one path, where two values
// must trade registers, one of them goes through a scratch register.
#include <algorithm>

#include "compiler/operand_stack.hpp"

namespace polyrun::tr_lang::compiler {

void OperandStack::widen(StackLayout& layout) {
  auto& types = layout.types;
  if (!layout.known) {
    layout.known = true;
    types.resize(facts_.optimistic() ? depth() : 0);
  }
  if (types.size() != depth()) note_stack_use();
  if (types.size() > depth()) {
    types.erase(types.begin(), types.end() - static_cast<std::ptrdiff_t>(depth()));
    facts_.note_change();
  }
  for (std::size_t i = 0; i < types.size(); ++i) {
    facts_.widen(types[types.size() - 1 - i], peek(i).type.varying());
  }
}

bool OperandStack::conforms(const State& state, const StackLayout& layout) {
  if (state.operands.size() != layout.types.size()) return false;
  for (std::size_t i = 0; i < layout.types.size(); ++i) {
    if (state.operands[i].reg != temporary(layout.types[i].register_type(), i)) return false;
  }
  return true;
}

void OperandStack::conform(const StackLayout& layout) {
  flush(layout.types.size());
  finish_word();
  std::vector<std::size_t> pending;
  const auto target = [&](std::size_t slot) {
    return temporary(layout.types[slot].register_type(), slot);
  };
  for (std::size_t slot = 0; slot < depth(); ++slot) {
    // Reserved, so that no move uses another's target as scratch.
    reserved_.push_back({{}, target(slot)});
    if (state_.operands[slot].reg != target(slot)) pending.push_back(slot);
  }

  while (!pending.empty()) {
    const auto ready = std::find_if(pending.begin(), pending.end(),
                                    [&](std::size_t slot) { return !is_on_stack(target(slot)); });
    if (ready == pending.end()) {
      detach(target(pending.front()));
      continue;
    }
    const std::size_t slot = *ready;
    pending.erase(ready);
    const Operand source = std::exchange(state_.operands[slot], {layout.types[slot], target(slot)});
    assign(target(slot), source);
    reserved_.push_back({{}, source.reg});
  }
  abandon_word();
}

void OperandStack::assume(const StackLayout& layout) {
  state_.operands.clear();
  for (const Type type : layout.types) push({type, temporary(type.register_type(), depth())});
}

}  // namespace polyrun::tr_lang::compiler
