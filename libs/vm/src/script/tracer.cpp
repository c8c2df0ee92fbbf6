#include "polyrun/vm/script/tracer.hpp"

#include <memory>
#include <string>
#include <utility>

#include "polyrun/core/wording.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::vm::script {

void Tracer::enable(Locator locate) {
  enabled_ = true;
  const auto change = std::make_shared<std::string>();
  const auto add_writer = [&](std::string name, Type type, std::string (*write)(Slot)) {
    const auto body = [change, write](Machine&, std::span<const Slot> arguments) {
      *change += write(arguments[0]);
      return Slot{};
    };
    return emitter_.program().add_native({std::move(name), {type}, std::nullopt, body});
  };
  say_ = add_writer("trace_words", Type::Box,
                    [](Slot words) { return std::string(words.box.as_text()->view()); });
  show_text_ = add_writer("trace_text", Type::Box, [](Slot text) {
    return '"' + excerpt(text.box.as_text()->view()) + '"';
  });
  show_integer_ = add_writer("trace_integer", Type::Int,
                             [](Slot value) { return std::to_string(value.integer); });

  const auto report = [change, locate = std::move(locate)](Machine& machine,
                                                           std::span<const Slot>) {
    machine.runtime().trace(locate(machine.site()), std::exchange(*change, {}));
    return Slot{};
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

void Tracer::step(Site site) {
  emitter_.at(site);
  if (enabled_) emitter_.call(step_, {});
}

}  // namespace polyrun::vm::script
