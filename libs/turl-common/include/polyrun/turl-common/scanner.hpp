// Splits a script into commands and words.
//
// The headers of this folder are a kit for scripts: flat lists of commands, made of words, over
// variables that have one type each and must be created before use. The kit scans and lays out such
// a source, and compiles, checks and runs it; a frontend adds the grammar and every sentence.
//
// Commands are separated by line breaks and `;`. Comments follow `#`, and quotes group a word.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/source.hpp"

namespace polyrun::turl {

struct WordRules {
  bool commas_separate = false;
  /// Inside quotes, `\"`, `\\`, `\n` and `\t` stand for one character each.
  bool backslash_escapes = false;
};

struct Word {
  enum class Quotes : std::uint8_t { None, Closed, LeftOpen };

  /// Quotes included. A quote left open reaches to the end of its line.
  Span span;
  Quotes quotes = Quotes::None;
};

/// Holds one command at a time, so scanning takes no memory for the commands it has passed.
class Scanner {
 public:
  Scanner(const Source& source, WordRules rules);

  /// Moves to the next command that has a word. False at the end.
  bool next_command();
  std::span<const Word> words() const { return words_; }
  Span command_span() const { return {words_.front().span.begin, words_.back().span.end}; }
  /// The comments between the previous command and this one, or the end.
  std::span<const Span> comments_before() const { return comments_; }

  /// What `word` says, without quotes or escapes. Valid until the next call of `text` or `name`.
  std::string_view text(const Word& word);
  /// The same in NFC, the form in which names and keywords are compared.
  std::string_view name(const Word& word);
  /// The curly quote that opens or closes `word` in place of a straight one, if any.
  std::optional<Span> curly_quote(const Word& word) const;

 private:
  std::size_t separator_size() const;
  bool ends_bare_word() const;
  Span scan_comment();
  Word scan_quoted();
  Word scan_bare();

  std::string_view text_;
  WordRules rules_;
  std::uint32_t next_;
  std::vector<Word> words_;
  std::vector<Span> comments_;
  std::string rewritten_;
};

}  // namespace polyrun::turl
