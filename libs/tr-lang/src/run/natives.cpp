#include "run/natives.hpp"

#include <algorithm>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/typed_function.hpp"
#include "polyrun/core/unicode.hpp"
#include "run/bridge.hpp"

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

/// Hands the program values that arrive while it runs.
Box take_in(const Value& value, const Inheritance& inheritance, Store& store) {
  // A function that was not compiled into the program could not be called.
  return to_box(store, value, {}, [&](const KnownFunction& function) {
    return inheritance.expects_member(function);
  });
}

/// The native that stands for one of the host's functions.
class HostCall {
 public:
  HostCall(const HostFunction& host, const Inheritance& inheritance, Store& store,
           const FailureReporter& reporter)
      : host_(host),
        inheritance_(inheritance),
        store_(store),
        reporter_(reporter),
        values_(host.arity()) {}

  Slot operator()(Machine& machine, Arguments arguments) {
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const Box argument = arguments[i].box;
      if (argument.is_object()) return call_with_objects(machine, arguments);
      values_[i] = to_value(store_, argument);
    }
    return call(machine, arguments, values_);
  }

 private:
  Slot call_with_objects(Machine& machine, Arguments arguments) const {
    std::vector<Box> boxes;
    for (const Slot argument : arguments) boxes.push_back(argument.box);
    return call(machine, arguments, to_values(store_, boxes));
  }

  Slot call(Machine& machine, Arguments arguments, std::span<const Value> values) const {
    const Value result = run_host(machine, arguments, values);
    machine.runtime().budget.poll();
    if (const std::optional<Box> plain = to_plain_box(result)) return {.box = *plain};
    if (result.kind() == Value::Kind::List || result.kind() == Value::Kind::Function) {
      reporter_.fail(
          machine, reporter_.errors().formless_host_result(reporter_.word(machine), result.kind()));
    }
    return {.box = take_in(result, inheritance_, store_)};
  }

  Value run_host(const Machine& machine, Arguments arguments, std::span<const Value> values) const {
    try {
      return host_(values);
    } catch (const Stop&) {
      throw;
    } catch (...) {
      reporter_.fail(machine, describe_exception(machine, arguments));
    }
  }

  /// Call inside `catch (...)`.
  Diagnostic describe_exception(const Machine& machine, Arguments arguments) const {
    const RunErrors& errors = reporter_.errors();
    const Word& call = reporter_.word(machine);
    try {
      throw;
    } catch (const ArgumentError& error) {
      if (error.index >= arguments.size()) return errors.host_failure(call, error.what());
      const Box found = arguments[error.index].box;
      return errors.wrong_argument(call, error, type_of(found),
                                   machine.preview(found, longest_preview));
    } catch (const std::exception& error) {
      return errors.host_failure(call, error.what());
    } catch (...) {
      return errors.host_failure(call, "?");
    }
  }

  const HostFunction& host_;
  const Inheritance& inheritance_;
  Store& store_;
  const FailureReporter& reporter_;
  /// Reused for arguments that are not on the heap. A host function cannot start another call.
  std::vector<Value> values_;
};

}  // namespace

void add_natives(bytecode::Program& program, const Inheritance& inheritance, Store& store,
                 const FailureReporter& reporter) {
  using bytecode::Type;
  const Unit& unit = inheritance.unit();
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
    return Slot{.box = take_in(machine.runtime().run_module(file), inheritance, store)};
  };

  program.natives.resize(first_host_native);
  program.natives[read_line_native] = {"read_line", {}, Type::Box, read_input_line};
  program.natives[to_number_native] = {"to_number", {Type::Box}, Type::Float, to_number};
  program.natives[to_boolean_native] = {"to_boolean", {Type::Box}, Type::Int, to_boolean};
  program.natives[to_unknown_native] = {"to_unknown", {Type::Box}, Type::Float, to_unknown};
  program.natives[run_foreign_native] = {"run_foreign", {}, Type::Box, run_foreign};
  for (const auto& host : unit.hosts) {
    program.add_native({excerpt(host->name()), std::vector(host->arity(), Type::Box), Type::Box,
                        HostCall(*host, inheritance, store, reporter)});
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
