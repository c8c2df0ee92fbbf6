#include "lsp/answers.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "polyrun/core/wording.hpp"

namespace polyrun::tooling::lsp {
namespace {

/// What the protocol calls a TokenKind, in its three vocabularies.
struct KindNames {
  const char* token_type;
  int symbol_kind = 13;     // Variable
  int completion_kind = 6;  // Variable
};

constexpr std::array<KindNames, 10> kind_names{{
    {"keyword", 13, 14},
    {"type"},
    {"operator"},
    {"number"},
    {"string"},
    {"comment"},
    {"variable"},
    {"function", 12, 3},
    // The protocol has no labels, and a named constant comes closest.
    {"enumMember", 14, 21},
    {"namespace", 2, 9},
}};
static_assert(kind_names.size() == static_cast<std::size_t>(TokenKind::Module) + 1);

const KindNames& names_of(TokenKind kind) {
  return kind_names[static_cast<std::size_t>(kind)];
}

/// The item under the cursor, or failing that the one that ends just before it.
template <typename Item, typename SpanOf>
const Item* item_at(const std::vector<Item>& items, std::uint32_t offset, SpanOf span_of) {
  const Item* touching = nullptr;
  for (const Item& item : items) {
    const Span span = span_of(item);
    if (span.begin <= offset && offset < span.end) return &item;
    if (span.begin < offset && offset == span.end) touching = &item;
  }
  return touching;
}

const Symbol* symbol_at(Analysis& program, std::uint32_t offset) {
  const Outline& outline = program.outline();
  const auto* use = item_at(outline.references, offset, [](const auto& item) { return item.span; });
  if (use != nullptr) return &outline.symbols.at(use->symbol);
  return item_at(outline.symbols, offset, [&](const Symbol& symbol) {
    return program.is_here(symbol.definition) ? symbol.definition.span : Span{};
  });
}

std::string_view help_of(const Keyword& keyword, Locale locale) {
  const std::string_view translated =
      locale == Locale::Turkish ? keyword.turkish_help : keyword.english_help;
  return translated.empty() ? keyword.help : translated;
}

Json markup(std::string_view text, bool is_markdown) {
  return {{"kind", is_markdown ? "markdown" : "plaintext"}, {"value", text}};
}

/// A keyword's help marks code with backticks, and uses no other Markdown.
Json help_markup(std::string_view help, bool takes_markdown) {
  std::string text(help);
  if (!takes_markdown) std::erase(text, '`');
  return markup(text, takes_markdown);
}

}  // namespace

Json capabilities() {
  Json token_types = Json::array();
  for (const KindNames& names : kind_names) token_types.push_back(names.token_type);
  constexpr int whole_text = 1;
  return {
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", whole_text}, {"save", true}}},
      {"completionProvider", Json::object()},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"renameProvider", {{"prepareProvider", true}}},
      {"codeActionProvider", {{"codeActionKinds", Json::array({"quickfix"})}}},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}},
      {"documentSymbolProvider", true},
      {"documentFormattingProvider", true},
      {"semanticTokensProvider",
       {{"legend", {{"tokenTypes", token_types}, {"tokenModifiers", Json::array()}}},
        {"full", true}}},
  };
}

Json completion(Analysis& program, const Client& client) {
  Json items = Json::array();
  std::unordered_set<std::string_view> offered;
  for (const Keyword& keyword : program.frontend().info().keywords) {
    if (!offered.insert(keyword.word).second) continue;
    items.push_back({{"label", keyword.word},
                     {"kind", names_of(TokenKind::Keyword).completion_kind},
                     {"documentation", help_markup(help_of(keyword, program.locale()),
                                                   client.takes_markdown_completion)}});
  }
  for (const Symbol& symbol : program.outline().symbols) {
    if (!offered.insert(symbol.name).second) continue;
    items.push_back({{"label", symbol.name}, {"kind", names_of(symbol.kind).completion_kind}});
  }
  return items;
}

Json hover(Analysis& program, EditorPosition cursor, const Client& client) {
  const std::uint32_t offset = program.offset_of(cursor);
  const Token* token =
      item_at(program.outline().tokens, offset, [](const Token& item) { return item.span; });
  if (token == nullptr) return nullptr;

  const bool takes_markdown = client.takes_markdown_hover;
  Json contents;
  if (token->keyword >= 0) {
    const Keyword& keyword = program.frontend().info().keywords.at(token->keyword);
    contents = help_markup(help_of(keyword, program.locale()), takes_markdown);
  } else if (const Symbol* symbol = symbol_at(program, offset);
             symbol && symbol->definition.source) {
    const std::string_view whole = symbol->definition.source->text(symbol->extent);
    const std::string line = excerpt(whole.substr(0, whole.find('\n')));
    contents = markup(takes_markdown ? "```\n" + line + "\n```" : line, takes_markdown);
  } else {
    return nullptr;
  }
  return {{"contents", contents}, {"range", program.range_of({program.source(), token->span})}};
}

Json definition(Analysis& program, EditorPosition cursor) {
  const Symbol* symbol = symbol_at(program, program.offset_of(cursor));
  if (symbol == nullptr || !symbol->definition.source) return nullptr;
  return program.location_of(symbol->definition);
}

Json document_symbols(Analysis& program, const Client& client) {
  Json items = Json::array();
  for (const Symbol& symbol : program.outline().symbols) {
    if (!program.is_here(symbol.definition) || symbol.name.empty()) continue;
    // Clients reject a symbol whose range does not hold its name.
    const Span name = symbol.definition.span;
    const Location extent{
        symbol.definition.source,
        {std::min(symbol.extent.begin, name.begin), std::max(symbol.extent.end, name.end)}};
    Json item = {{"name", symbol.name}, {"kind", names_of(symbol.kind).symbol_kind}};
    if (client.takes_symbol_tree) {
      item["range"] = program.range_of(extent);
      item["selectionRange"] = program.range_of(symbol.definition);
    } else {
      item["location"] = program.location_of(extent);
    }
    items.push_back(std::move(item));
  }
  return items;
}

Json semantic_tokens(Analysis& program) {
  const PositionMap& map = program.positions(program.source());
  std::vector<std::uint32_t> data;
  EditorPosition previous;
  for (const Token& token : program.outline().tokens) {
    // Few clients take a token of several lines.
    for (Span rest = token.span; rest.begin < rest.end;) {
      const std::string_view text = program.source()->text(rest);
      const auto size = static_cast<std::uint32_t>(std::min(text.find('\n'), text.size()));
      const EditorPosition start = map.position(rest.begin);
      const std::uint32_t length = map.position(rest.begin + size).character - start.character;
      rest.begin += size + 1;
      if (length == 0) continue;
      const std::uint32_t column_before = start.line == previous.line ? previous.character : 0;
      data.insert(data.end(), {start.line - previous.line, start.character - column_before, length,
                               static_cast<std::uint32_t>(token.kind), 0});
      previous = start;
    }
  }
  return {{"data", data}};
}

Json formatting(Analysis& program) {
  const std::optional<std::string> formatted = program.format();
  if (!formatted) return nullptr;
  const SourcePtr& source = program.source();
  if (*formatted == source->text()) return Json::array();
  return Json::array({program.text_edit({source, {0, source->size()}}, *formatted)});
}

}  // namespace polyrun::tooling::lsp
