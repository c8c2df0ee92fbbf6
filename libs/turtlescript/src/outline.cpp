#include <algorithm>

#include "evaluator.hpp"
#include "polyrun/core/name_table.hpp"
#include "tools.hpp"

namespace polyrun::turtlescript {
namespace {

/// Each assignment is a symbol, and `$name` refers to the last one before it.
class Outliner {
 public:
  explicit Outliner(const SourcePtr& source) : source_(source) {}

  Outline build() && {
    Parser parser(source_->text(), source_->code_begin());
    for (Statement statement; parser.next(statement);) {
      // After a string that lost its closing quote, the parser goes on from inside it.
      statement.value.end = std::min(statement.value.end, statement.span.end);
      if (statement.kind == Statement::Kind::Comment) add_token(statement.span, TokenKind::Comment);
      if (!statement.type) continue;
      add_token(statement.type_word, TokenKind::Type, static_cast<int>(*statement.type) - 1);
      add_token(statement.name, TokenKind::Variable);
      add_value(statement);
      add_symbol(statement);
    }
    return std::move(outline_);
  }

 private:
  void add_value(const Statement& statement) {
    const std::string_view text = source_->text(statement.value);
    if (statement.form == Statement::Form::Reference) {
      // The sign is no part of the name, so that completion starts after it.
      add_token({statement.value.begin, statement.value.begin + 1}, TokenKind::Operator);
      add_token({statement.value.begin + 1, statement.value.end}, TokenKind::Variable);
      if (const auto id = names_.find(canonical_name(text.substr(1), storage_))) {
        outline_.references.push_back({statement.value, latest_symbol_[*id]});
      }
    } else if (text == "true" || text == "false") {
      add_token(statement.value, TokenKind::Keyword, type_count + (text == "true" ? 0 : 1));
    } else {
      const bool is_quoted = statement.form == Statement::Form::Quoted;
      add_token(statement.value, is_quoted ? TokenKind::String : TokenKind::Number);
    }
  }

  void add_symbol(const Statement& statement) {
    const std::string_view name = canonical_name(source_->text(statement.name), storage_);
    if (name.empty()) return;
    const std::uint32_t id = names_.intern(name);
    std::optional<std::uint32_t> first;
    if (id < latest_symbol_.size()) {
      first = outline_.symbols[latest_symbol_[id]].first_definition.value_or(latest_symbol_[id]);
    }
    latest_symbol_.resize(names_.size());
    latest_symbol_[id] = static_cast<std::uint32_t>(outline_.symbols.size());
    outline_.references.push_back({statement.name, latest_symbol_[id]});
    outline_.symbols.push_back(
        {std::string(name), TokenKind::Variable, {source_, statement.name}, statement.span, first});
  }

  void add_token(Span span, TokenKind kind, int keyword = -1) {
    if (span.begin == span.end) return;
    outline_.tokens.push_back({span, kind, static_cast<std::int16_t>(keyword)});
  }

  SourcePtr source_;
  Outline outline_;
  NameTable names_;
  std::vector<std::uint32_t> latest_symbol_;
  std::string storage_;
};

}  // namespace

Outline outline_source(const SourcePtr& source) {
  return Outliner(source).build();
}

}  // namespace polyrun::turtlescript
