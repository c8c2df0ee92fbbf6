#include <string>

#include "slips/rules.hpp"

namespace polyrun::tr_lang::rules {
namespace {

constexpr bool is_arithmetic(Lex kind) {
  return kind >= Lex::Plus && kind <= Lex::Percent;
}

bool compares(const Line& line, Range range) {
  for (std::size_t at = range.begin; at < range.end; ++at) {
    if (is_operator(line[at].kind) && !is_arithmetic(line[at].kind)) return true;
  }
  return false;
}

bool is_statement_subject(const Line& line, std::size_t at) {
  return line.is(at, Lex::Name) && line.is_plain_value(at) && line.starts_statement(at);
}

/// The expression that starts at `at`, if it is whole and no keyword after it takes its value.
std::optional<Range> dropped_expression(const Line& line, std::size_t at) {
  const Range range = {at, line.expression_end(at)};
  const bool starts = line.starts_value(at) || line.is(at, Lex::Minus) || line.text(at) == "[" ||
                      line.is(at, Lex::CurlyText) || line.is(at, Lex::BadNumber);
  const Lex last = line[range.end - 1].kind;
  if (range.empty() || !starts || is_operator(last) || last == Lex::Comma) return std::nullopt;
  return line.drops_value(range.end) ? std::optional(range) : std::nullopt;
}

/// Rewrites the statement about the name at `at` as `value -> name`.
bool bind_to(Line& line, std::size_t at, std::size_t end, const std::string& value) {
  line.replace({at, end}, value + " -> " + std::string(line.text(at)));
  return true;
}

/// `x = 5` or `x <- 5`, either of which is also a comparison.
bool plain_assignment(Line& line, std::size_t at) {
  const bool is_arrow = line.text({at + 1, at + 3}) == "<-";
  if (!is_arrow && (!line.is(at + 1, Lex::Equal) || line.means_comparison)) return false;
  const std::optional<Range> value = dropped_expression(line, at + (is_arrow ? 3 : 2));
  if (!value) return false;
  const Range sign = {at + 1, value->begin};
  line.blame(sign, is_arrow ? say::foreign_assignment : say::equals_compares, {line.text(sign)});
  return bind_to(line, at, value->end, line.text(*value));
}

/// `5 = x` or `x + 1 = x`, where `at` is the `=`.
bool equals_for_arrow(Line& line, std::size_t at) {
  if (!line.is(at, Lex::Equal) || !line.drops_value(at + 2) || line.means_comparison) return false;
  const std::size_t begin = line.statement_begin(at);
  const bool is_value = begin + 1 == at
                            ? is_literal(line[begin].kind)
                            : line.ends_value(at - 1) && is_arithmetic(line[begin + 1].kind) &&
                                  !compares(line, {begin, at});
  if (!is_value) return false;
  if (!line.is(at + 1, Lex::Name) || !line.is_plain_value(at + 1)) return false;
  line.blame({at, at + 1}, say::equals_compares);
  line.replace({at, at + 1}, "->");
  return true;
}

/// The parameters in `range`, as the `->` words that take them: the last comes off the stack first.
std::optional<std::string> parameter_bindings(const Line& line, Range range) {
  std::string bindings;
  for (std::size_t at = range.begin; at < range.end; ++at) {
    if (line.is(at, Lex::Comma)) continue;
    if (!line.is(at, Lex::Name) || line[at].is_foreign_sign) return std::nullopt;
    const std::optional<Meaning> meaning = line.meaning(at);
    const bool is_type = meaning == Meaning::Function || (meaning && line.is(at + 1, Lex::Name));
    if (!is_type) bindings.insert(0, " -> " + std::string(line.text(at)));
  }
  return bindings;
}

}  // namespace

bool assignment(Line& line, std::size_t at) {
  if (at >= 2 && line.is_unbound(at) && equals_for_arrow(line, at - 1)) return true;
  if (!is_statement_subject(line, at)) return false;
  if (line.is_unbound(at) && plain_assignment(line, at)) return true;
  const Lex first = line[at + 1].kind;
  if (!line.is(at + 2, Lex::Equal) || !line.is_glued(at + 2)) return false;
  if (first != Lex::Colon && !is_arithmetic(first)) return false;
  const std::optional<Range> value = dropped_expression(line, at + 3);
  if (!value) return false;
  line.blame({at + 1, at + 3}, say::foreign_assignment, {line.text({at + 1, at + 3})});
  if (first == Lex::Colon) return bind_to(line, at, value->end, line.text(*value));
  return bind_to(line, at, value->end,
                 fill("{} {} {}", {line.text(at), line.text(at + 1), line.operand_text(*value)}));
}

bool reversed_arrow(Line& line, std::size_t at) {
  if (!is_statement_subject(line, at - 1)) return false;
  const std::optional<Range> value = dropped_expression(line, at + 1);
  if (!value) return false;
  const bool is_computed = (line.is_unbound(at - 1) || line.setting.underflows) &&
                           is_operator(line[at + 2].kind) && line.starts_value(at + 3);
  if (line.is(at + 1, Lex::Name) && !is_computed) return false;
  line.blame({at, at + 1}, say::reversed_arrow);
  return bind_to(line, at - 1, value->end, line.text(*value));
}

bool parameter_list(Line& line, std::size_t at) {
  const std::size_t begin = at + 2;
  const auto ends_heading = [&](std::size_t i) {
    return i >= line.size() || line.text(i) == "{" ||
           (line.is(i, Lex::Colon) && !line.is_glued(i + 1));
  };
  // Three spellings: `f(a, b)`, `f a b` and `f -> a, b`.
  Range written = {begin, begin};
  Range names;
  if (const std::optional<std::size_t> close = line.closing(begin)) {
    written.end = *close + 1;
    names = {begin + 1, *close};
  } else {
    names.begin = begin + (line.is(begin, Lex::Arrow) ? 1 : 0);
    while (!ends_heading(written.end)) ++written.end;
    names.end = written.end;
  }
  bool names_are_new = false;
  for (std::size_t i = names.begin; i < names.end; ++i) names_are_new |= line.is_unbound(i);
  const bool is_c_list = line.is(begin, Lex::Open) && line.is_glued(begin) &&
                         ends_heading(written.end) && (!names.empty() || written.end < line.size());
  const std::optional<std::string> bindings = parameter_bindings(line, names);
  if (!line.is(at + 1, Lex::Name) || !bindings || !(names_are_new || is_c_list)) return false;
  line.blame(written, names.empty() ? say::needless_sign : say::parameter_list, {"()"});
  line.replace({at + 1, written.end}, std::string(line.text(at + 1)) + *bindings);
  return true;
}

bool call_order(Line& line, std::size_t at) {
  const NameUse& callee = line[at].use;
  const bool takes_arguments = callee.is_given_function
                                   ? line.is(at + 1, Lex::Open) && line.is_glued(at + 1)
                                   : callee.role == Role::Function && callee.takes > 0;
  if (!takes_arguments || !line.ends_value(at)) return false;
  std::size_t begin = at;
  while (line.is(begin - 1, Lex::Colon) && line.is(begin - 2, Lex::Name)) begin -= 2;
  // In `(1)f(2)f` and `1, f(2)g` the parenthesis belongs to the next call.
  const bool follows_comma = line.is(begin - 1, Lex::Comma) && !line.has_slip();
  if (line.ends_value(begin - 1) || follows_comma) return false;

  // In `10 + f 3`, the call would take the operator's left side.
  const bool is_right_side = is_operator(line[begin - 1].kind) && line.is_plain_value(begin - 2) &&
                             line.starts_statement(begin - 2);
  const bool lacks_arguments = line.setting.underflows || is_right_side;
  const std::optional<std::size_t> close = line.closing(at + 1);
  std::size_t end = at + 1;
  if (close && (line.is_glued(at + 1) || lacks_arguments)) {
    const bool feeds_next =
        line.is_glued(*close + 1) && line[*close + 1].use.role >= Role::Function;
    if (*close == at + 2 || feeds_next) return false;
    end = *close + 1;
  } else if (lacks_arguments) {
    while (end <= at + callee.takes && line.is_plain_value(end)) ++end;
    if (end <= at + callee.takes) return false;
  } else {
    return false;
  }
  line.blame({begin, end}, say::call_order, {excerpt(line.text(at))});
  line.replace({begin, end},
               line.text({at + 1, end}) + (close ? "" : " ") + line.text({begin, at + 1}));
  return true;
}

bool input_order(Line& line, std::size_t at) {
  if (line.starts_statement(at) && line.is_unbound(at + 1) && line.drops_value(at + 2)) {
    line.blame({at, at + 2}, say::input_hint);
    line.replace({at, at + 1}, "girdi ->");
    return true;
  }
  const std::optional<std::size_t> close = line.closing(at + 1);
  if (!close || !line.is(at + 2, Lex::Text) || !(line.is_glued(at + 1) || line.has_slip())) {
    return false;
  }
  const std::size_t begin = line.statement_begin(at);
  line.blame({at + 1, *close + 1}, say::input_prompt);
  line.replace({begin, *close + 1},
               line.text({at + 2, *close}) + " de " + line.text({begin, at + 1}));
  return true;
}

bool loop_start(Line& line, std::size_t at) {
  if (line.setting.in_loop_test) return false;
  for (std::size_t i = 0; i < at; ++i) {
    if (line.is(i, Lex::Loop)) return false;
  }
  const std::size_t begin = line.statement_begin(at);
  if (begin == at) return keyword_first(line, at);
  line.blame({at, at + 1}, say::stray_while);
  line.replace({begin, begin}, ":.");
  return true;
}

bool missing_test_keyword(Line& line, std::size_t at) {
  if (!line.setting.starts_indented_block || !line.ends_value(line.size() - 1)) return false;
  if (line.expression_end(at) < line.size()) return false;
  const std::size_t begin = line.statement_begin(at);
  const bool is_loop = line.is(begin - 1, Lex::Loop) || line.setting.in_loop_test;
  const std::string_view keyword = is_loop ? "iken" : "ise";
  line.blame({begin, line.size()}, say::missing_test_keyword, {keyword});
  line.replace({line.size(), line.size()}, keyword);
  return true;
}

bool keyword_first(Line& line, std::size_t at) {
  if (!line.starts_statement(at)) return false;
  const std::optional<Range> value = dropped_expression(line, at + 1);
  if (!value) return false;
  const std::string keyword(line.text(at));
  line.blame({at, at + 1}, say::keyword_first, {keyword});
  line.replace({at, value->end}, line.text(line.unwrapped(*value)) + ' ' + keyword);
  return true;
}

bool lost_result(Line& line, std::size_t at) {
  const bool steps = line.is(at + 1, Lex::Increment) || line.is(at + 1, Lex::Decrement);
  if (!line.starts_statement(at) || !line.is_plain_value(at)) return false;
  if (line.is(at, Lex::Name) && line.is(at + 1, Lex::Less)) return plain_assignment(line, at);
  const std::optional<Range> whole = dropped_expression(line, at);
  if (!whole || line.statement_balance(at).left != 1) return false;
  if (whole->end >= at + 3 && equals_for_arrow(line, whole->end - 2)) return true;
  if (!line.is(at, Lex::Name)) return false;
  if (compares(line, *whole)) return plain_assignment(line, at);

  // As a function's last line, it more likely lacks a `ver`.
  const bool computes = is_arithmetic(line[at + 1].kind) || line.is(at + 1, Lex::At);
  if (!steps && (!computes || line.setting.ends_function || line.has_slip())) return false;
  line.blame(*whole, say::lost_result, {excerpt(line.text(*whole)), excerpt(line.text(at))});
  const std::string gap = line.is(at + 1, Lex::At) ? "" : " ";
  return bind_to(line, at, whole->end,
                 std::string(line.text(at)) + gap + line.text({at + 1, whole->end}));
}

bool lost_increment(Line& line, std::size_t at) {
  if (!line.starts_statement(at) || !line.is_glued(at + 1) || !line.drops_value(at + 2))
    return false;
  if (!line.is(at + 1, Lex::Name) || !line.is_plain_value(at + 1)) return false;
  const std::string name(line.text(at + 1));
  line.blame({at, at + 2}, say::foreign_assignment, {excerpt(line.text({at, at + 2}))});
  line.replace({at, at + 2}, fill("{0} {1} -> {0}", {name, line.text(at)}));
  return true;
}

}  // namespace polyrun::tr_lang::rules
