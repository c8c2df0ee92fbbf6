// What an editor needs to know about a file, in terms that fit every language.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/core/source.hpp"

namespace polyrun {

enum class TokenKind : std::uint8_t {
  Keyword,
  Type,
  Operator,
  Number,
  String,
  Comment,
  Variable,
  Function,
  Label,
  Module,
};

struct Token {
  Span span = {};
  TokenKind kind = TokenKind::Variable;
  /// Its index in FrontendInfo::keywords, however the file spells it; -1 if it is no keyword.
  std::int16_t keyword = -1;
};

struct Symbol {
  std::string name = {};
  /// Variable, Function, Label or Module.
  TokenKind kind = TokenKind::Variable;
  /// The name where it is defined, which may be in an imported file.
  Location definition = {};
  /// The whole definition, in the same file.
  Span extent = {};
  /// If this defines a name anew, the index of the symbol that first did.
  std::optional<std::uint32_t> first_definition = {};
};

struct Reference {
  Span span = {};
  /// An index into Outline::symbols.
  std::uint32_t symbol = 0;
};

struct Outline {
  /// In order and never overlapping. A token may span lines.
  std::vector<Token> tokens = {};
  std::vector<Symbol> symbols = {};
  std::vector<Reference> references = {};
};

/// A place where a name is written, in a program or in a file that it imports.
struct Mention {
  /// The name alone, without any quotes or sign around it.
  Location location = {};
  /// The same for all the mentions that must keep one spelling, and for no others.
  std::uint32_t group = 0;
  /// True where the name is given its meaning, or a value.
  bool is_definition = false;
  /// True if the program can also use the word here as plain text.
  bool may_be_printed = false;
};

}  // namespace polyrun
