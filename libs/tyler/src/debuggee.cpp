#include "debuggee.hpp"

#include "polyrun/core/wording.hpp"

namespace polyrun::tyler {

View view_of(const Program& program, NameId name, Meaning meaning) {
  if (meaning.kind == Meaning::Kind::Exec) {
    const std::string_view code = program.text(program.commands()[meaning.first]);
    return {std::string(program.names()[name]), "exec", excerpt(code), code};
  }
  // Items are bare words, and are shown as they are written.
  const auto item = [&program, meaning](std::size_t index) {
    const std::string_view word = program.words()[meaning.first + index].text();
    return View{.text = excerpt(word), .scalar = word};
  };
  return list_view(program.names()[name], "list", meaning.item_count, item);
}

StepSite TylerDebuggee::site_count() const {
  return static_cast<StepSite>(program_.commands().size());
}

Location TylerDebuggee::place(StepSite site) const {
  return program_.location(program_.commands()[site]);
}

std::vector<Debuggee::Scope> TylerDebuggee::scopes(std::uint32_t /*level*/,
                                                   StepSite /*site*/) const {
  const auto definition = [this](std::size_t index) {
    const NameId name = definitions_.defined()[index];
    return view_of(program_, name, definitions_.known_meaning(name));
  };
  return {
      {Scope::Kind::Globals, {.part_count = definitions_.defined().size(), .part = definition}}};
}

std::optional<View> TylerDebuggee::find(std::uint32_t /*level*/, std::string_view name) const {
  const std::optional<NameId> id = program_.names().find(name);
  if (!id) return std::nullopt;
  const Meaning meaning = definitions_.known_meaning(*id);
  if (meaning.kind != Meaning::Kind::List && meaning.kind != Meaning::Kind::Exec) {
    return std::nullopt;
  }
  return view_of(program_, *id, meaning);
}

}  // namespace polyrun::tyler
