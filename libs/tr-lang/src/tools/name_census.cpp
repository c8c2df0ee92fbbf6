#include "tools/name_census.hpp"

#include <algorithm>

namespace polyrun::tr_lang {

NameCensus::NameCensus(const Program& program, const Surroundings& surroundings)
    : names(program.names.size()),
      members_are_open(!program.foreign.empty() || surroundings.stack_height > 0 ||
                       surroundings.may_get_more_variables),
      names_are_open(surroundings.may_get_more_variables) {
  const Variables* given = surroundings.variables;
  for (std::uint32_t name = 0; given != nullptr && name < names.size(); ++name) {
    const std::optional<std::uint32_t> index = given->index_of(program.names[name]);
    if (!index) continue;
    const bool is_function = given->kind(*index) == Value::Kind::Function;
    names[name] = {.count = 1, .is_ever_function = is_function, .is_given = true};
    if (is_function || given->kind(*index) == Value::Kind::Record) members_are_open = true;
  }
  std::uint32_t depth = 0;
  for (std::uint32_t at = 0; at < program.words.size(); ++at) {
    const Word& word = program.words[at];
    switch (word.kind) {
      case WordKind::Function:
      case WordKind::Block: ++depth; break;
      case WordKind::EndFunction:
      case WordKind::EndBlock: --depth; [[fallthrough]];
      case WordKind::Bind:
      case WordKind::Use: {
        OfName& name = names[word.operand];
        // Use passes on a binding that was counted where it was made, if that was in tr-lang.
        if (word.kind != WordKind::Use || members_are_open) ++name.count;
        if (word.kind == WordKind::EndFunction) name.is_ever_function = true;
        if (depth == 0) name.first_at_top_level = std::min(name.first_at_top_level, at);
        break;
      }
      case WordKind::UseAll:
        names_are_open = members_are_open;
        if (depth == 0) first_use_all_at_top_level = std::min(first_use_all_at_top_level, at);
        break;
      default: break;
    }
  }
}

}  // namespace polyrun::tr_lang
