// What the parser finds wrong, kept small and unworded: a bad file may hold a fault for every byte,
// and a run needs only the first.
#pragma once

#include <cstdint>
#include <vector>

#include "messages.hpp"
#include "polyrun/core/diagnostic.hpp"

namespace polyrun::tr_lang {

enum class FaultKind : std::uint8_t {
  UnclosedText,
  UnclosedTextAfterLongText,
  Apostrophe,
  UnclosedComment,
  CurlyStart,
  CurlyEnd,
  SecondDot,
  NameExpected,
  KeywordAsName,
  TypeExpected,
  UnclosedParenthesis,
  StrayParenthesis,
  InsideParentheses,
  MalformedImport,
  MistypedKeyword,

  // Faults of structure, which a mistyped keyword would explain.
  UnclosedBlock,
  /// The same, where indentation shows that the block ends with the lexeme `related`.
  MissingEnd,
  StrayEnd,
  StrayElse,
  SecondElse,
  StrayWhile,
  LoopWithoutWhile,
  StrayReturn,

  // Warnings.
  OpenQuote,
  CompatDiffers,
};

constexpr bool is_warning(FaultKind kind) {
  return kind >= FaultKind::OpenQuote;
}
constexpr bool is_structural(FaultKind kind) {
  return kind >= FaultKind::UnclosedBlock && !is_warning(kind);
}

struct Fault {
  FaultKind kind;
  Span span;
  /// Another place that the message speaks of.
  Span related;
};

Diagnostic describe(const Fault& fault, const SourcePtr& source, Locale locale);

/// The fault for a string that reaches the end of the file. The slip is often earlier: in
/// `long_text`, the first string that spans lines (empty if none), or at a curly closing quote.
Fault blame_unclosed_text(const Source& source, Span text, Span long_text);

/// Replaces faults of structure with the mistyped keywords, such as `İse`, that caused them.
/// False if there are none.
bool blame_mistyped_keywords(const Source& source, std::vector<Fault>& faults);

}  // namespace polyrun::tr_lang
