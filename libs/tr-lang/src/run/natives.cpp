#include "run/natives.hpp"

#include <algorithm>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tr_lang {

using vm::Box;
using vm::Machine;
using vm::Slot;

namespace {

using Arguments = std::span<const Slot>;

constexpr std::size_t longest_preview = 200;
constexpr std::size_t most_shown_values = 16;

std::optional<double> number_from(Box value) {
  if (value.is_number()) return value.as_number();
  if (value.is(Box::Tag::Boolean)) return value.as_boolean() ? 1 : 0;
  if (value.is(Box::Tag::Null)) return 0;
  return value.is(Box::Tag::Text) ? parse_float(value.as_text()->view()) : std::nullopt;
}

std::optional<bool> boolean_from(Box value, const bytecode::Vocabulary& vocabulary) {
  if (value.is_number()) return value.as_number() != 0;
  if (value.is(Box::Tag::Boolean)) return value.as_boolean();
  if (value.is(Box::Tag::Null)) return false;
  if (!value.is(Box::Tag::Text)) return std::nullopt;
  const std::string word = unicode::to_nfc(value.as_text()->view());
  if (word != vocabulary.yes && word != vocabulary.no) return std::nullopt;
  return word == vocabulary.yes;
}

[[noreturn]] void refuse_conversion(const Machine& machine, const FailureReporter& reporter,
                                    Box value) {
  reporter.fail(machine, reporter.errors().bad_conversion(reporter.word(machine), type_of(value),
                                                          machine.preview(value, longest_preview)));
}

void note_work(const Machine& machine, Box value) {
  if (value.is(Box::Tag::Text)) machine.runtime().budget.work(value.as_text()->size);
}

Slot read_input_line(Machine& machine, Arguments) {
  return {.box =
              machine.heap().text(unicode::trim_end(machine.runtime().read_line().value_or("")))};
}

Slot call_host(Machine& machine, Arguments arguments, const HostFunction& host, Bridge& bridge,
               const FailureReporter& reporter) {
  std::vector<Box> boxes;
  for (const Slot argument : arguments) boxes.push_back(argument.box);
  const std::vector<Value> values = bridge.to_values(machine, boxes);

  const RunErrors& errors = reporter.errors();
  Value result;
  try {
    result = host(values);
  } catch (const Stop&) {
    throw;
  } catch (const std::exception& error) {
    reporter.fail(machine, errors.host_failure(reporter.word(machine), error.what()));
  } catch (...) {
    reporter.fail(machine, errors.host_failure(reporter.word(machine), "?"));
  }
  machine.runtime().budget.poll();
  if (result.kind() == Value::Kind::List || result.kind() == Value::Kind::Function) {
    reporter.fail(machine, errors.formless_host_result(reporter.word(machine), result.kind()));
  }
  return {.box = bridge.to_box(machine, result)};
}

}  // namespace

void add_natives(bytecode::Program& program, const Unit& unit, Bridge& bridge,
                 const FailureReporter& reporter) {
  using bytecode::Type;
  const auto to_number = [&](Machine& machine, Arguments arguments) {
    const Box value = arguments[0].box;
    note_work(machine, value);
    const std::optional<double> number = number_from(value);
    if (!number) refuse_conversion(machine, reporter, value);
    return Slot{.number = *number};
  };
  const auto to_boolean = [&](Machine& machine, Arguments arguments) {
    const Box value = arguments[0].box;
    const std::optional<bool> truth = boolean_from(value, machine.program().vocabulary);
    if (!truth) refuse_conversion(machine, reporter, value);
    return Slot{.integer = *truth};
  };
  const auto to_unknown = [&](Machine& machine, Arguments arguments) -> Slot {
    refuse_conversion(machine, reporter, arguments[0].box);
  };
  const auto run_foreign = [&](Machine& machine, Arguments) {
    const Document& file = unit.program.foreign[reporter.word(machine).operand];
    return Slot{.box = bridge.to_box(machine, machine.runtime().run_module(file))};
  };

  program.natives.resize(first_host_native);
  program.natives[read_line_native] = {"read_line", {}, Type::Box, read_input_line};
  program.natives[to_number_native] = {"to_number", {Type::Box}, Type::Float, to_number};
  program.natives[to_boolean_native] = {"to_boolean", {Type::Box}, Type::Int, to_boolean};
  program.natives[to_unknown_native] = {"to_unknown", {Type::Box}, Type::Float, to_unknown};
  program.natives[run_foreign_native] = {"run_foreign", {}, Type::Box, run_foreign};
  for (const auto& host : unit.hosts) {
    program.add_native({excerpt(host->name()), std::vector(host->arity(), Type::Box), Type::Box,
                        [&](Machine& machine, Arguments arguments) {
                          return call_host(machine, arguments, *host, bridge, reporter);
                        }});
  }
}

std::string show_stack(const Machine& machine) {
  const std::span<const Box> stack = machine.stack().items();
  std::string shown = stack.size() > most_shown_values ? "…" : "";
  for (const Box value : stack.last(std::min(stack.size(), most_shown_values))) {
    if (!shown.empty()) shown += ", ";
    const std::string_view quote = value.is(Box::Tag::Text) ? "\"" : "";
    shown.append(quote).append(excerpt(machine.preview(value, longest_preview))).append(quote);
  }
  return shown;
}

}  // namespace polyrun::tr_lang
