#include <string>

#include "polyrun/core/unicode.hpp"
#include "slips/rules.hpp"

namespace polyrun::tr_lang::rules {
namespace {

struct Respelling {
  std::string_view theirs;
  std::string_view ours;
};

/// These the lexer reads as two or three operators of tr-lang. The longer stand first.
constexpr Respelling compound_operators[] = {
    {"===", "="}, {"!==", "!="}, {"==", "="},   {"<>", "!="},  {"=>", ">="},  {"=<", "<="},
    {"= =", "="}, {"< =", "<="}, {"> =", ">="}, {"! =", "!="}, {"- >", "->"}, {"-->", "->"},
};

/// These it reads as names.
constexpr Respelling single_signs[] = {
    {"&&", "ve"}, {"&", "ve"}, {"||", "veya"}, {"|", "veya"}, {"≤", "<="}, {"≥", ">="},
    {"≠", "!="},  {"×", "*"},  {"÷", "/"},     {"→", "->"},   {"−", "-"},
};

bool respell_sign(Line& line, Range sign, std::string_view ours) {
  line.blame(sign, say::spelt_otherwise, {line.text(sign), ours});
  if (ours == "=") line.means_comparison = true;
  line.replace(sign, ours);
  return true;
}

/// True if the sign has one simple value on each side, and nothing else claims either.
bool joins_plain_values(const Line& line, Range sign) {
  const auto binds_tightly = [&](std::size_t at) {
    return line.is(at, Lex::Star) || line.is(at, Lex::Slash) || line.is(at, Lex::Percent);
  };
  return line.is_plain_value(sign.begin - 1) && line.is_plain_value(sign.end) &&
         !binds_tightly(sign.begin - 2) && !line.is(sign.end + 1, Lex::At) &&
         !line.is(sign.end + 1, Lex::Colon) && !line.is(sign.end + 1, Lex::Open);
}

bool power(Line& line, Range sign) {
  line.blame(sign, say::no_such_operator, {line.text(sign)});
  const std::string_view exponent = line.text(sign.end);
  if (joins_plain_values(line, sign) && (exponent == "2" || exponent == "3")) {
    const std::string factor = "* " + std::string(line.text(sign.begin - 1));
    line.replace({sign.begin, sign.end + 1}, exponent == "2" ? factor : factor + ' ' + factor);
  } else {
    line.advise(say::power_hint);
    line.replace(sign, "*");
  }
  return true;
}

bool whole_division(Line& line, Range sign) {
  line.blame(sign, say::no_such_operator, {line.text(sign)});
  if (joins_plain_values(line, sign)) {
    line.replace({sign.begin - 1, sign.end + 1},
                 fill("({0} - {0} % {1}) / {1}", {line.text(sign.begin - 1), line.text(sign.end)}));
  } else {
    line.advise(say::whole_division_hint);
    line.replace(sign, "/");
  }
  return true;
}

bool member_dot(Line& line, std::size_t at) {
  if (line.is(at + 1, Lex::Number) && line.is_glued(at + 1) && !line.ends_value(at - 1)) {
    line.blame({at, at + 2}, say::leading_dot);
    line.replace({at, at + 2}, '0' + line.text({at, at + 2}));
    return true;
  }
  if (!line.is_glued(at) || !line.is_glued(at + 1) || !line.is(at - 1, Lex::Name)) return false;
  if (line[at - 1].use.role == Role::Unbound || line[at + 1].use.role == Role::Unbound)
    return false;
  line.blame({at - 1, at + 2}, say::member_dot);
  line.replace({at - 1, at + 2},
               std::string(line.text(at - 1)) + ':' + std::string(line.text(at + 1)));
  return true;
}

bool brace(Line& line, std::size_t at) {
  const bool is_last = at + 1 == line.size();
  const std::string_view next = is_last ? line.setting.following : line.text(at + 1);
  const std::optional<Meaning> meaning = foreign_meaning(next);
  const bool block_goes_on = meaning == Meaning::Else || meaning == Meaning::ElseIf;
  line.blame({at, at + 1}, say::braces);
  line.replace({at, at + 1}, line.text(at) == "}" && !block_goes_on ? "son" : "");
  return true;
}

bool list_brackets(Line& line, std::size_t at) {
  std::size_t last = line.size() - 1;
  while (last > at && line.text(last) != "]") --last;
  line.blame({at, last + 1}, say::no_lists);
  line.advise(say::list_hint);
  line.replace({at, last + 1}, line.ends_value(at - 1) ? "" : "hiç");
  return true;
}

}  // namespace

bool foreign_operator(Line& line, std::size_t at) {
  // In `a b c == de` the two signs really are two operators, and have the values that they need.
  const auto is_one_sign = [&](Range sign) {
    const bool value_follows = line.starts_value(sign.end) || line.is(sign.end, Lex::Minus);
    const bool has_sides = value_follows || (line.setting.underflows && line.is_glued(at + 1));
    return has_sides && line.ends_value(at - 1) && line.statement_balance(at).is_short;
  };
  if (!is_operator(line[at + 1].kind)) return false;
  for (const std::size_t size : {3U, 2U}) {
    const Range sign = {at, at + size};
    if (!is_one_sign(sign)) continue;
    const std::string written = line.text(sign);
    if (written == "**") return power(line, sign);
    if (written == "//") return whole_division(line, sign);
    const bool names_target = line.is(sign.end, Lex::Name) && line.drops_value(sign.end + 1);
    if (written == "=>" && names_target) return respell_sign(line, sign, "->");
    for (const auto& [theirs, ours] : compound_operators) {
      if (written == theirs && (ours != "->" || names_target))
        return respell_sign(line, sign, ours);
    }
  }
  return false;
}

bool foreign_sign(Line& line, std::size_t at) {
  if (!line[at].is_foreign_sign) return false;
  const std::string_view sign = line.text(at);
  for (const auto& [theirs, ours] : single_signs) {
    if (sign == theirs) return respell_sign(line, {at, at + 1}, ours);
  }
  if (sign == "^") return power(line, {at, at + 1});
  if (sign == ".") return member_dot(line, at);
  if (sign == "[") return list_brackets(line, at);
  return (sign == "{" || sign == "}") && brace(line, at);
}

bool label(Line& line, std::size_t at) {
  if (at != 1 || line.size() != 2 || !line.is_unbound(0)) return false;
  line.blame({0, 2}, say::no_labels);
  line.advise(say::loop_form_hint);
  line.replace({0, 2}, "");
  return true;
}

bool foreign_branch(Line& line, std::size_t at) {
  if (!line.setting.is_malformed) return false;
  if (line.is(line.statement_begin(at) - 1, Lex::Loop) && at + 1 == line.size()) {
    line.blame({at, at + 1}, say::loop_without_while);
    line.replace({at, at + 1}, "iken");
    return true;
  }
  const std::size_t end = line.expression_end(at + 1);
  std::size_t colon = at + 1;
  while (colon < end && (!line.is(colon, Lex::Colon) || line.is_glued(colon + 1))) ++colon;
  if (line.text(at) != "?" || colon == at + 1 || colon + 1 >= end) return false;
  line.blame({at, colon + 1}, say::no_such_operator, {"? :"});
  line.replace({at, end}, fill("ise {} yoksa {} son",
                               {line.text({at + 1, colon}), line.text({colon + 1, end})}));
  return true;
}

bool semicolon(Line& line, std::size_t at) {
  if (line.text(at) != ";") return false;
  line.blame({at, at + 1}, say::needless_sign, {";"});
  line.replace({at, at + 1}, "");
  return true;
}

bool heading_colon(Line& line, std::size_t at) {
  if (at == 0 || !line.starts_statement(at) || line.is_glued(at + 1)) return false;
  if (!line.is_glued(at) && at + 1 < line.size()) return false;
  line.blame({at, at + 1}, say::needless_sign, {":"});
  line.replace({at, at + 1}, "");
  return true;
}

bool curly_quotes(Line& line, std::size_t at) {
  const std::string_view text = line.text(at);
  const std::size_t opening = unicode::character_at(text, 0).size;
  const std::size_t last = text.size() - opening;
  if (last < opening || !unicode::is_curly_quote(unicode::character_at(text, last).code)) {
    return false;
  }
  line.blame({at, at + 1}, say::curly_quote, {text.substr(0, opening)});
  line.replace({at, at + 1}, '"' + std::string(text.substr(opening, last - opening)) + '"');
  return true;
}

}  // namespace polyrun::tr_lang::rules
