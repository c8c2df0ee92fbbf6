// A tyler source, cut once into commands and words. Every name is a number, and an exec's code is
// simply the command after its `e`, so running parses, hashes and copies nothing, and a chain such
// as `e a e b e c ...` is as flat as any other line.
//
// Parsing cannot fail: tyler's errors happen when they are reached, so a malformed command is a
// command of its own kind.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/source.hpp"

namespace polyrun::tyler {

using NameId = std::uint32_t;
using CommandId = std::uint32_t;
using WordId = std::uint32_t;

inline constexpr NameId no_name = UINT32_MAX;

struct Word {
  const char* data;
  std::uint32_t size;
  /// `no_name` for text of several words, which is never looked up.
  NameId name;

  std::string_view text() const { return {data, size}; }
};

enum class Op : std::uint8_t {
  // Each with the words it owns.
  Tell,    // the text or name, if any
  Yell,    // the same
  List,    // the name, then the items
  Exec,    // the name; its code is the next command
  Repeat,  // none
  Walk,    // the list's name
  Call,    // the exec's name
  // Malformed:
  ListWithoutName,
  ExecWithoutName,
  ExecWithoutCode,  // the name
  ReservedName,     // the name
};

inline bool is_malformed(Op op) {
  return op >= Op::ListWithoutName;
}

struct Command {
  /// From its first letter to the end of its line, without the blanks there.
  Span span;
  WordId first_word;
  std::uint32_t word_count;
  std::uint32_t source;
  Op op;
};

struct Line {
  CommandId command;
  /// The first of the lines, up to this one, that only pass a repeat upwards when this one does:
  /// bare `r` lines, and calls of the same exec if this is a call.
  std::uint32_t run_begin;
};

class WordScanner;

class Program {
 public:
  explicit Program(const SourcePtr& source);

  /// The lines of the source that are not blank.
  const std::vector<Line>& lines() const { return lines_; }
  /// Both grow with `adopt` and `add_item`, so hold ids rather than references across those.
  const std::vector<Command>& commands() const { return commands_; }
  const std::vector<Word>& words() const { return words_; }
  const NameTable& names() const { return names_; }

  /// The first word of a command that has one.
  const Word& operand(const Command& command) const { return words_[command.first_word]; }
  std::span<const Word> words(const Command& command) const {
    return std::span(words_).subspan(command.first_word, command.word_count);
  }
  std::string_view text(const Command& command) const {
    return sources_[command.source]->text(command.span);
  }
  Location location(const Command& command) const {
    return {sources_[command.source], command.span};
  }
  Location location(const Command& command, const Word& word) const;
  /// What follows the operand of a Call or a Walk; empty if nothing does.
  Span ignored_words(const Command& command) const;

  /// Takes in a command from another source. Its line is parsed once, however often it is asked
  /// for.
  CommandId adopt(const Location& code);
  /// Appends a list item from outside. `text` must outlive the program.
  void add_item(std::string_view text) { add_name(text); }

 private:
  void add_line(Span line);
  void parse_line(std::uint32_t source, Span line);
  Op parse_operands(std::string_view head, WordScanner& scanner);
  void add_name(std::string_view word);

  std::vector<SourcePtr> sources_;
  std::vector<Line> lines_;
  std::vector<Command> commands_;
  std::vector<Word> words_;
  NameTable names_;
  /// The commands [first, second) of each adopted line, by its source and its end.
  std::map<std::pair<const Source*, std::uint32_t>, std::pair<CommandId, CommandId>> adopted_;
};

/// The position of a command's letter among the keywords; -1 for any other word.
int keyword_index(std::string_view word);

}  // namespace polyrun::tyler
