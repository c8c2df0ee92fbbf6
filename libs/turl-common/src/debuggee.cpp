#include "polyrun/turl-common/debuggee.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/number_text.hpp"

namespace polyrun::turl {

ScriptDebuggee::ScriptDebuggee(const Names& names, const VariableSet& variables, DebugHooks hooks)
    : names_(names), variables_(variables), hooks_(std::move(hooks)) {}

StepSite ScriptDebuggee::add_step(bytecode::Site command) {
  commands_.push_back(command);
  return site_count() - 1;
}

std::string ScriptDebuggee::full_name(NameId id) const {
  return hooks_.type_words(names_.space(id)).append(" ").append(names_.name(id));
}

std::string ScriptDebuggee::label(NameId id) const {
  const std::string_view name = names_.name(id);
  const auto namesakes = std::count_if(variable_spaces.begin(), variable_spaces.end(),
                                       [&](Space space) { return names_.find(space, name); });
  return namesakes > 1 || names_.usage(id).built_in ? full_name(id) : std::string(name);
}

View ScriptDebuggee::view_of(NameId id) const {
  const Space space = names_.space(id);
  const std::uint32_t place = variables_.place(id);
  const std::string name = label(id);
  const std::string type = hooks_.type_words(space);
  switch (space) {
    case Space::Text:
      return text_view(name, type, machine_->main_register(place).box.as_text()->view());
    case Space::ByteList: {
      const auto bytes = machine_->byte_list(place).items();
      return list_view(name, type, bytes.size(), [this, bytes](std::size_t index) {
        return integer_view({}, hooks_.type_words(Space::Integer), bytes[index]);
      });
    }
    case Space::TextList: {
      const auto texts = machine_->text_list(place).items();
      return list_view(name, type, texts.size(), [this, texts](std::size_t index) {
        return text_view({}, hooks_.type_words(Space::Text), texts[index].as_text()->view());
      });
    }
    default: return integer_view(name, type, machine_->main_register(place).integer);
  }
}

std::vector<NameId> ScriptDebuggee::existing_variables() const {
  std::vector<NameId> existing;
  for (NameId id = 0; id < names_.size(); ++id) {
    if (names_.space(id) != Space::Label && variables_.exists(*machine_, id))
      existing.push_back(id);
  }
  return existing;
}

std::vector<Debuggee::Scope> ScriptDebuggee::scopes(std::uint32_t /*level*/,
                                                    StepSite /*site*/) const {
  const std::vector<NameId> existing = existing_variables();
  const auto variable = [this, existing](std::size_t index) { return view_of(existing[index]); };
  return {{Scope::Kind::Globals, {.part_count = existing.size(), .part = variable}}};
}

std::optional<View> ScriptDebuggee::find(std::uint32_t /*level*/, std::string_view name) const {
  const std::size_t blank = name.rfind(' ');
  if (blank != std::string_view::npos && name.substr(0, blank) == hooks_.value_word) {
    const std::optional<std::int64_t> integer = parse_integer(name.substr(blank + 1));
    return integer ? std::optional(integer_view({}, {}, *integer)) : std::nullopt;
  }
  for (const Space space : variable_spaces) {
    std::optional<NameId> id = names_.find(space, name);
    if (!id && blank != std::string_view::npos &&
        name.substr(0, blank) == hooks_.type_words(space)) {
      id = names_.find(space, name.substr(blank + 1));
    }
    if (id && variables_.exists(*machine_, *id)) return view_of(*id);
  }
  return std::nullopt;
}

std::optional<Debuggee::Query> ScriptDebuggee::query(std::uint32_t /*level*/,
                                                     std::string_view expression) const {
  Query query{.program = hooks_.query_program(expression)};
  const auto mentions = [&](std::string_view words) {
    return expression.find(words) != std::string_view::npos;
  };
  for (const NameId id : existing_variables()) {
    if (mentions(label(id))) {
      query.variables.push_back({std::string(names_.name(id)), variables_.value_in(*machine_, id)});
    }
  }
  return query;
}

}  // namespace polyrun::turl
