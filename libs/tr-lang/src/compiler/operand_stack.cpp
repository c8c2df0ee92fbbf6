#include "compiler/operand_stack.hpp"

#include <algorithm>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

/// Deeper values go to the machine's stack, which bounds the work for each word.
constexpr std::size_t most_operands = 24;
constexpr unsigned counted_kinds = Type::Text | Type::Block | Type::Function;

bool mentions(const std::vector<Operand>& operands, bytecode::Register reg) {
  return std::any_of(operands.begin(), operands.end(),
                     [&](const Operand& operand) { return operand.reg == reg; });
}

}  // namespace

void OperandStack::push(Operand operand) {
  if (depth() == most_operands) flush(most_operands - 1);
  if (operand.type.constant()) operand.reg = bytecode::no_register;
  state_.operands.push_back(operand);
}

void OperandStack::push_parameter(Operand parameter) {
  const bytecode::Type type = code_.type_of(parameter.reg);
  const bytecode::Register reg = temporary(type, depth());
  code_.emit(type == bytecode::Type::Box ? Op::Take : bytecode::move_op(type), reg, parameter.reg);
  push({parameter.type, reg});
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
    if (reg != bytecode::no_register && type.may_be(counted_kinds) &&
        code_.type_of(reg) == bytecode::Type::Box && is_spent(reg)) {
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
    code_.emit(Op::Push, read(bottom, bytecode::Type::Box));
    reserved_.resize(reserved_before);
    state_.operands.erase(state_.operands.begin());
    // A callee may drop the value, so its register must not hold it for the length of the call.
    if (bottom.type.may_be(counted_kinds) && bottom.reg != bytecode::no_register &&
        is_spent(bottom.reg) && !is_reserved(bottom.reg)) {
      code_.emit(Op::LoadNull, bottom.reg);
    }
  }
}

bytecode::Register OperandStack::temporary(bytecode::Type type, std::size_t index) {
  auto& pool = temporaries_[static_cast<std::size_t>(type)];
  while (pool.size() <= index) pool.push_back(code_.add_register(type));
  return pool[index];
}

bool OperandStack::is_temporary(bytecode::Register reg) const {
  const auto& pool = temporaries_[static_cast<std::size_t>(code_.type_of(reg))];
  return std::binary_search(pool.begin(), pool.end(), reg);
}

bool OperandStack::is_on_stack(bytecode::Register reg) const {
  return mentions(state_.operands, reg);
}

bool OperandStack::is_reserved(bytecode::Register reg) const {
  return mentions(reserved_, reg);
}

bytecode::Register OperandStack::scratch(bytecode::Type type) {
  for (std::size_t index = 0;; ++index) {
    const bytecode::Register reg = temporary(type, index);
    if (!is_on_stack(reg) && !is_reserved(reg)) return reuse(reg);
  }
}

bytecode::Register OperandStack::reuse(bytecode::Register reg) {
  reserved_.push_back({Type::of(Type::Data), reg});
  return reg;
}

bytecode::Register OperandStack::destination(bytecode::Type type) {
  for (auto operand = reserved_.rbegin(); operand != reserved_.rend(); ++operand) {
    const bytecode::Register reg = operand->reg;
    if (reg != bytecode::no_register && code_.type_of(reg) == type && is_spent(reg))
      return reuse(reg);
  }
  return scratch(type);
}

bytecode::Register OperandStack::destination_over(bytecode::Register left) {
  const bool reusable = code_.type_of(left) == bytecode::Type::Box && is_spent(left);
  return reusable ? reuse(left) : scratch(bytecode::Type::Box);
}

bytecode::Register OperandStack::read(Operand operand, bytecode::Type type) {
  const bytecode::Type own_type = operand.type.register_type();
  if (operand.reg == bytecode::no_register) {
    operand.reg = scratch(own_type);
    // A constant costs no memory, so its register need not be cleared.
    reserved_.back().type = {};
    load_constant(operand.reg, operand.type);
  }
  if (own_type == type || (own_type == bytecode::Type::Float && type == bytecode::Type::Box)) {
    return operand.reg;
  }
  const bytecode::Register source = own_type == bytecode::Type::Int && type == bytecode::Type::Float
                                        ? read(operand, bytecode::Type::Box)
                                        : operand.reg;
  const bytecode::Register converted = scratch(type);
  reserved_.back().type = {};
  const Op conversion = type == bytecode::Type::Float ? Op::AsFloat
                        : type == bytecode::Type::Int ? Op::AsBool
                                                      : Op::BoxBool;
  code_.emit(conversion, converted, source);
  return converted;
}

Operand OperandStack::unboxed(Type type, bytecode::Register reg) {
  if (type.constant()) return {type};
  if (type.register_type() == code_.type_of(reg)) return {type, reg};
  return {type, read({Type::of(Type::Data), reg}, type.register_type())};
}

void OperandStack::load_constant(bytecode::Register target, Type constant) {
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

void OperandStack::assign(bytecode::Register target, Operand operand) {
  const bytecode::Type type = code_.type_of(target);
  if (operand.reg == target) return;
  if (operand.type.register_type() != type) {
    const bytecode::Register source = read(operand, operand.type.register_type());
    code_.emit(operand.type.is(Type::Boolean) ? Op::BoxBool : Op::Copy, target, source);
  } else if (operand.reg == bytecode::no_register) {
    load_constant(target, operand.type);
  } else if (is_spent(operand.reg)) {
    code_.move_last_use(target, operand.reg);
    std::erase_if(reserved_, [&](const Operand& other) { return other.reg == operand.reg; });
  } else {
    code_.emit(bytecode::move_op(type), target, operand.reg);
  }
}

void OperandStack::detach(bytecode::Register reg) {
  if (!is_on_stack(reg)) return;
  const bytecode::Register copy = scratch(code_.type_of(reg));
  code_.emit(bytecode::move_op(code_.type_of(reg)), copy, reg);
  for (Operand& operand : state_.operands) {
    if (operand.reg == reg) operand.reg = copy;
  }
}

}  // namespace polyrun::tr_lang::compiler
