#include "polyrun/turl-common/outline_recorder.hpp"

#include "polyrun/core/number_text.hpp"

namespace polyrun::turl {
namespace {

TokenKind token_kind_of(Space space) {
  return space == Space::Label ? TokenKind::Label : TokenKind::Variable;
}

}  // namespace

void OutlineRecorder::comments(std::span<const Span> comments) {
  if (!enabled_) return;
  for (const Span comment : comments) outline_.tokens.push_back({comment, TokenKind::Comment});
}

void OutlineRecorder::keyword(const Word& word, TokenKind kind, int index) {
  if (enabled_) outline_.tokens.push_back({word.span, kind, static_cast<std::int16_t>(index)});
}

void OutlineRecorder::literal(const Word& word, std::string_view text) {
  if (!enabled_) return;
  const bool is_number = word.quotes == Word::Quotes::None && parse_integer(text);
  outline_.tokens.push_back({word.span, is_number ? TokenKind::Number : TokenKind::String});
}

void OutlineRecorder::name(const Word& word, NameId id, Space space,
                           std::optional<Span> definition) {
  if (!enabled_) return;
  outline_.tokens.push_back({word.span, token_kind_of(space)});
  outline_.references.push_back({word.span, id});
  if (definition) definitions_.push_back({id, word.span, *definition});
}

Outline OutlineRecorder::finish(const SourcePtr& source, const Names& names) && {
  constexpr std::uint32_t undefined = ~std::uint32_t{0};
  std::vector<std::uint32_t> symbol_of(names.size(), undefined);
  for (const Definition& definition : definitions_) {
    if (symbol_of[definition.id] != undefined) continue;
    symbol_of[definition.id] = static_cast<std::uint32_t>(outline_.symbols.size());
    outline_.symbols.push_back({std::string(names.name(definition.id)),
                                token_kind_of(names.space(definition.id)),
                                {source, definition.name},
                                definition.extent});
  }
  for (Reference& reference : outline_.references) reference.symbol = symbol_of[reference.symbol];
  std::erase_if(outline_.references,
                [&](const Reference& reference) { return reference.symbol == undefined; });
  return std::move(outline_);
}

}  // namespace polyrun::turl
