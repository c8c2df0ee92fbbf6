#include "natives.hpp"

#include "numerals.hpp"
#include "polyrun/vm/machine.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v2 {
namespace {

using bytecode::Type;
using vm::Machine;
using vm::Slot;
using Arguments = std::span<const Slot>;

/// Reading a long text takes time that no step pays for.
std::string_view scanned_text(Machine& machine, Slot slot) {
  const std::string_view text = slot.box.as_text()->view();
  machine.runtime().budget.work(text.size());
  return text;
}

Slot order_of(std::int64_t left, std::int64_t right) {
  return {.integer = left < right ? -1 : left > right ? 1 : 0};
}

Slot compare_texts(Machine& machine, Arguments arguments) {
  const std::string_view left = scanned_text(machine, arguments[0]);
  const std::string_view right = scanned_text(machine, arguments[1]);
  if (const auto left_number = parse_integer(left)) {
    if (const auto right_number = parse_integer(right))
      return order_of(*left_number, *right_number);
  }
  return {.integer = left.compare(right)};
}

Slot compare_mixed(Machine& machine, Arguments arguments) {
  const std::string_view right = scanned_text(machine, arguments[1]);
  if (const auto number = parse_integer(right)) return order_of(arguments[0].integer, *number);
  NumberBuffer buffer;
  return {.integer = format_integer(arguments[0].integer, buffer).compare(right)};
}

}  // namespace

Natives::Natives(bytecode::Program& program, const Syntax& syntax, bool compat) {
  const auto convert = [&syntax, compat](Machine& machine, Arguments arguments) -> Slot {
    const std::string_view text = scanned_text(machine, arguments[0]);
    if (const auto number = read_number(text, compat)) return {.integer = *number};
    throw Error(diagnose_numeral(syntax, machine.site(), text));
  };
  const auto read_integer = [&syntax, compat](Machine& machine, Arguments) -> Slot {
    const std::optional<std::string_view> word = machine.runtime().read_word();
    if (!word) throw Error(diagnose(syntax, say::input_ended, syntax.locate(machine.site()).span));
    if (const auto number = read_number(*word, compat)) return {.integer = *number};
    throw Error(diagnose(syntax,
                         looks_like_integer(*word) ? say::input_too_large : say::input_not_a_number,
                         syntax.locate(machine.site()).span, *word));
  };
  const auto read_text = [compat](Machine& machine, Arguments) -> Slot {
    Runtime& runtime = machine.runtime();
    const std::optional<std::string_view> text = compat ? runtime.read_word() : runtime.read_line();
    return {.box = machine.heap().text(text.value_or(""))};
  };

  to_number = program.add_native({"to_number", {Type::Box}, Type::Int, convert});
  input_number = program.add_native({"input_number", {}, Type::Int, read_integer});
  input_string = program.add_native({"input_string", {}, Type::Box, read_text});
  order_texts =
      program.add_native({"order_texts", {Type::Box, Type::Box}, Type::Int, compare_texts});
  order_mixed =
      program.add_native({"order_mixed", {Type::Int, Type::Box}, Type::Int, compare_mixed});
}

}  // namespace polyrun::turl_v2
