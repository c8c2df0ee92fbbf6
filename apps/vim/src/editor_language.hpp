// A language as an editor sees it: the keywords and extensions of its frontend, joined with the
// lexical rules in its editor.json. docs/editors.md describes that file.
#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/registry.hpp"

namespace polyrun::vim {

using Words = std::set<std::string>;

struct CommentForm {
  std::string begin;
  /// Empty if it ends with its line.
  std::string end;
  /// True if `end` is what ends a statement, so that `begin` alone comments one out.
  bool ends_with_statement = false;
};

struct StringForm {
  std::string quotes;
  bool have_escapes = false;
  bool span_lines = false;
};

struct EditorLanguage {
  /// A frontend's id, or an alias that several share.
  std::string id;
  Words extensions;

  /// Each word of the keyword table is in one of these four.
  Words keywords;
  Words operators;
  Words types;
  Words constants;

  /// The characters that end a word, besides white space.
  std::string word_breaks;
  /// Straight after one of these characters, any word is a name.
  std::string names_follow;
  bool signs_need_no_space = false;
  bool keywords_start_lines = false;
  bool types_ignore_case = false;
  bool has_numbers = true;
  std::vector<CommentForm> comments;
  StringForm strings;
};

/// Throws if `description` is malformed, or names a language or a word that `registry` lacks.
EditorLanguage describe_language(std::string_view description, const Registry& registry);

}  // namespace polyrun::vim
