// Where paths meet, each must leave its values in the same registers.
#include <algorithm>

#include "compiler/operand_stack.hpp"

namespace polyrun::tr_lang::compiler {

void OperandStack::widen(Shape& shape) {
  auto& types = shape.types;
  if (!shape.known) {
    shape.known = true;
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

bool OperandStack::conforms(const State& state, const Shape& shape) {
  if (state.operands.size() != shape.types.size()) return false;
  for (std::size_t i = 0; i < shape.types.size(); ++i) {
    if (state.operands[i].reg != temporary(shape.types[i].register_type(), i)) return false;
  }
  return true;
}

void OperandStack::conform(const Shape& shape) {
  flush(shape.types.size());
  finish_word();
  std::vector<std::size_t> pending;
  const auto home = [&](std::size_t slot) {
    return temporary(shape.types[slot].register_type(), slot);
  };
  for (std::size_t slot = 0; slot < depth(); ++slot) {
    // Reserved, so that no move uses another's target as scratch.
    reserved_.push_back({{}, home(slot)});
    if (state_.operands[slot].reg != home(slot)) pending.push_back(slot);
  }

  while (!pending.empty()) {
    const auto ready = std::find_if(pending.begin(), pending.end(),
                                    [&](std::size_t slot) { return !is_on_stack(home(slot)); });
    if (ready == pending.end()) {
      detach(home(pending.front()));
      continue;
    }
    const std::size_t slot = *ready;
    pending.erase(ready);
    const Operand source = std::exchange(state_.operands[slot], {shape.types[slot], home(slot)});
    assign(home(slot), source);
    reserved_.push_back({{}, source.reg});
  }
  abandon_word();
}

void OperandStack::assume(const Shape& shape) {
  state_.operands.clear();
  for (const Type type : shape.types) push({type, temporary(type.register_type(), depth())});
}

}  // namespace polyrun::tr_lang::compiler
