#include "polyrun/turl-common/mistakes/dialect.hpp"

#include <utility>

#include "polyrun/core/wording.hpp"

namespace polyrun::turl {

Slip Dialect::slip(const Cause& cause, Span span, std::string_view detail) const {
  const std::string text = excerpt(source_->text(span));
  const std::string shown = excerpt(detail);
  return {span, cause.text(locale_, {text, shown, title_}),
          cause.advice(locale_, {text, shown, title_})};
}

void Dialect::refuse(const Cause& cause, Span span, std::string_view detail) const {
  throw Uncorrectable{slip(cause, span, detail)};
}

std::string Dialect::type_words(Space space) const {
  if (space == Space::Label) return std::string(spell("mark"));
  const bool is_number = space == Space::Integer || space == Space::ByteList;
  const std::string item(spell(is_number ? "number" : "string"));
  const bool is_list = space == Space::ByteList || space == Space::TextList;
  return is_list ? std::string(spell("list")) + ' ' + item : item;
}

std::string Dialect::written(const Term& term) const {
  if (term.kind == Term::Kind::Input) {
    return std::string(spell("input")) + ' ' + type_words(term.space);
  }
  const std::string word = term.is_quoted ? '"' + term.text + '"' : as_word(term.text);
  if (term.kind == Term::Kind::Literal) return std::string(spell("value")) + ' ' + word;
  std::string text = type_words(term.space) + ' ' + word;
  if (!term.selector.empty()) text.append(" ").append(spell(term.selector));
  if (!term.index.empty()) text.append(" ").append(as_word(term.index));
  return text;
}

std::string Dialect::written(const Condition& condition) const {
  return written(condition.left) + ' ' + std::string(spell(condition.comparison)) + ' ' +
         written(condition.right);
}

std::string as_word(std::string_view text) {
  const bool needs_quotes = text.empty() || text.find_first_of(" \t,;#") != std::string_view::npos;
  return needs_quotes ? '"' + std::string(text) + '"' : std::string(text);
}

std::string_view opposite(std::string_view comparison) {
  constexpr std::pair<std::string_view, std::string_view> opposites[] = {
      {"=", "!="}, {"<", ">="}, {">", "<="}};
  for (const auto& [one, other] : opposites) {
    if (comparison == one) return other;
    if (comparison == other) return one;
  }
  return {};
}

}  // namespace polyrun::turl
