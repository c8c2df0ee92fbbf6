// A place among the lexemes of one command, and the first slip that was met on the way there.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "lexemes.hpp"

namespace polyrun::turl {

class Cursor {
 public:
  Cursor(const Dialect& dialect, std::vector<Lexeme> lexemes)
      : dialect_(dialect), lexemes_(std::move(lexemes)) {}

  /// For changing the order of words before they are read.
  std::vector<Lexeme>& lexemes() { return lexemes_; }
  const std::optional<Slip>& first_slip() const { return first_slip_; }

  /// Past the last lexeme, one of the kind End.
  const Lexeme& peek(std::size_t ahead = 0) const;
  const Lexeme& previous() const { return lexemes_[next_ - 1]; }
  bool at(std::string_view key, std::size_t ahead = 0) const { return peek(ahead).key == key; }
  bool at(Role role, std::size_t ahead = 0) const { return peek(ahead).role == role; }
  bool at(Lexeme::Kind kind, std::size_t ahead = 0) const { return peek(ahead).kind == kind; }
  /// Anywhere in the command.
  bool contains(std::string_view key) const;
  bool at_end() const { return at(Lexeme::Kind::End); }
  /// From the start of `first` to the end of the lexeme just taken.
  Span since(Span first) const;

  /// Throws Uncorrectable at the end.
  Lexeme take();
  /// Takes a word that stands for `keyword`, and notes it if it is not spelled so.
  Lexeme take_as(std::string_view keyword);
  /// The same for an operator, which must also have a blank on each side.
  Lexeme take_operator(std::string_view key);
  /// Takes the sign `key` if it comes next, and notes that it has no place in Turl.
  bool skip(std::string_view key);
  /// The same for a sign that must come next.
  void expect(std::string_view key);

  void note(const Cause& cause, Span span, std::string_view detail = {});

 private:
  const Dialect& dialect_;
  std::vector<Lexeme> lexemes_;
  std::size_t next_ = 0;
  std::optional<Slip> first_slip_;
};

}  // namespace polyrun::turl
