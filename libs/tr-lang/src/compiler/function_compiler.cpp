#include "compiler/function_compiler.hpp"

#include <algorithm>

namespace polyrun::tr_lang::compiler {

using bytecode::Op;

namespace {

std::string function_name(const Analysis& analysis, std::uint32_t function) {
  if (function == main_scope) return "(main)";
  const Program& program = analysis.unit.program;
  return std::string(program.names[program.words[analysis.scopes.scopes[function].begin].operand]);
}

}  // namespace

FunctionCompiler::FunctionCompiler(Round& round, Instance instance)
    : round_(round),
      analysis_(round.analysis),
      scopes_(round.analysis.scopes),
      words_(round.analysis.unit.program.words),
      facts_(round.inference.facts),
      instance_(instance),
      code_(function_name(round.analysis, instance.function)),
      stack_(code_, round.program, facts_),
      variable_registers_(scopes_.scopes[instance.function].local_count,
                          {bytecode::no_register, bytecode::no_register, bytecode::no_register}) {}

std::optional<bytecode::Function> FunctionCompiler::run() && {
  const Scope& scope = scopes_.scopes[instance_.function];
  const bool is_main = instance_.function == main_scope;
  code_.at(scope.begin);
  enter_function();
  for (at_ = is_main ? 0 : scope.begin + 1; at_ < scope.end && !failed_; ++at_) {
    --round_.inference.words_left;
    code_.at(at_);
    if (reachable_) {
      announce_word(at_);
      compile_word(words_[at_]);
    } else {
      skip_word(words_[at_]);
    }
    finish_word();
  }
  --round_.inference.words_left;
  if (failed_) return std::nullopt;

  code_.at(is_main ? static_cast<bytecode::Site>(words_.size()) : scope.end);
  if (reachable_ && is_main) {
    stack_.flush();
    code_.emit(Op::Halt);
  } else if (reachable_) {
    announce_word(scope.end);
    leave_function(false);
  }
  if (failed_) return std::nullopt;

  const Signature& signature = facts_.signature(instance_.function);
  if (in_registers() && signature.exit == Signature::Exit::WithValue) {
    code_.set_result(signature.result.register_type());
  }
  return std::move(code_).finish();
}

void FunctionCompiler::enter_function() {
  if (instance_.function == main_scope) {
    if (round_.options.exports)
      code_.emit(Op::NewRecord, code_.add_register(bytecode::Type::Box, true),
                 scopes_.scopes[main_scope].variable_count);
    return announce_scope();
  }
  if (in_registers()) {
    const Signature& signature = facts_.signature(instance_.function);
    std::vector<Operand> parameters;
    for (std::size_t i = signature.parameter_count; i-- > 0;) {
      const Type type = i < signature.offered.size() ? signature.offered[i] : Type();
      // No call has offered this many values yet.
      if (type.impossible()) reachable_ = false;
      parameters.push_back({type, code_.add_parameter(type.register_type())});
    }
    for (const Operand parameter : parameters) stack_.push_parameter(parameter);
    stack_.state().function_floor = stack_.depth();
  } else {
    code_.emit(Op::OpenStack);
    ++stack_levels_;
  }
  save_cells(instance_.function);
  if (!round_.options.watched) return;
  locals_record_ = code_.add_register(bytecode::Type::Box);
  code_.emit(Op::NewRecord, locals_record_, scopes_.scopes[instance_.function].variable_count);
  announce_scope();
}

void FunctionCompiler::compile_word(const Word& word) {
  switch (word.kind) {
    case WordKind::Number:
      stack_.push({Type::number(analysis_.unit.program.numbers[word.operand])});
      break;
    case WordKind::Text: stack_.push({Type::exactly(Type::Text, word.operand)}); break;
    case WordKind::True:
    case WordKind::False: stack_.push({Type::boolean(word.kind == WordKind::True)}); break;
    case WordKind::Nothing: stack_.push({Type::of(Type::Nothing)}); break;
    case WordKind::Name: mention_name(word.operand); break;
    case WordKind::Member: mention_member(word.operand); break;
    case WordKind::Convert: convert(static_cast<Conversion>(word.operand)); break;
    case WordKind::Copy:
    case WordKind::Swap:
    case WordKind::Over:
    case WordKind::Rotate: shuffle(word.kind); break;
    case WordKind::Input: call_native(read_line_native, Type::of(Type::Text), 0); break;
    case WordKind::Increment: float_arithmetic(WordKind::Add, pop(), {Type::number(1)}); break;
    case WordKind::Decrement: float_arithmetic(WordKind::Subtract, pop(), {Type::number(1)}); break;

    case WordKind::Or:
    case WordKind::And:
    case WordKind::Not: logic(word.kind); break;
    case WordKind::Equal:
    case WordKind::NotEqual:
    case WordKind::Less:
    case WordKind::AtMost:
    case WordKind::Greater:
    case WordKind::AtLeast: comparison(word.kind); break;
    case WordKind::Add:
    case WordKind::Subtract:
    case WordKind::Multiply:
    case WordKind::Divide:
    case WordKind::Remainder: {
      const Operand right = pop();
      arithmetic(word.kind, pop(), right);
      break;
    }

    case WordKind::Print: print(); break;
    case WordKind::Drop: pop(); break;
    case WordKind::Assert:
      code_.emit(Op::Expect, stack_.read(pop(), bytecode::Type::Int), 1);
      break;
    case WordKind::Bind: bind(pop()); break;
    case WordKind::Use: use_member(word.operand); break;
    case WordKind::UseAll: use_all(); break;
    case WordKind::Foreign: call_native(run_foreign_native, Type::of(Type::Block), 0); break;
    case WordKind::HostCall:
      call_native(first_host_native + word.operand, Type::of(Type::Data),
                  analysis_.unit.hosts[word.operand]->arity());
      break;
    case WordKind::Function: {
      const std::uint32_t function = scopes_.scope_at(at_);
      at_ = scopes_.scopes[function].end;
      bind({Type::exactly(Type::Function, function)});
      return;
    }
    case WordKind::EndBlock: end_block(); break;

    case WordKind::Return: return leave_function(true);
    case WordKind::If:
    case WordKind::While: return branch_on_top();
    case WordKind::Else: return begin_else();
    case WordKind::EndIf: return end_if();
    case WordKind::Loop: return begin_loop();
    case WordKind::EndLoop: return end_loop();
    case WordKind::Block: return begin_block();
    case WordKind::EndFunction: return;
  }
  if (reachable_ && !round_.options.optimise) stack_.flush();
}

void FunctionCompiler::skip_word(const Word& word) {
  switch (word.kind) {
    case WordKind::If:
    case WordKind::Loop: begin_construct(); break;
    case WordKind::Else: begin_else(); break;
    case WordKind::EndIf: end_if(); break;
    case WordKind::EndLoop: end_loop(); break;
    case WordKind::Function:
    case WordKind::Block: at_ = scopes_.scopes[scopes_.scope_at(at_)].end; break;
    case WordKind::EndBlock: end_block(); break;
    default: break;
  }
}

/// Whether the next word is of this kind, and may be compiled together with the current one.
bool FunctionCompiler::next_word_is(WordKind kind) const {
  return round_.options.optimise && at_ + 1 != analysis_.unit.main_end &&
         words_[at_ + 1].kind == kind;
}

void FunctionCompiler::finish_word() {
  if (reachable_) {
    stack_.finish_word();
  } else {
    stack_.abandon_word();
  }
  if (stack_.take_stack_use()) require_stack();
}

/// For what follows an instruction that must fault or cannot finish.
void FunctionCompiler::end_path() {
  code_.emit(Op::Fail);
  reachable_ = false;
}

Operand FunctionCompiler::pop() {
  if (!provide(1)) return {Type::number(0)};
  const Operand operand = stack_.pop();
  if (!blocks_.empty()) blocks_.back().lowest = std::min(blocks_.back().lowest, stack_.depth());
  return operand;
}

/// A function that pops more than it has takes the rest as arguments. Returns false if that is
/// news, and so this attempt is over.
bool FunctionCompiler::provide(std::size_t count) {
  if (!in_registers() || stack_.depth() >= count) return true;
  if (std::exchange(failed_, true)) return false;
  Signature& signature = facts_.signature(instance_.function);
  const std::size_t needed = signature.parameter_count + count - stack_.depth();
  // A path that has already returned took fewer.
  if (needed > most_parameters || signature.exit != Signature::Exit::Never) {
    facts_.require_stack(instance_.function);
  } else {
    signature.parameter_count = static_cast<std::uint8_t>(needed);
    facts_.note_change();
  }
  return false;
}

/// Once the machine's stack is used, nothing around this point knows how deep its own stack is.
void FunctionCompiler::require_stack() {
  if (failed_) return;
  for (auto block = blocks_.rbegin(); block != blocks_.rend(); ++block) {
    if (facts_.block_needs_stack(block->scope)) break;
    facts_.require_stack(block->scope);
  }
  if (in_registers()) {
    facts_.require_stack(instance_.function);
    failed_ = true;
  }
}

void FunctionCompiler::shuffle(WordKind kind) {
  const Operand top = pop();
  if (kind == WordKind::Copy) {
    for (const Operand& operand : {top, top}) stack_.push(operand);
    return;
  }
  const Operand second = pop();
  if (kind == WordKind::Swap) {
    for (const Operand& operand : {top, second}) stack_.push(operand);
  } else if (kind == WordKind::Over) {
    for (const Operand& operand : {second, top, second}) stack_.push(operand);
  } else {
    for (const Operand& operand : {top, second, pop()}) stack_.push(operand);
  }
}

void FunctionCompiler::print() {
  const Operand value = pop();
  if (value.type.constant_text()) {
    code_.emit(Op::PrintText, value.type.index());
  } else {
    code_.emit(Op::Print, stack_.read(value, bytecode::Type::Box));
  }
}

void FunctionCompiler::convert(Conversion conversion) {
  const Operand value = pop();
  const Type::Kind kind = conversion == Conversion::Text      ? Type::Text
                          : conversion == Conversion::Boolean ? Type::Boolean
                                                              : Type::Number;
  if (value.type.is(kind) && conversion != Conversion::Unknown) return stack_.push(value);

  if (conversion == Conversion::Text && value.type.is(Type::Number) &&
      next_word_is(WordKind::Add) && stack_.depth() != 0 && stack_.peek(0).type.is(Type::Text)) {
    return append_number(value);
  }

  const bool counts_truth = conversion == Conversion::Number && value.type.is(Type::Boolean);
  const bytecode::Register source =
      stack_.read(value, counts_truth ? bytecode::Type::Int : bytecode::Type::Box);
  const Operand result = {Type::of(kind), stack_.destination(Type::of(kind).register_type())};
  if (kind == Type::Text || counts_truth) {
    code_.emit(counts_truth ? Op::IntToFloat : Op::ToText, result.reg, source);
  } else {
    const NativeIndex native = conversion == Conversion::Number    ? to_number_native
                               : conversion == Conversion::Boolean ? to_boolean_native
                                                                   : to_unknown_native;
    code_.call(Op::CallNative, result.reg, native, {&source, 1});
  }
  stack_.push(result);
}

void FunctionCompiler::call_native(std::uint32_t native, Type result, std::size_t argument_count) {
  if (!provide(argument_count)) return;
  std::vector<bytecode::Register> arguments(argument_count);
  for (std::size_t i = argument_count; i-- > 0;)
    arguments[i] = stack_.read(pop(), bytecode::Type::Box);
  const bytecode::Register reg = stack_.destination(result.register_type());
  code_.call(Op::CallNative, reg, native, arguments);
  stack_.push({result, reg});
}

void FunctionCompiler::announce_word(std::uint32_t word) {
  if (!round_.options.watched) return;
  const bytecode::Register site = stack_.scratch(bytecode::Type::Int);
  code_.emit(Op::LoadInt, site, round_.program.add_constant({.integer = word}));
  code_.call(Op::CallNative, bytecode::no_register, begin_word_native, {&site, 1});
}

void FunctionCompiler::announce_scope() {
  if (!round_.options.watched) return;
  const bytecode::Register bindings = record_in_progress();
  code_.call(Op::CallNative, bytecode::no_register, begin_scope_native, {&bindings, 1});
}

}  // namespace polyrun::tr_lang::compiler
