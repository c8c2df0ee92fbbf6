#include "debug/views.hpp"

#include "polyrun/core/wording.hpp"

namespace polyrun::tr_lang {

using vm::Box;

View view_of(const vm::Machine& machine, std::string_view name, Box value) {
  if (value.is(Box::Tag::Text)) return text_view(name, "yazı", value.as_text()->view());

  const std::string preview = machine.preview(value, View::longest_text);
  View view{.name = std::string(name),
            .text = escaped(preview) + (preview.size() > View::longest_text ? "…" : "")};
  if (value.is_number()) {
    view.type = "sayı";
    view.scalar = value.as_number();
  } else if (value.is(Box::Tag::Boolean)) {
    view.type = "boolean";
    view.scalar = value.as_boolean();
  } else if (value.is(Box::Tag::Record)) {
    view.type = "blok";
    view.part_count = value.as_record()->members().size();
    view.part = [&machine, value](std::size_t index) {
      const auto member = value.as_record()->members()[index];
      return view_of(machine, machine.heap().key_name(member.key), member.value);
    };
  } else {
    const auto& vocabulary = machine.program().vocabulary;
    view.type = value.is(Box::Tag::Closure) ? vocabulary.function : vocabulary.null;
  }
  return view;
}

View stack_view(const vm::Machine& machine) {
  return list_view({}, {}, machine.stack().size, [&machine](std::size_t index) {
    return view_of(machine, {}, machine.stack().items()[index]);
  });
}

}  // namespace polyrun::tr_lang
