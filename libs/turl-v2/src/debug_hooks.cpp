#include "debug_hooks.hpp"

#include <algorithm>
#include <string>

#include "polyrun/core/wording.hpp"

namespace polyrun::turl_v2 {
namespace {

/// An expression is a comparison, which gives 1 or 0, or the right side of an assignment.
std::string query_program(std::string_view expression) {
  const Source source({}, std::string(expression));
  turl::Scanner scanner(source, word_rules);
  std::vector<Key> keys;
  if (scanner.next_command()) {
    for (const turl::Word& word : scanner.words()) keys.push_back(key_of(scanner.name(word)));
  }
  const bool compares = std::any_of(keys.begin(), keys.end(), as_comparison);
  const bool has_string = std::find(keys.begin(), keys.end(), Key::String) != keys.end();
  const bool is_text = has_string && keys.front() != Key::Number;
  return fill(compares  ? "create number {0}\nif {1} number {0} = 1"
              : is_text ? "create string {0} = {1}"
                        : "create number {0} = {1}",
              {Debuggee::Query::result, expression});
}

}  // namespace

turl::DebugHooks debug_hooks_of(const Syntax& syntax) {
  return {.locate = [&syntax](bytecode::Site site) { return syntax.locate(site); },
          .type_words = [](turl::Space space) { return std::string(type_word(space)); },
          .value_word = "value",
          .query_program = query_program};
}

}  // namespace polyrun::turl_v2
