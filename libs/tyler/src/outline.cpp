#include "tools.hpp"

namespace polyrun::tyler {
namespace {

constexpr std::uint32_t no_symbol = UINT32_MAX;

bool is_definition(const Command& command) {
  return command.op == Op::List || command.op == Op::Exec;
}

/// A name refers to its nearest definition above, or failing that to its first.
class Outliner {
 public:
  explicit Outliner(const Program& program)
      : program_(program), symbol_of_(program.names().size(), no_symbol) {}

  Outline build() && {
    for (const Command& command : program_.commands()) {
      if (is_definition(command)) add_symbol(command);
    }
    std::uint32_t next_symbol = 0;
    for (const Command& command : program_.commands()) {
      if (is_definition(command)) symbol_of_[program_.operand(command).name] = next_symbol++;
      add_tokens(command);
    }
    return std::move(outline_);
  }

 private:
  void add_symbol(const Command& command) {
    const Word& name = program_.operand(command);
    if (symbol_of_[name.name] == no_symbol) {
      symbol_of_[name.name] = static_cast<std::uint32_t>(outline_.symbols.size());
    }
    outline_.symbols.push_back({std::string(program_.names()[name.name]),
                                command.op == Op::List ? TokenKind::Variable : TokenKind::Function,
                                program_.location(command, name), command.span});
  }

  void add_tokens(const Command& command) {
    if (command.op != Op::Call) {
      const int keyword = keyword_index(program_.text(command).substr(0, 1));
      outline_.tokens.push_back({{command.span.begin, command.span.begin + 1},
                                 TokenKind::Keyword,
                                 static_cast<std::int16_t>(keyword)});
    }
    for (const Word& word : program_.words(command)) {
      const Span span = program_.location(command, word).span;
      const std::uint32_t symbol = word.name == no_name ? no_symbol : symbol_of_[word.name];
      if (symbol != no_symbol) {
        outline_.tokens.push_back({span, outline_.symbols[symbol].kind});
        outline_.references.push_back({span, symbol});
      } else {
        outline_.tokens.push_back({span, kind_of_unknown_word(command.op)});
      }
    }
    if (command.op == Op::Call || command.op == Op::Walk) {
      const Span ignored = program_.ignored_words(command);
      if (ignored.begin != ignored.end) outline_.tokens.push_back({ignored, TokenKind::Comment});
    }
  }

  static TokenKind kind_of_unknown_word(Op op) {
    if (op == Op::Tell || op == Op::Yell || op == Op::List) return TokenKind::String;
    return op == Op::Walk ? TokenKind::Variable : TokenKind::Function;
  }

  const Program& program_;
  std::vector<std::uint32_t> symbol_of_;
  Outline outline_;
};

}  // namespace

Outline outline_program(const Program& program) {
  return Outliner(program).build();
}

}  // namespace polyrun::tyler
