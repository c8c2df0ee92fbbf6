// Some slips are legal code. `x = 5` compares, and a later line may well take the result, as in
// `x = 5` and then `ise` on the next line. Such a slip stays a suspicion until its function ends,
// and is dropped as soon as any statement of that function reaches for a value it did not make.
#include "slips/slips.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "slips/rules.hpp"

namespace polyrun::tr_lang {
namespace {

/// A set of Lex, and one more bit for the names that the program does not bind.
using Triggers = std::uint64_t;
constexpr Triggers unbound_name = Triggers{1} << 63;

template <typename... Kinds>
constexpr Triggers on(Kinds... kinds) {
  return ((Triggers{1} << static_cast<unsigned>(kinds)) | ...);
}

constexpr Triggers on_ordering = on(Lex::Less, Lex::AtMost, Lex::Greater, Lex::AtLeast);
constexpr Triggers on_comparison = on_ordering | on(Lex::Equal, Lex::NotEqual);
constexpr Triggers on_arithmetic = on(Lex::Plus, Lex::Minus, Lex::Star, Lex::Slash, Lex::Percent);

struct Rule {
  bool (*apply)(Line&, std::size_t);
  /// The pieces that it looks at.
  Triggers triggers;
};

/// The first that applies anywhere in the line wins, so the shape of a statement comes before what
/// is inside it.
constexpr Rule sure_rules[] = {
    {rules::assignment, on(Lex::Name)},
    {rules::mistyped_keyword, unbound_name},
    {rules::parameter_list, on(Lex::Function)},
    {rules::foreign_word, unbound_name},
    {rules::label, on(Lex::Colon)},
    {rules::reversed_arrow, on(Lex::Arrow)},
    {rules::keyword_first, on(Lex::Return)},
    {rules::loop_start, on(Lex::While)},
    {rules::foreign_sign, unbound_name},
    {rules::foreign_operator, on_comparison | on_arithmetic | on(Lex::Not, Lex::Decrement)},
    {rules::call_order, on(Lex::Name)},
    {rules::input_order, on(Lex::Input)},
    {rules::foreign_type, on(Lex::At)},
    {rules::curly_quotes, on(Lex::CurlyText)},
    {rules::glued_minus, unbound_name},
    {rules::unquoted_text, unbound_name},
    {rules::negative_number, on(Lex::Minus)},
    {rules::grouped_digits, on(Lex::BadNumber, Lex::Number)},
    {rules::chained_comparison, on_ordering},
    {rules::input_as_number, on_comparison | on_arithmetic},
    {rules::number_as_text, on(Lex::Plus)},
    {rules::heading_colon, on(Lex::Colon)},
    {rules::foreign_branch, on(Lex::If)},
    {rules::input_in_pair, on(Lex::If, Lex::While)},
    {rules::missing_test_keyword, on_comparison},
};

constexpr Rule suspecting_rules[] = {
    {rules::comma_in_number, on(Lex::Number)},
    {rules::lost_result, on(Lex::Name, Lex::Number, Lex::Text)},
    {rules::lost_increment, on(Lex::Increment, Lex::Decrement)},
    {rules::keyword_first, on(Lex::Print, Lex::Assert, Lex::If)},
};

/// Last, as a `;` shows the other rules where a statement ends.
constexpr Rule closing_rules[] = {{rules::semicolon, unbound_name}};

/// These bound the work on one line, and so keep the whole linear.
constexpr std::size_t most_pieces = 120;
constexpr int most_corrections = 16;

Triggers triggers_of(const Piece& piece) {
  const bool is_unbound = piece.kind == Lex::Name && piece.use.role == Role::Unbound;
  return on(piece.kind) | (is_unbound ? unbound_name : 0);
}

bool apply_one(std::span<const Rule> rules, Line& line) {
  if (line.size() > most_pieces) return false;
  Triggers present = 0;
  for (std::size_t at = 0; at < line.size(); ++at) present |= triggers_of(line[at]);
  for (const Rule& rule : rules) {
    if ((rule.triggers & present) == 0) continue;
    for (std::size_t at = 0; at < line.size(); ++at) {
      if ((rule.triggers & triggers_of(line[at])) != 0 && rule.apply(line, at)) return true;
    }
  }
  return false;
}

std::size_t count_block_words(const Line& line) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at].kind >= Lex::If && line[at].kind <= Lex::Block) ++count;
  }
  return count;
}

bool takes_earlier_value(const Line& line) {
  if (line.size() > most_pieces) return true;
  for (std::size_t at = 0; at < line.size(); at = line.expression_end(at) + 1) {
    if (line.is(at, Lex::Name) && !line.starts_statement(at)) ++at;
    if (at < line.size() && line.statement_balance(at).is_short) return true;
  }
  return false;
}

class SlipFinder {
 public:
  SlipFinder(const Source& source, Vocabulary vocabulary, const SlipSearch& search)
      : source_(source),
        vocabulary_(std::move(vocabulary)),
        search_(search),
        line_(source, vocabulary_, search.locale) {}

  std::vector<Slip> find() && {
    Lexeme first = Lexer(source_).next_code();
    while (first.kind != Lex::EndOfFile) {
      const Span span = line_.read(first.span.begin);
      first = Lexer(source_, span.end).next_code();
      examine(span, first);
    }
    if (search_.keeps_stack) bodies_.front().suspicions.clear();
    while (!bodies_.empty()) end_body();

    std::vector<Slip> slips;
    slips.reserve(found_.size());
    for (auto& [offset, slip] : found_) slips.push_back(std::move(slip));
    return slips;
  }

 private:
  /// A function, or the top level.
  struct Body {
    std::vector<Slip> suspicions;
    std::uint32_t open_loops = 0;
    /// An open loop takes an earlier value, which on its next pass may be any that it leaves.
    bool loop_takes_values = false;
  };

  bool innermost_is(Lex kind) const { return !blocks_.empty() && blocks_.back() == kind; }

  std::uint32_t column(Span span) const { return source_.position(span.begin).column; }

  void examine(Span span, Lexeme following) {
    const auto underflow =
        std::lower_bound(search_.underflows.begin(), search_.underflows.end(), span.begin);
    line_.setting = {
        .underflows = underflow != search_.underflows.end() && *underflow < span.end,
        .in_loop_test = innermost_is(Lex::Loop),
        .ends_function = following.kind == Lex::End && innermost_is(Lex::Function),
        .starts_indented_block = search_.is_malformed && column(following.span) > column(span),
        .is_malformed = search_.is_malformed,
        .following = source_.text(following.span)};
    const std::size_t block_words = count_block_words(line_);
    const auto slip = [&] {
      return Slip{span, line_.corrected(), line_.explanation(),
                  count_block_words(line_) != block_words};
    };

    int budget = most_corrections;
    const auto apply_sure_rules = [&] {
      while (budget-- > 0 && apply_one(sure_rules, line_)) continue;
    };
    apply_sure_rules();
    // A line that is wrong in any case is no clever use of the stack.
    bool is_wrong = line_.has_slip() || line_.setting.underflows;
    while (budget > 0 && apply_one(suspecting_rules, line_)) apply_sure_rules();
    while (budget > 0 && apply_one(closing_rules, line_)) {
      is_wrong = true;
      apply_sure_rules();
    }

    const bool takes_values = !is_wrong && takes_earlier_value(line_);
    if (line_.has_slip()) {
      learn_bindings();
      if (is_wrong) {
        found_.emplace(span.begin, slip());
      } else if (!takes_values && !bodies_.back().loop_takes_values && !opens_function()) {
        bodies_.back().suspicions.push_back(slip());
      }
    }
    follow_blocks(takes_values);
  }

  bool opens_function() const {
    for (std::size_t at = 0; at < line_.size(); ++at) {
      if (line_.is(at, Lex::Function)) return true;
    }
    return false;
  }

  void learn_bindings() {
    for (std::size_t at = 1; at < line_.size(); ++at) {
      if (!line_.is(at, Lex::Name)) continue;
      const NameUse& known = line_[at].use;
      if (line_.is(at - 1, Lex::Arrow) && known.role <= Role::Variable) {
        vocabulary_.learn(line_.text(at), {.role = Role::Variable, .content = content_bound(at)});
      } else if (line_.is(at - 1, Lex::Function) && known.role != Role::Uncertain) {
        learn_function(at);
      }
    }
  }

  Content content_bound(std::size_t name) const {
    if (line_[name].use.role != Role::Unbound) return Content::Anything;
    if (line_.is(name - 2, Lex::Input)) return Content::Input;
    const bool is_number = line_.is(name - 2, Lex::Number) && line_.starts_statement(name - 2);
    return is_number ? Content::Number : Content::Anything;
  }

  void learn_function(std::size_t name) {
    NameUse use = {.role = Role::Function, .gives = true};
    for (std::size_t at = name + 1; line_.is(at, Lex::Arrow); at += 2) ++use.takes;
    vocabulary_.learn(line_.text(name), use);
  }

  /// A line that starts a function takes that function's arguments, not the values around it.
  void follow_blocks(bool takes_values) {
    const auto acquit = [&] {
      if (!takes_values) return;
      bodies_.back().suspicions.clear();
      bodies_.back().loop_takes_values = bodies_.back().open_loops > 0;
    };
    if (!line_.is(0, Lex::Function)) acquit();
    for (std::size_t at = 0; at < line_.size(); ++at) {
      const Lex kind = line_[at].kind;
      if (kind == Lex::While && innermost_is(Lex::Loop)) blocks_.back() = Lex::While;
      if (kind == Lex::If || kind == Lex::Loop || kind == Lex::Function || kind == Lex::Block) {
        blocks_.push_back(kind);
      }
      if (kind == Lex::Function) bodies_.emplace_back();
      if (kind == Lex::Loop) ++bodies_.back().open_loops;
      if (kind == Lex::End && !blocks_.empty()) end_block();
      if (kind == Lex::Loop || (kind == Lex::End && at + 1 < line_.size())) acquit();
    }
  }

  void end_block() {
    if (innermost_is(Lex::Function)) {
      end_body();
    } else if (innermost_is(Lex::Loop) || innermost_is(Lex::While)) {
      if (--bodies_.back().open_loops == 0) bodies_.back().loop_takes_values = false;
    }
    blocks_.pop_back();
  }

  void end_body() {
    for (Slip& slip : bodies_.back().suspicions) {
      const std::uint32_t offset = slip.span.begin;
      found_.emplace(offset, std::move(slip));
    }
    bodies_.pop_back();
  }

  const Source& source_;
  Vocabulary vocabulary_;
  const SlipSearch& search_;
  Line line_;
  /// The keyword of each open block. A loop's turns from Loop into While.
  std::vector<Lex> blocks_;
  std::vector<Body> bodies_ = std::vector<Body>(1);
  std::map<std::uint32_t, Slip> found_;
};

}  // namespace

std::vector<Slip> find_slips(const Source& source, Vocabulary vocabulary,
                             const SlipSearch& search) {
  return SlipFinder(source, std::move(vocabulary), search).find();
}

}  // namespace polyrun::tr_lang
