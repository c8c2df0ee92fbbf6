#include "polyrun/turl-common/tracer.hpp"

#include <memory>
#include <string>
#include <utility>

#include "polyrun/core/wording.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl {

void Tracer::enable(Locator locate) {
  enabled_ = true;
  const auto change = std::make_shared<std::string>();
  const auto add_writer = [&](std::string name, bytecode::Type type,
                              std::string (*write)(vm::Slot)) {
    const auto body = [change, write](vm::Machine&, std::span<const vm::Slot> arguments) {
      *change += write(arguments[0]);
      return vm::Slot{};
    };
    return emitter_.program().add_native({std::move(name), {type}, std::nullopt, body});
  };
  say_ = add_writer("trace_words", bytecode::Type::Box,
                    [](vm::Slot words) { return std::string(words.box.as_text()->view()); });
  show_text_ = add_writer("trace_text", bytecode::Type::Box, [](vm::Slot text) {
    return '"' + excerpt(text.box.as_text()->view()) + '"';
  });
  show_integer_ = add_writer("trace_integer", bytecode::Type::Int,
                             [](vm::Slot value) { return std::to_string(value.integer); });

  const auto report = [change, locate = std::move(locate)](vm::Machine& machine,
                                                           std::span<const vm::Slot>) {
    machine.runtime().trace(locate(machine.site()), std::exchange(*change, {}));
    return vm::Slot{};
  };
  step_ = emitter_.program().add_native({"trace_step", {}, std::nullopt, report});
}

void Tracer::say(std::initializer_list<std::string_view> words) {
  if (!enabled_) return;
  std::string text;
  for (const std::string_view word : words) text += excerpt(word);
  emitter_.call(say_, {Datum::of(text)});
}

void Tracer::show(const Datum& value) {
  if (enabled_) emitter_.call(value.is_text() ? show_text_ : show_integer_, {value.borrowed()});
}

void Tracer::step(bytecode::Site site) {
  emitter_.at(site);
  if (enabled_) emitter_.call(step_, {});
}

}  // namespace polyrun::turl
