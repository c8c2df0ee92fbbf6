// Scope is dynamic, so what a name means is a guess before running. The guess here is the reader's:
// the nearest enclosing scope that binds it, else its first binding anywhere.
#include "tools/outline.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "polyrun/core/stop.hpp"
#include "syntax/lexer.hpp"
#include "syntax/loader.hpp"
#include "syntax/parser.hpp"
#include "tools/tools.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr std::uint32_t no_symbol = std::numeric_limits<std::uint32_t>::max();

class SymbolFinder {
 public:
  SymbolFinder(const Program& program, Workspace& workspace, Outline& outline)
      : program_(program),
        workspace_(workspace),
        outline_(outline),
        first_anywhere_(program.names.size(), no_symbol),
        visible_(program.names.size(), no_symbol) {}

  void find() {
    collect_definitions();
    resolve_references();
  }

 private:
  struct Definition {
    std::uint32_t name;
    std::uint32_t symbol;
  };

  static std::uint64_t key(std::uint32_t scope, std::uint32_t name) {
    return std::uint64_t{scope} << 32 | name;
  }

  std::uint32_t symbol_in(std::uint32_t scope, std::uint32_t name) const {
    const auto found = symbols_.find(key(scope, name));
    return found == symbols_.end() ? no_symbol : found->second;
  }

  std::uint32_t add_scope() {
    scopes_.emplace_back();
    return static_cast<std::uint32_t>(scopes_.size() - 1);
  }

  /// The new symbol; no_symbol if the scope has that name already.
  std::uint32_t add_symbol(std::uint32_t scope, std::uint32_t name, Symbol symbol) {
    const auto index = static_cast<std::uint32_t>(outline_.symbols.size());
    if (symbol.name.empty() || !symbols_.emplace(key(scope, name), index).second) return no_symbol;
    outline_.symbols.push_back(std::move(symbol));
    scopes_[scope].push_back({name, index});
    first_anywhere_[name] = std::min(first_anywhere_[name], index);
    return index;
  }

  std::uint32_t define(std::uint32_t scope, const Word& word, TokenKind kind) {
    const SourcePtr& source = program_.sources[word.source];
    const Span name = name_span(*source, word);
    return add_symbol(scope, word.operand,
                      {std::string(program_.names[word.operand]),
                       kind,
                       {source, name},
                       {word.span.begin, name.end}});
  }

  /// A scope of the variables of a file in another language, as far as this program names them.
  std::uint32_t foreign_scope(std::uint32_t file) {
    if (const auto known = foreign_scopes_.find(file); known != foreign_scopes_.end()) {
      return known->second;
    }
    const std::uint32_t scope = foreign_scopes_[file] = add_scope();
    const Document& document = program_.foreign[file];
    for (Symbol& symbol : document.frontend->outline(document.source, workspace_).symbols) {
      const auto name = program_.names.find(symbol.name);
      if (name && symbol.kind == TokenKind::Variable) add_symbol(scope, *name, std::move(symbol));
    }
    return scope;
  }

  void collect_definitions() {
    struct OpenScope {
      std::uint32_t scope;
      std::uint32_t owner;
    };
    std::vector<OpenScope> open{{add_scope(), no_symbol}};
    for (std::size_t at = 0; at < program_.words.size(); ++at) {
      const Word& word = program_.words[at];
      const std::uint32_t scope = open.back().scope;
      if (word.kind == WordKind::Function || word.kind == WordKind::Block) {
        const bool is_block = word.kind == WordKind::Block;
        const std::uint32_t owner =
            define(scope, word, is_block ? TokenKind::Module : TokenKind::Function);
        open.push_back({add_scope(), owner});
        scopes_in_order_.push_back(open.back().scope);
        if (is_block && owner != no_symbol) members_[owner] = open.back().scope;
      } else if (word.kind == WordKind::EndFunction || word.kind == WordKind::EndBlock) {
        if (open.back().owner != no_symbol) {
          Span& extent = outline_.symbols[open.back().owner].extent;
          extent.end = std::max(extent.end, word.span.end);
        }
        open.pop_back();
      } else if (word.kind == WordKind::Foreign) {
        const std::uint32_t variables = foreign_scope(word.operand);
        const Word& taker = program_.words[++at];
        if (taker.kind == WordKind::Bind)
          members_[define(scope, taker, TokenKind::Module)] = variables;
      } else if (word.kind == WordKind::Bind) {
        define(scope, word, TokenKind::Variable);
      }
    }
    members_.erase(no_symbol);
  }

  void show(Definition definition) {
    hidden_.back().push_back(
        {definition.name, std::exchange(visible_[definition.name], definition.symbol)});
  }

  void enter(std::uint32_t scope) {
    hidden_.emplace_back();
    for (const Definition& definition : scopes_[scope]) show(definition);
  }

  void leave() {
    for (auto it = hidden_.back().rbegin(); it != hidden_.back().rend(); ++it) {
      visible_[it->name] = it->symbol;
    }
    hidden_.pop_back();
  }

  std::uint32_t refer(const Word& word, std::uint32_t symbol) {
    if (symbol == no_symbol) symbol = first_anywhere_[word.operand];
    if (symbol != no_symbol && word.source == 0) {
      outline_.references.push_back({name_span(*program_.sources[0], word), symbol});
    }
    return symbol;
  }

  std::uint32_t member_of(std::uint32_t owner, std::uint32_t name) const {
    const auto scope = members_.find(owner);
    return scope == members_.end() ? no_symbol : symbol_in(scope->second, name);
  }

  void resolve_references() {
    enter(0);
    auto next_scope = scopes_in_order_.begin();
    std::uint32_t last_symbol = no_symbol;
    for (const Word& word : program_.words) {
      const std::uint32_t owner = std::exchange(last_symbol, no_symbol);
      switch (word.kind) {
        case WordKind::Name: last_symbol = refer(word, visible_[word.operand]); break;
        case WordKind::Member: last_symbol = refer(word, member_of(owner, word.operand)); break;
        case WordKind::Use:
          show({word.operand, refer(word, member_of(owner, word.operand))});
          break;
        case WordKind::Bind: refer(word, visible_[word.operand]); break;
        case WordKind::Function:
        case WordKind::Block:
          refer(word, visible_[word.operand]);
          enter(*next_scope++);
          break;
        case WordKind::EndFunction:
        case WordKind::EndBlock: leave(); break;
        default: break;
      }
    }
  }

  const Program& program_;
  Workspace& workspace_;
  Outline& outline_;

  /// Scope 0 is the top level.
  std::vector<std::vector<Definition>> scopes_;
  std::vector<std::uint32_t> scopes_in_order_;
  std::unordered_map<std::uint32_t, std::uint32_t> foreign_scopes_;
  std::unordered_map<std::uint64_t, std::uint32_t> symbols_;
  /// From the symbol of a block to its scope.
  std::unordered_map<std::uint32_t, std::uint32_t> members_;
  std::vector<std::uint32_t> first_anywhere_;
  std::vector<std::uint32_t> visible_;
  /// For each open scope, what its names have hidden.
  std::vector<std::vector<Definition>> hidden_;
};

TokenKind token_kind(Lex kind, Lex previous) {
  switch (kind) {
    case Lex::Name: return previous == Lex::At ? TokenKind::Type : TokenKind::Variable;
    case Lex::Number:
    case Lex::BadNumber: return TokenKind::Number;
    case Lex::Text:
    case Lex::UnclosedText:
    case Lex::CurlyText: return TokenKind::String;
    case Lex::Comment:
    case Lex::UnclosedComment: return TokenKind::Comment;
    default: break;
  }
  const bool is_sign = (kind >= Lex::Not && kind <= Lex::Percent) || kind >= Lex::Colon ||
                       kind == Lex::Increment || kind == Lex::Decrement || kind == Lex::Arrow;
  return is_sign ? TokenKind::Operator : TokenKind::Keyword;
}

/// Names are never moved as operators are, so the references are in order too.
void add_tokens(const Source& source, Outline& outline) {
  auto reference = outline.references.begin();
  Lexer lexer(source);
  Lex previous = Lex::EndOfFile;
  for (Lexeme next = lexer.next(); next.kind != Lex::EndOfFile; next = lexer.next()) {
    Token token{next.span, token_kind(next.kind, std::exchange(previous, next.kind))};
    while (reference != outline.references.end() && reference->span.begin < next.span.begin) {
      ++reference;
    }
    if (reference != outline.references.end() && reference->span == next.span) {
      token.kind = outline.symbols[reference->symbol].kind;
    } else if (is_keyword(next.kind)) {
      token.keyword = static_cast<std::int16_t>(next.kind);
    }
    outline.tokens.push_back(token);
  }
}

}  // namespace

Span name_span(const Source& source, const Word& word) {
  if (word.kind == WordKind::Name) return word.span;
  const bool is_member = word.kind == WordKind::Member || word.kind == WordKind::Use;
  return Lexer(source, is_member ? word.span.begin + 1 : word.span.end).next_code().span;
}

Program program_for_outline(const SourcePtr& source, const Frontend& frontend,
                            Workspace& workspace) {
  try {
    return load_draft(source, frontend, workspace, {}).program;
  } catch (const Stop&) {
    try {
      Program alone;
      alone.words = parse_file(source, {}, alone).words;
      return alone;
    } catch (const Stop&) {
      return {};
    }
  }
}

Outline outline_source(const SourcePtr& source, const Frontend& frontend, Workspace& workspace) {
  Outline outline;
  SymbolFinder(program_for_outline(source, frontend, workspace), workspace, outline).find();
  add_tokens(*source, outline);
  return outline;
}

}  // namespace polyrun::tr_lang
