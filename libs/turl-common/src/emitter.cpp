// Registers, constants and finishing. Instruction selection is in selection.cpp.
#include "polyrun/turl-common/emitter.hpp"

#include <string>

#include "polyrun/core/number_text.hpp"
#include "polyrun/ir/forecast.hpp"

namespace polyrun::turl {

using bytecode::Op;

namespace {

void append_constant(std::string& text, const Datum& constant) {
  NumberBuffer buffer;
  text += constant.is_text() ? constant.text : format_integer(constant.integer, buffer);
}

void find_failing_checks(const bytecode::Function& main, std::span<const ir::Forecast> forecasts,
                         std::vector<Finding>& findings) {
  // After a use of a variable that does not exist yet, it is taken to exist. Its `create` then
  // seems to fail too, which is the same mistake again and is not reported.
  std::vector<bool> was_missed(main.registers.size());
  for (const std::int64_t found : {0, 1}) {
    for (std::size_t index = 0; index < main.code.size(); ++index) {
      const bytecode::Instruction& check = main.code[index];
      if (forecasts[index] != ir::Forecast::Fails || check.b == found) continue;
      if (found == 1 && was_missed[check.a]) continue;
      if (found == 0) was_missed[check.a] = true;
      findings.push_back({check.site, vm::Fault(vm::FaultKind::Unexpected, {.integer = found})});
    }
  }
}

/// Finds the first of each run of them.
void find_unreachable_commands(const bytecode::Function& main,
                               std::span<const ir::Forecast> forecasts,
                               bytecode::Register command_marker, std::vector<Finding>& findings) {
  bool was_reached = true;
  for (std::size_t index = 0; index < main.code.size(); ++index) {
    if (result_register(main.code[index]) != command_marker) continue;
    const bool is_reached = forecasts[index] != ir::Forecast::Unreachable;
    if (was_reached && !is_reached) findings.push_back({main.code[index].site, std::nullopt});
    was_reached = is_reached;
  }
}

}  // namespace

Emitter::Emitter(Purpose purpose) : purpose_(purpose), builder_("main") {
  program_.add_constant({.integer = 0});
  program_.add_constant({.integer = 1});
  if (purpose == Purpose::Survey) command_marker_ = builder_.add_register(bytecode::Type::Int);
}

void Emitter::at(bytecode::Site site) {
  site_ = site;
  builder_.at(site);
}

void Emitter::begin_command(bytecode::Site site) {
  at(site);
  if (purpose_ == Purpose::Survey) builder_.emit(Op::LoadInt, command_marker_, constant_index(0));
}

void Emitter::preset(bytecode::Register reg, std::int64_t value) {
  if (value != 0) prologue_.push_back({Op::LoadInt, reg, constant_index(value), 0, site_});
}

Datum Emitter::temporary(bytecode::Type type) {
  std::vector<bytecode::Register>& free =
      type == bytecode::Type::Int ? free_integers_ : free_texts_;
  if (free.empty()) free.push_back(builder_.add_register(type));
  const Datum datum{.type = type, .temporary = true, .reg = free.back()};
  free.pop_back();
  return datum;
}

void Emitter::release(const Datum& datum) {
  if (!datum.temporary) return;
  if (datum.is_text()) builder_.emit(Op::LoadNull, datum.reg);
  (datum.is_text() ? free_texts_ : free_integers_).push_back(datum.reg);
}

bytecode::Register Emitter::register_of(const Datum& datum) {
  if (!datum.is_constant()) return datum.reg;
  if (!datum.is_text()) {
    const auto [entry, is_new] = integer_registers_.try_emplace(datum.integer);
    if (is_new)
      entry->second = new_preset(bytecode::Type::Int, Op::LoadInt, constant_index(datum.integer));
    return entry->second;
  }
  const std::uint32_t text = program_.texts.intern(datum.text);
  text_registers_.resize(program_.texts.size(), bytecode::no_register);
  bytecode::Register& reg = text_registers_[text];
  if (reg == bytecode::no_register) reg = new_preset(bytecode::Type::Box, Op::LoadText, text);
  return reg;
}

void Emitter::store(bytecode::Register target, const Datum& value) {
  if (value.is_constant() && value.is_text()) {
    builder_.emit(Op::LoadText, target, program_.texts.intern(value.text));
  } else if (value.is_constant()) {
    builder_.emit(Op::LoadInt, target, constant_index(value.integer));
  } else if (value.temporary) {
    builder_.move_last_use(target, value.reg);
    (value.is_text() ? free_texts_ : free_integers_).push_back(value.reg);
  } else if (value.reg != target) {
    builder_.emit(bytecode::move_op(value.type), target, value.reg);
  }
}

Datum Emitter::to_text(const Datum& value) {
  if (value.is_text()) return value;
  if (value.is_constant()) {
    NumberBuffer buffer;
    const std::string_view digits = format_integer(value.integer, buffer);
    return Datum::in(register_of(Datum::of(digits)), bytecode::Type::Box);
  }
  release(value);
  return produce(Op::IntToText, bytecode::Type::Box, value.reg);
}

Datum Emitter::call(std::uint32_t native, std::initializer_list<Datum> arguments) {
  std::vector<bytecode::Register> registers;
  for (const Datum& argument : arguments) registers.push_back(register_of(argument));
  const std::optional<bytecode::Type> type = program_.natives[native].result;
  const Datum result = type ? temporary(*type) : Datum{};
  builder_.call(Op::CallNative, result.reg, native, registers);
  for (const Datum& argument : arguments) release(argument);
  return result;
}

void Emitter::print(std::span<const Datum> values) {
  std::string pending;
  const auto print_pending = [&] {
    if (!pending.empty()) builder_.emit(Op::PrintText, program_.texts.intern(pending));
    pending.clear();
  };
  for (const Datum& value : values) {
    if (value.is_constant()) {
      append_constant(pending, value);
      continue;
    }
    print_pending();
    builder_.emit(value.is_text() ? Op::Print : Op::PrintInt, value.reg);
    release(value);
  }
  print_pending();
}

void Emitter::fail(std::uint32_t code) {
  if (purpose_ != Purpose::Survey) builder_.emit(Op::Fail, code);
  foresee(vm::FaultKind::Failed, code);
}

void Emitter::foresee(vm::FaultKind kind, std::int64_t left) {
  if (purpose_ == Purpose::Survey) findings_.push_back({site_, vm::Fault(kind, {.integer = left})});
}

bytecode::Program Emitter::finish() && {
  program_.functions.push_back(finish_function());
  return std::move(program_);
}

std::vector<Finding> Emitter::survey() && {
  if (!on_track_) return std::move(findings_);
  const bytecode::Function main = finish_function();
  const std::vector<ir::Forecast> forecasts = ir::forecast(program_, main);
  find_failing_checks(main, forecasts, findings_);
  find_unreachable_commands(main, forecasts, command_marker_, findings_);
  return std::move(findings_);
}

std::uint32_t Emitter::constant_index(std::int64_t value) {
  if (value == 0 || value == 1) return static_cast<std::uint32_t>(value);
  return program_.add_constant({.integer = value});
}

bytecode::Register Emitter::new_preset(bytecode::Type type, Op load, std::uint32_t constant) {
  const bytecode::Register reg = builder_.add_register(type);
  prologue_.push_back({load, reg, constant, 0, site_});
  return reg;
}

Datum Emitter::produce(Op op, bytecode::Type type, std::uint32_t b, std::uint32_t c) {
  const Datum result = temporary(type);
  builder_.emit(op, result.reg, b, c);
  return result;
}

bytecode::Function Emitter::finish_function() {
  builder_.emit(Op::Halt);
  bytecode::Function main = std::move(builder_).finish();
  for (bytecode::Instruction& instruction : main.code) {
    if (has_target(instruction.op)) instruction.a += static_cast<std::uint32_t>(prologue_.size());
  }
  main.code.insert(main.code.begin(), prologue_.begin(), prologue_.end());
  return main;
}

Concatenation::Concatenation(Emitter& emitter, bytecode::Register target, bool in_place)
    : emitter_(emitter),
      target_(target),
      sum_(in_place ? Datum::in(target, bytecode::Type::Box)
                    : emitter.temporary(bytecode::Type::Box)) {}

void Concatenation::add(const Datum& piece) {
  if (piece.is_constant()) return append_constant(pending_text_, piece);
  add_pending_text();
  if (!head_) {
    head_ = piece;
    return;
  }
  extend(piece.is_text() ? Op::Add : Op::AddDigits, piece.reg);
  emitter_.release(piece);
}

void Concatenation::finish() {
  if (head_) add_pending_text();
  if (!head_) {
    emitter_.store(target_, Datum::of(pending_text_));
  } else if (head_->reg != sum_.reg) {
    emitter_.store(target_, emitter_.to_text(*head_));
  } else if (sum_.temporary) {
    emitter_.builder_.emit(Op::Take, target_, sum_.reg);
  }
  if (sum_.temporary) emitter_.free_texts_.push_back(sum_.reg);
}

void Concatenation::add_pending_text() {
  if (pending_text_.empty()) return;
  if (head_) {
    extend(Op::AddText, emitter_.program_.texts.intern(pending_text_));
  } else {
    head_ = Datum::in(emitter_.register_of(Datum::of(pending_text_)), bytecode::Type::Box);
  }
  pending_text_.clear();
}

void Concatenation::extend(Op op, std::uint32_t right) {
  const Datum left = emitter_.to_text(*head_);
  emitter_.builder_.emit(op, sum_.reg, left.reg, right);
  emitter_.release(left);
  head_ = sum_.borrowed();
}

}  // namespace polyrun::turl
