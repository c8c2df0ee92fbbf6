#include "debug_hooks.hpp"

#include <algorithm>
#include <string>

#include "polyrun/core/wording.hpp"

namespace polyrun::turl_v1 {
namespace {

/// An expression is the right side of an assignment. A comparison may leave out its `condition`.
std::string query_program(const Spellings& spellings, std::string_view expression) {
  const Source source({}, std::string(expression));
  turl::Scanner scanner(source, word_rules);
  std::vector<Key> keys;
  if (scanner.next_command()) {
    for (const turl::Word& word : scanner.words()) {
      keys.push_back(spellings.key_of(scanner.name(word)));
    }
  }
  const auto has = [&](Key key) { return std::find(keys.begin(), keys.end(), key) != keys.end(); };
  const bool compares = std::any_of(keys.begin(), keys.end(), as_comparison);
  const bool is_text = !compares && has(Key::String) && keys.front() != Key::Byte;
  return fill("{} {} {} {} {} {}",
              {spellings[Key::Create], spellings[is_text ? Key::String : Key::Byte],
               Debuggee::Query::result, spellings[Key::Equals],
               compares && !has(Key::Condition) ? spellings[Key::Condition] : "", expression});
}

}  // namespace

turl::DebugHooks debug_hooks_of(const Syntax& syntax) {
  return {.locate = [&syntax](bytecode::Site site) { return syntax.locate(site); },
          .type_words = [&syntax](turl::Space space) { return syntax.type_words(space); },
          .value_word = syntax.spellings[Key::Value],
          .query_program =
              [&syntax](std::string_view expression) {
                return query_program(syntax.spellings, expression);
              }};
}

}  // namespace polyrun::turl_v1
