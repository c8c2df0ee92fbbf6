// A whole tr-lang program, as the words that run, in the order they run. Waiting operators have
// been moved to where they are released, and imported files copied into place. Control words stay
// as brackets in the one flat list, so no later pass has to recurse.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/workspace.hpp"

namespace polyrun::tr_lang {

enum class WordKind : std::uint8_t {
  Number,  // operand: an index into Program::numbers
  Text,    // operand: in Program::texts
  True,
  False,
  Nothing,
  Name,     // operand: the name
  Member,   // `:name`; operand: the name
  Convert,  // `@type`; operand: a Conversion
  Copy,     // kpy
  Swap,     // tks
  Over,     // üst
  Rotate,   // dön
  Input,
  Increment,
  Decrement,

  Or,
  And,
  Not,
  Equal,
  NotEqual,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,

  Print,
  Drop,
  Return,
  Assert,
  Bind,  // `-> name`; operand: the name

  If,  // If ... [Else ...] EndIf
  Else,
  EndIf,
  Loop,  // Loop ... While ... EndLoop, with While directly inside its Loop
  While,
  EndLoop,
  Function,  // Function ... EndFunction; operand of both: the name
  EndFunction,
  Block,  // Block ... EndBlock; operand of both: the name
  EndBlock,

  // `yükle (a:b:f)` is Name a, Member b, Use f. A file in another language is Foreign, which pushes
  // a block of its variables, followed by Bind or UseAll.
  Use,      // pops a block and binds one member; operand: the name
  UseAll,   // pops a block and binds every member
  Foreign,  // operand: an index into Program::foreign

  // The whole body of a function that the host defined. The parser never makes one.
  HostCall,  // operand: which of the host's functions
};

enum class Conversion : std::uint32_t { Text, Number, Boolean, Unknown };

struct Word {
  WordKind kind;
  /// An index into Program::sources.
  std::uint32_t source : 24;
  std::uint32_t operand;
  Span span;
};

static_assert(sizeof(Word) == 16);

struct Program {
  std::vector<Word> words;
  /// In NFC.
  NameTable names;
  NameTable texts;
  std::vector<double> numbers;
  /// The first is the main file.
  std::vector<SourcePtr> sources;
  std::vector<Document> foreign;

  Location location(const Word& word) const { return {sources[word.source], word.span}; }
};

}  // namespace polyrun::tr_lang
