#include "vim_scripts.hpp"

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

namespace polyrun::vim {
namespace {

constexpr std::string_view header =
    "\" Written by polyrun's build from its keyword tables. Do not edit.\n"
    "scriptencoding utf-8\n\n";

std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char character : text) {
    if (special.find(character) != std::string_view::npos) result += '\\';
    result += character;
  }
  return result;
}

// Patterns are in Vim's usual "magic" form, and stand between slashes.

std::string literal(std::string_view text) {
  return escaped(text, R"(\/.*[~^$)");
}

std::string in_collection(std::string_view characters) {
  return escaped(characters, R"(\]^-)");
}

/// Longest first, since Vim takes the first branch that matches.
std::string any_of(const Words& words) {
  std::vector<std::string> sorted(words.begin(), words.end());
  std::stable_sort(sorted.begin(), sorted.end(),
                   [](const std::string& a, const std::string& b) { return a.size() > b.size(); });
  std::string branches;
  for (const std::string& word : sorted)
    branches += (branches.empty() ? "" : "\\|") + literal(word);
  return "\\%(" + branches + "\\)";
}

/// Where two rules match at one place, Vim takes the later. So the general ones come first.
class SyntaxWriter {
 public:
  explicit SyntaxWriter(const EditorLanguage& language)
      : language_(language),
        word_character_("[^[:space:]" + in_collection(language.word_breaks) + "]") {}

  std::string write() && {
    add_words();
    for (const char quote : language_.strings.quotes) add_string(quote);
    for (const CommentForm& comment : language_.comments) add_comment(comment);
    // From the middle of a file, nobody can tell a string's opening quote from its closing one.
    if (language_.strings.span_lines) rules_ += "syntax sync fromstart\n";
    return std::move(rules_);
  }

 private:
  void add_words() {
    if (language_.signs_need_no_space) {
      // A rule without a colour passes over a sign inside a name, such as the hyphen of `n-1`.
      rules_ += "syntax match " + group_name("Name") + " /\\%(" + any_of(signs_that_end_words()) +
                "\\@!" + word_character_ + "\\)\\+/ transparent contains=NONE\n";
      add_match("Operator", any_of(language_.operators));
    } else {
      add_whole_words("Operator", language_.operators);
    }
    if (language_.has_numbers) {
      const std::string sign = language_.signs_need_no_space ? "" : "-\\=";
      add_match("Number", whole_word(sign + R"(\d\+\%(\.\d*\)\=)"));
    }
    add_whole_words("Keyword", language_.keywords);
    add_whole_words("Constant", language_.constants);
    add_whole_words("Type", language_.types, language_.types_ignore_case ? "\\c" : "");
  }

  void add_whole_words(std::string_view group, const Words& words, const std::string& flag = "") {
    if (!words.empty()) add_match(group, flag + whole_word(any_of(words)));
  }

  std::string whole_word(const std::string& pattern) const {
    std::string start = language_.keywords_start_lines ? R"(^\s*\zs)" : word_character_ + "\\@<!";
    std::string end = word_character_ + "\\@!";
    if (!language_.names_follow.empty()) {
      start += "[" + in_collection(language_.names_follow) + "]\\@<!";
    }
    if (const Words signs = signs_that_end_words(); !signs.empty()) {
      end = "\\%(" + end + "\\|" + any_of(signs) + "\\@=\\)";
    }
    return start + pattern + end;
  }

  /// Such as `->`, where a lone `-` would be part of the word.
  Words signs_that_end_words() const {
    if (!language_.signs_need_no_space) return {};
    Words signs = language_.operators;
    for (const CommentForm& comment : language_.comments) signs.insert(comment.begin);
    std::erase_if(signs, [](const std::string& sign) { return sign.size() == 1; });
    return signs;
  }

  void add_string(char quote) {
    const std::string mark = literal({&quote, 1});
    std::string rule = "start=/" + mark + "/ end=/" + mark + "/";
    if (language_.strings.have_escapes) rule += R"( skip=/\\./)";
    if (!language_.strings.span_lines) rule += " end=/$/";
    add_rule("region", "String", rule);
  }

  void add_comment(const CommentForm& comment) {
    const std::string start = comment.ends_with_statement ? R"([^[:space:];]\@<!)" : "";
    const std::string end = comment.end.empty() ? "$" : literal(comment.end);
    add_rule("region", "Comment",
             "matchgroup=Comment start=/" + start + literal(comment.begin) + "/ end=/" + end +
                 "/ contains=@Spell");
  }

  void add_match(std::string_view group, const std::string& pattern) {
    add_rule("match", group, "/" + pattern + "/");
  }

  void add_rule(std::string_view kind, std::string_view group, const std::string& arguments) {
    const std::string name = group_name(group);
    rules_ += "syntax " + std::string(kind) + " " + name + " " + arguments + "\n";
    rules_ += "highlight default link " + name + " " + std::string(group) + "\n";
  }

  std::string group_name(std::string_view group) const {
    std::string name = language_.id;
    std::erase(name, '-');
    return name.append(group);
  }

  const EditorLanguage& language_;
  std::string word_character_;
  std::string rules_;
};

}  // namespace

std::string syntax_script(const EditorLanguage& language) {
  return std::string(header) + "if exists('b:current_syntax')\n  finish\nendif\n\n" +
         SyntaxWriter(language).write() + "\nlet b:current_syntax = '" + language.id + "'\n";
}

std::string filetype_plugin(const EditorLanguage& language) {
  std::string comment;
  if (!language.comments.empty()) {
    const CommentForm& form = language.comments.front();
    comment = form.begin + " %s" + (form.ends_with_statement ? "" : form.end);
  }
  return std::string(header) +
         "if exists('b:did_ftplugin')\n  finish\nendif\nlet b:did_ftplugin = 1\n\n"
         "setlocal autoindent expandtab shiftwidth=2 comments=\n"
         "let &l:commentstring = '" +
         comment +
         "'\n"
         "let b:undo_ftplugin = 'setlocal autoindent< expandtab< shiftwidth< comments< "
         "commentstring<'\n";
}

std::string detection_script(std::span<const EditorLanguage> languages) {
  std::string script(header);
  for (const EditorLanguage& language : languages) {
    for (const std::string& extension : language.extensions) {
      script +=
          "autocmd BufNewFile,BufRead *" + extension + " setlocal filetype=" + language.id + "\n";
    }
  }
  return script;
}

}  // namespace polyrun::vim
