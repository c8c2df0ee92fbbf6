#include "syntax/fault.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/unicode.hpp"
#include "syntax/keywords.hpp"
#include "syntax/lexer.hpp"
#include "syntax/missing_end.hpp"

namespace polyrun::tr_lang {
namespace {

struct FaultWording {
  const Sentence* message;
  const Sentence* hint = nullptr;
  std::string_view name = error_name::syntax;
};

FaultWording wording_of(FaultKind kind) {
  switch (kind) {
    case FaultKind::UnclosedText: return {&say::unclosed_text};
    case FaultKind::UnclosedTextAfterLongText:
      return {&say::unclosed_text, &say::earlier_quote_hint};
    case FaultKind::Apostrophe: return {&say::apostrophe};
    case FaultKind::UnclosedComment: return {&say::unclosed_comment};
    case FaultKind::CurlyStart:
    case FaultKind::CurlyEnd: return {&say::curly_quote};
    case FaultKind::SecondDot: return {&say::second_dot};
    case FaultKind::NameExpected: return {&say::name_expected};
    case FaultKind::KeywordAsName: return {&say::keyword_as_name};
    case FaultKind::TypeExpected: return {&say::type_expected};
    case FaultKind::UnclosedParenthesis: return {&say::unclosed_parenthesis};
    case FaultKind::StrayParenthesis: return {&say::stray_parenthesis};
    case FaultKind::InsideParentheses:
      return {&say::inside_parentheses, &say::close_parenthesis_hint};
    case FaultKind::MalformedImport: return {&say::malformed_import, &say::import_forms_hint};
    case FaultKind::MistypedKeyword: return {&say::keyword_case};
    case FaultKind::UnclosedBlock: return {&say::unclosed_block};
    case FaultKind::MissingEnd: return {&say::unclosed_block, &say::missing_end_hint};
    case FaultKind::StrayEnd: return {&say::stray_end};
    case FaultKind::StrayElse: return {&say::stray_else};
    case FaultKind::SecondElse: return {&say::second_else};
    case FaultKind::StrayWhile: return {&say::stray_while, &say::loop_form_hint};
    case FaultKind::LoopWithoutWhile: return {&say::loop_without_while, &say::loop_form_hint};
    case FaultKind::StrayReturn: return {&say::stray_return};
    case FaultKind::OpenQuote: return {&say::open_quote, nullptr, error_name::open_quote};
    case FaultKind::CompatDiffers: break;
  }
  return {&say::compat_differs, &say::parentheses_hint, error_name::compat};
}

/// For the string that opens at `quote`, if its line ends as a statement does.
std::optional<Edit> closing_quote(const Source& source, std::uint32_t quote) {
  const Span line = source.line_span(source.position(quote).line);
  const std::string_view rest = unicode::trim_end(source.text({quote, line.end}));
  const std::size_t end = rest.ends_with(" de") ? rest.size() - 3 : rest.rfind(" -> ");
  // A quote right before `de` or `->` was meant to close a string, and another one is missing.
  if (end == std::string_view::npos || end <= 1) return std::nullopt;
  const auto at = static_cast<std::uint32_t>(quote + end);
  return Edit{{at, at}, std::string(1, rest.front())};
}

/// In `'Ali'nin'`, it is the last quote that is left open, and the middle one that is to blame.
std::optional<Fault> find_apostrophe(const Source& source, std::uint32_t open_quote) {
  const Span line = source.line_span(source.position(open_quote).line);
  const std::string_view text = source.text({line.begin, open_quote + 1});
  if (!text.ends_with('\'') || std::count(text.begin(), text.end(), '\'') != 3) return std::nullopt;
  const auto first = static_cast<std::uint32_t>(text.find('\''));
  const auto middle = static_cast<std::uint32_t>(text.find('\'', first + 1));
  const bool is_in_a_word = text[middle - 1] != ' ' && text[middle + 1] != ' ';
  if (!is_in_a_word || text.find('"') != std::string_view::npos) return std::nullopt;
  return Fault{FaultKind::Apostrophe,
               {line.begin + middle, line.begin + middle + 1},
               {line.begin + first, open_quote + 1}};
}

Edit double_quoted(const Source& source, Span text) {
  return {text, '"' + std::string(source.text({text.begin + 1, text.end - 1})) + '"'};
}

std::optional<Edit> edit_for(const Fault& fault, const Source& source) {
  if (fault.kind == FaultKind::MissingEnd) return missing_end(source, fault.span, fault.related);
  if (fault.kind == FaultKind::Apostrophe) return double_quoted(source, fault.related);
  if (fault.kind == FaultKind::UnclosedText) return closing_quote(source, fault.span.begin);
  return std::nullopt;
}

bool shapes_structure(Lex keyword) {
  return keyword >= Lex::If && keyword <= Lex::Block;
}

}  // namespace

Diagnostic describe(const Fault& fault, const SourcePtr& source, Locale locale) {
  FaultWording wording = wording_of(fault.kind);
  const std::string text = excerpt(source->text(fault.span));
  std::string related = excerpt(source->text(fault.related));
  const std::string line = std::to_string(source->position(fault.related.begin).line);
  if (fault.kind == FaultKind::MistypedKeyword) {
    std::string buffer;
    if (const auto mistyped = mistyped_keyword(composed(source->text(fault.span), buffer))) {
      wording.message = mistyped->complaint;
      related = spelling(mistyped->keyword);
    }
  }
  return {
      .severity = is_warning(fault.kind) ? Severity::Warning : Severity::Error,
      .name = std::string(wording.name),
      .message = (*wording.message)(locale, {text, related, line}),
      .location = {source, fault.span},
      .hint = wording.hint != nullptr ? (*wording.hint)(locale, {text, related, line}) : "",
      .edit = edit_for(fault, *source),
  };
}

Fault blame_unclosed_text(const Source& source, Span text, Span long_text) {
  const bool after_long_text = long_text != Span{};
  const Span suspect = after_long_text ? long_text : text;
  const Span line = source.line_span(source.position(suspect.begin).line);
  const std::string_view curly = source.text()[suspect.begin] == '"' ? "”" : "’";
  if (const std::size_t found = source.text(line).find(curly); found != std::string_view::npos) {
    const auto begin = static_cast<std::uint32_t>(line.begin + found);
    return {FaultKind::CurlyEnd, {begin, begin + static_cast<std::uint32_t>(curly.size())}};
  }
  if (const auto apostrophe = find_apostrophe(source, suspect.begin)) return *apostrophe;
  return {after_long_text ? FaultKind::UnclosedTextAfterLongText : FaultKind::UnclosedText,
          {text.begin, text.begin + 1},
          long_text};
}

bool blame_mistyped_keywords(const Source& source, std::vector<Fault>& faults) {
  const auto structural = [](const Fault& fault) { return is_structural(fault.kind); };
  if (std::none_of(faults.begin(), faults.end(), structural)) return false;

  // `Son` is a fine name if the program binds it.
  NameTable bound;
  std::vector<Fault> suspects;
  std::string buffer;
  Lexer lexer(source);
  Lex previous = Lex::EndOfFile;
  for (Lexeme word = lexer.next_code(); word.kind != Lex::EndOfFile; word = lexer.next_code()) {
    const Lex before = std::exchange(previous, word.kind);
    if (word.kind != Lex::Name || before == Lex::Colon || before == Lex::At) continue;
    const std::string_view name = composed(source.text(word.span), buffer);
    const auto mistyped = mistyped_keyword(name);
    if (!mistyped || !shapes_structure(mistyped->keyword)) continue;
    if (before == Lex::Arrow || before == Lex::Function || before == Lex::Block) bound.intern(name);
    suspects.push_back({FaultKind::MistypedKeyword, word.span});
  }
  std::erase_if(suspects, [&](const Fault& suspect) {
    return bound.find(composed(source.text(suspect.span), buffer)).has_value();
  });
  if (suspects.empty()) return false;
  std::erase_if(faults, structural);
  faults.insert(faults.end(), suspects.begin(), suspects.end());
  return true;
}

}  // namespace polyrun::tr_lang
