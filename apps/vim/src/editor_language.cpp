#include "editor_language.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace polyrun::vim {
namespace {

using Json = nlohmann::json;

bool is_sign(std::string_view word) {
  return std::all_of(word.begin(), word.end(),
                     [](unsigned char byte) { return std::ispunct(byte) != 0; });
}

/// Moves the words of one kind out of `table`.
Words take_words(const Json& description, const char* kind, Words& table) {
  Words words = description.value(kind, Words());
  for (const std::string& word : words) {
    if (table.erase(word) == 0) throw std::runtime_error("`" + word + "` is no keyword");
  }
  return words;
}

void read_lexical_rules(const Json& description, EditorLanguage& language) {
  language.word_breaks = description.value("wordBreaks", "");
  language.names_follow = description.value("namesFollow", "");
  language.signs_need_no_space = description.value("signsNeedNoSpace", false);
  language.keywords_start_lines = description.value("keywordsStartLines", false);
  language.types_ignore_case = description.value("typesIgnoreCase", false);
  language.has_numbers = description.value("hasNumbers", true);
  for (const Json& comment : description.value("comments", Json::array())) {
    language.comments.push_back({comment.at("begin").get<std::string>(), comment.value("end", ""),
                                 comment.value("endsWithStatement", false)});
  }
  const Json strings = description.value("strings", Json::object());
  language.strings = {strings.value("quotes", ""), strings.value("haveEscapes", false),
                      strings.value("spanLines", false)};
}

}  // namespace

EditorLanguage describe_language(std::string_view description, const Registry& registry) {
  const Json json = Json::parse(description);
  if (json.at("version") != 1) throw std::runtime_error("its version is not 1");
  EditorLanguage language;
  language.id = json.at("language").get<std::string>();
  const std::vector<const Frontend*> frontends = registry.named(language.id);
  if (frontends.empty()) throw std::runtime_error("there is no language `" + language.id + "`");

  Words table = json.value("shortForms", Words());
  for (const Frontend* frontend : frontends) {
    for (const Keyword& keyword : frontend->info().keywords) table.emplace(keyword.word);
    for (const std::string_view extension : frontend->info().extensions) {
      // An extension that dialects share belongs to the alias that they share.
      if (registry.for_path("file" + std::string(extension)) == frontends) {
        language.extensions.emplace(extension);
      }
    }
  }
  language.types = take_words(json, "types", table);
  language.constants = take_words(json, "constants", table);
  for (const std::string& word : table) {
    (is_sign(word) ? language.operators : language.keywords).insert(word);
  }
  read_lexical_rules(json, language);
  return language;
}

}  // namespace polyrun::vim
