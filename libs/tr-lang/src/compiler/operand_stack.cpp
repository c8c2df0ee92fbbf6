#include "compiler/operand_stack.hpp"

#include <algorithm>

namespace polyrun::tr_lang::compiler {

using vm::Op;

namespace {

/// Deeper values go to the machine's stack, which bounds the work for each word.
constexpr std::size_t most_operands = 24;
constexpr unsigned counted_kinds = Type::Text | Type::Block | Type::Function;

bool mentions(const std::vector<Operand>& operands, vm::Register reg) {
  return std::any_of(operands.begin(), operands.end(),
                     [&](const Operand& operand) { return operand.reg == reg; });
}

}  // namespace

void OperandStack::push(Operand operand) {
  if (depth() == most_operands) flush(most_operands - 1);
  if (operand.type.constant()) operand.reg = vm::no_register;
  state_.operands.push_back(operand);
}

Operand OperandStack::pop() {
  if (depth() == 0) {
    note_stack_use();
    const Type type = facts_.stack();
    const Operand popped = {type, scratch(type.register_type())};
    reserved_.back().type = type;
    code_.emit(type.is(Type::Number) ? Op::PopFloat : Op::Pop, popped.reg);
    return popped;
  }
  reserved_.push_back(state_.operands.back());
  state_.operands.pop_back();
  state_.function_floor = std::min(state_.function_floor, depth());
  state_.block_floor = std::min(state_.block_floor, depth());
  return reserved_.back();
}

void OperandStack::finish_word() {
  while (!reserved_.empty()) {
    const auto [type, reg] = reserved_.back();
    reserved_.pop_back();
    // A dead text would otherwise go on counting against the memory limit.
    if (reg != vm::no_register && type.may_be(counted_kinds) &&
        code_.type_of(reg) == vm::Type::Box && is_spent(reg)) {
      code_.emit(Op::LoadNull, reg);
      std::erase_if(reserved_, [freed = reg](const Operand& other) { return other.reg == freed; });
    }
  }
}

void OperandStack::flush(std::size_t keep) {
  while (depth() > keep) {
    note_stack_use();
    const Operand bottom = state_.operands.front();
    facts_.push_on_stack(bottom.type);
    const std::size_t reserved_before = reserved_.size();
    code_.emit(Op::Push, read(bottom, vm::Type::Box));
    reserved_.resize(reserved_before);
    if (bottom.type.may_be(counted_kinds)) reserved_.push_back(bottom);
    state_.operands.erase(state_.operands.begin());
  }
}

vm::Register OperandStack::temporary(vm::Type type, std::size_t index) {
  auto& pool = temporaries_[static_cast<std::size_t>(type)];
  while (pool.size() <= index) pool.push_back(code_.add_register(type));
  return pool[index];
}

bool OperandStack::is_temporary(vm::Register reg) const {
  const auto& pool = temporaries_[static_cast<std::size_t>(code_.type_of(reg))];
  return std::binary_search(pool.begin(), pool.end(), reg);
}

bool OperandStack::is_on_stack(vm::Register reg) const {
  return mentions(state_.operands, reg);
}

bool OperandStack::is_reserved(vm::Register reg) const {
  return mentions(reserved_, reg);
}

vm::Register OperandStack::scratch(vm::Type type) {
  for (std::size_t index = 0;; ++index) {
    const vm::Register reg = temporary(type, index);
    if (!is_on_stack(reg) && !is_reserved(reg)) return reuse(reg);
  }
}

vm::Register OperandStack::reuse(vm::Register reg) {
  reserved_.push_back({Type::of(Type::Data), reg});
  return reg;
}

vm::Register OperandStack::destination(vm::Type type) {
  for (auto operand = reserved_.rbegin(); operand != reserved_.rend(); ++operand) {
    const vm::Register reg = operand->reg;
    if (reg != vm::no_register && code_.type_of(reg) == type && is_spent(reg)) return reuse(reg);
  }
  return scratch(type);
}

vm::Register OperandStack::destination_over(vm::Register left) {
  const bool reusable = code_.type_of(left) == vm::Type::Box && is_spent(left);
  return reusable ? reuse(left) : scratch(vm::Type::Box);
}

vm::Register OperandStack::read(Operand operand, vm::Type type) {
  const vm::Type own_type = operand.type.register_type();
  if (operand.reg == vm::no_register) {
    operand.reg = scratch(own_type);
    // A constant costs no memory, so its register need not be cleared.
    reserved_.back().type = {};
    load_constant(operand.reg, operand.type);
  }
  if (own_type == type || (own_type == vm::Type::Float && type == vm::Type::Box)) {
    return operand.reg;
  }
  const vm::Register source = own_type == vm::Type::Int && type == vm::Type::Float
                                  ? read(operand, vm::Type::Box)
                                  : operand.reg;
  const vm::Register converted = scratch(type);
  reserved_.back().type = {};
  const Op conversion = type == vm::Type::Float ? Op::AsFloat
                        : type == vm::Type::Int ? Op::AsBool
                                                : Op::BoxBool;
  code_.emit(conversion, converted, source);
  return converted;
}

Operand OperandStack::unboxed(Type type, vm::Register reg) {
  if (type.constant()) return {type};
  if (type.register_type() == code_.type_of(reg)) return {type, reg};
  return {type, read({Type::of(Type::Data), reg}, type.register_type())};
}

void OperandStack::load_constant(vm::Register target, Type constant) {
  if (constant.is(Type::Number)) {
    code_.emit(Op::LoadFloat, target, float_constant(constant.as_number()));
  } else if (constant.is(Type::Boolean)) {
    code_.emit(Op::LoadInt, target, program_.add_constant({.integer = constant.index()}));
  } else if (constant.is(Type::Text)) {
    code_.emit(Op::LoadText, target, constant.index());
  } else if (constant.is(Type::Function)) {
    code_.emit(Op::LoadFunction, target, constant.index());
  } else {
    code_.emit(Op::LoadNull, target);
  }
}

void OperandStack::assign(vm::Register target, Operand operand) {
  const vm::Type type = code_.type_of(target);
  if (operand.reg == target) return;
  if (operand.type.register_type() != type) {
    const vm::Register source = read(operand, operand.type.register_type());
    code_.emit(operand.type.is(Type::Boolean) ? Op::BoxBool : Op::Copy, target, source);
  } else if (operand.reg == vm::no_register) {
    load_constant(target, operand.type);
  } else if (is_spent(operand.reg)) {
    code_.move_last_use(target, operand.reg);
    std::erase_if(reserved_, [&](const Operand& other) { return other.reg == operand.reg; });
  } else {
    code_.emit(vm::move_op(type), target, operand.reg);
  }
}

void OperandStack::detach(vm::Register reg) {
  if (!is_on_stack(reg)) return;
  const vm::Register copy = scratch(code_.type_of(reg));
  code_.emit(vm::move_op(code_.type_of(reg)), copy, reg);
  for (Operand& operand : state_.operands) {
    if (operand.reg == reg) operand.reg = copy;
  }
}

}  // namespace polyrun::tr_lang::compiler
