#include "compiler/function_compiler.hpp"

#include <cstddef>
#include <utility>
#include <vector>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

std::optional<bytecode::Function> FunctionCompiler::run() && {
  const Scope& scope = context_.scopes.scopes[context_.instance.function];
  const bool is_main = context_.is_main();
  code_.at(scope.begin);
  enter_function();
  for (context_.position = is_main ? 0 : scope.begin + 1;
       context_.position < scope.end && !context_.failed; ++context_.position) {
    --context_.round.inference.words_left;
    code_.at(context_.position);
    if (context_.reachable) {
      announce_word(context_.position);
      compile_word(context_.words[context_.position]);
    } else {
      skip_word(context_.words[context_.position]);
    }
    context_.finish_word();
  }
  --context_.round.inference.words_left;
  if (context_.failed) return std::nullopt;

  code_.at(is_main ? static_cast<bytecode::Site>(context_.words.size()) : scope.end);
  if (context_.reachable && is_main) {
    stack_.flush();
    code_.emit(Op::Halt);
  } else if (context_.reachable) {
    announce_word(scope.end);
    calls_.leave_function(false);
  }
  if (context_.failed) return std::nullopt;

  const Signature& signature = context_.facts.signature(context_.instance.function);
  if (context_.in_registers() && signature.exit == Signature::Exit::WithValue) {
    code_.set_result(signature.result.register_type());
  }
  return std::move(code_).finish();
}

void FunctionCompiler::enter_function() {
  if (context_.is_main()) return records_.begin_function();
  if (context_.in_registers()) {
    const Signature& signature = context_.facts.signature(context_.instance.function);
    std::vector<Operand> parameters;
    for (std::size_t i = signature.parameter_count; i-- > 0;) {
      const Type type = i < signature.offered.size() ? signature.offered[i] : Type();
      // No call has offered this many values yet.
      if (type.impossible()) context_.reachable = false;
      parameters.push_back({type, code_.add_parameter(type.register_type())});
    }
    for (const Operand parameter : parameters) stack_.push_parameter(parameter);
    stack_.state().function_floor = stack_.depth();
  } else {
    code_.emit(Op::OpenStack);
    ++context_.stack_levels;
  }
  variables_.save_cells(context_.instance.function);
  records_.begin_function();
}

void FunctionCompiler::compile_word(const Word& word) {
  switch (word.kind) {
    case WordKind::Number:
      stack_.push({Type::number(context_.analysis.unit.program.numbers[word.operand])});
      break;
    case WordKind::Text: stack_.push({Type::exactly(Type::Text, word.operand)}); break;
    case WordKind::True:
    case WordKind::False: stack_.push({Type::boolean(word.kind == WordKind::True)}); break;
    case WordKind::Nothing: stack_.push({Type::of(Type::Nothing)}); break;
    case WordKind::Name: variables_.mention_name(word.operand); break;
    case WordKind::Member: variables_.mention_member(word.operand); break;
    case WordKind::Convert: operators_.convert(static_cast<Conversion>(word.operand)); break;
    case WordKind::Copy:
    case WordKind::Swap:
    case WordKind::Over:
    case WordKind::Rotate: shuffle(word.kind); break;
    case WordKind::Input: calls_.call_native(read_line_native, Type::of(Type::Text), 0); break;
    case WordKind::Increment:
      operators_.float_arithmetic(WordKind::Add, context_.pop(), {Type::number(1)});
      break;
    case WordKind::Decrement:
      operators_.float_arithmetic(WordKind::Subtract, context_.pop(), {Type::number(1)});
      break;

    case WordKind::Or:
    case WordKind::And: operators_.logic(word.kind); break;
    case WordKind::Not: control_flow_.use_test(operators_.negation(context_.pop())); break;
    case WordKind::Equal:
    case WordKind::NotEqual:
    case WordKind::Less:
    case WordKind::AtMost:
    case WordKind::Greater:
    case WordKind::AtLeast: control_flow_.use_test(operators_.comparison(word.kind)); break;
    case WordKind::Add:
    case WordKind::Subtract:
    case WordKind::Multiply:
    case WordKind::Divide:
    case WordKind::Remainder: {
      const Operand right = context_.pop();
      operators_.arithmetic(word.kind, context_.pop(), right);
      break;
    }

    case WordKind::Print: print(); break;
    case WordKind::Drop: context_.pop(); break;
    case WordKind::Assert:
      code_.emit(Op::Expect, stack_.read(context_.pop(), bytecode::Type::Int), 1);
      break;
    case WordKind::Bind: variables_.bind(context_.pop()); break;
    case WordKind::Use: variables_.use_member(word.operand); break;
    case WordKind::UseAll: variables_.use_all(); break;
    case WordKind::Foreign: calls_.call_native(run_foreign_native, Type::of(Type::Block), 0); break;
    case WordKind::HostCall:
      calls_.call_native(first_host_native + word.operand, Type::of(Type::Data),
                         context_.analysis.unit.hosts[word.operand]->arity());
      break;
    case WordKind::Function: {
      const std::uint32_t function = context_.scopes.scope_at(context_.position);
      context_.position = context_.scopes.scopes[function].end;
      variables_.bind({Type::exactly(Type::Function, function)});
      return;
    }
    case WordKind::EndBlock: blocks_.end_block(); break;

    case WordKind::Return: return calls_.leave_function(true);
    case WordKind::If:
    case WordKind::While: return control_flow_.branch_on_top();
    case WordKind::Else: return control_flow_.begin_else();
    case WordKind::EndIf: return control_flow_.end_if();
    case WordKind::Loop: return control_flow_.begin_loop();
    case WordKind::EndLoop: return control_flow_.end_loop();
    case WordKind::Block: return blocks_.begin_block();
    case WordKind::EndFunction: return;
  }
  if (context_.reachable && !context_.round.options.optimise) stack_.flush();
}

void FunctionCompiler::skip_word(const Word& word) {
  switch (word.kind) {
    case WordKind::If:
    case WordKind::Loop: control_flow_.skip_opening(); break;
    case WordKind::Else: control_flow_.begin_else(); break;
    case WordKind::EndIf: control_flow_.end_if(); break;
    case WordKind::EndLoop: control_flow_.end_loop(); break;
    case WordKind::Function:
    case WordKind::Block:
      context_.position = context_.scopes.scopes[context_.scopes.scope_at(context_.position)].end;
      break;
    case WordKind::EndBlock: blocks_.end_block(); break;
    default: break;
  }
}

void FunctionCompiler::shuffle(WordKind kind) {
  const Operand top = context_.pop();
  if (kind == WordKind::Copy) {
    for (const Operand& operand : {top, top}) stack_.push(operand);
    return;
  }
  const Operand second = context_.pop();
  if (kind == WordKind::Swap) {
    for (const Operand& operand : {top, second}) stack_.push(operand);
  } else if (kind == WordKind::Over) {
    for (const Operand& operand : {second, top, second}) stack_.push(operand);
  } else {
    for (const Operand& operand : {top, second, context_.pop()}) stack_.push(operand);
  }
}

void FunctionCompiler::print() {
  const Operand value = context_.pop();
  if (value.type.constant_text()) {
    code_.emit(Op::PrintText, value.type.index());
  } else {
    code_.emit(Op::Print, stack_.read(value, bytecode::Type::Box));
  }
}

void FunctionCompiler::announce_word(std::uint32_t word) {
  if (!context_.round.options.watched) return;
  const bytecode::Register site = stack_.scratch(bytecode::Type::Int);
  code_.emit(Op::LoadInt, site, context_.round.program.add_constant({.integer = word}));
  code_.call(Op::CallNative, bytecode::no_register, begin_word_native, {&site, 1});
}

}  // namespace polyrun::tr_lang::compiler
