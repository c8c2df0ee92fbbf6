#include <string>
#include <vector>

#include "polyrun/core/unicode.hpp"
#include "slips/rules.hpp"
#include "syntax/keywords.hpp"

namespace polyrun::tr_lang::rules {
namespace {

void blame_word(Line& line, std::size_t at, const Sentence& cause, std::string_view ours = {}) {
  line.blame({at, at + 1}, cause, {excerpt(line.text(at)), ours});
}

/// For a word that tr-lang merely spells differently.
bool respell(Line& line, std::size_t at, std::string_view ours) {
  blame_word(line, at, say::spelt_otherwise, ours);
  line.replace({at, at + 1}, ours);
  return true;
}

/// For a word with no counterpart. `stand_in` lets the rest of the program be checked.
bool explain_absence(Line& line, Range range, const Sentence& advice, std::string_view stand_in) {
  blame_word(line, range.begin, say::no_such_word);
  line.advise(advice);
  line.replace(range, stand_in);
  return true;
}

/// Cuts at each comma outside parentheses, and at each `<<` of C++.
std::vector<Range> arguments_in(const Line& line, Range range) {
  std::vector<Range> arguments;
  std::size_t begin = range.begin;
  for (std::size_t at = begin; at <= range.end; at = line.closing(at).value_or(at) + 1) {
    if (at < range.end && !line.is(at, Lex::Comma) &&
        !(line.is(at, Lex::Less) && (line.is(at + 1, Lex::Less) || line.is(at - 1, Lex::Less)))) {
      continue;
    }
    if (begin < at) arguments.push_back({begin, at});
    begin = at + 1;
  }
  return arguments;
}

bool print_word(Line& line, std::size_t at) {
  blame_word(line, at, say::print_word);
  if (!line.starts_statement(at)) {
    line.replace({at, at + 1}, "de");
    return true;
  }
  const std::size_t end = line.expression_end(at + 1);
  const std::vector<Range> arguments = arguments_in(line, line.unwrapped({at + 1, end}));
  std::string code;
  for (const Range& argument : arguments) {
    const std::string value = line.text(argument);
    const bool is_template = arguments.size() > 1 && line.is(argument.begin, Lex::Text) &&
                             line.text(at).ends_with('f') && value.find('%') != std::string::npos;
    if (is_template) line.advise(say::join_texts_hint);
    code.append(code.empty() ? "" : " ").append(value == "endl" ? R"("\n")" : value) += " de";
  }
  if (code.empty()) code = end > at + 1 ? R"("\n" de)" : "de";
  line.replace({at, end + (line.is(end, Lex::Print) ? 1 : 0)}, code);
  return true;
}

bool return_word(Line& line, std::size_t at) {
  blame_word(line, at, say::return_word);
  if (!line.starts_statement(at)) {
    line.replace({at, at + 1}, "ver");
    return true;
  }
  const std::size_t end = line.expression_end(at + 1);
  const std::string value = line.text(line.unwrapped({at + 1, end}));
  line.replace({at, end}, (value.empty() ? "hiç" : value) + " ver");
  return true;
}

/// Leaves a prompt or a name after the word to the rule for `girdi` itself.
bool input_word(Line& line, std::size_t at) {
  blame_word(line, at, say::input_word);
  std::size_t end = at + 1;
  if (line.text(at) == "scanf") {
    line.advise(say::input_hint);
    end = line.closing(end).value_or(at) + 1;
  } else if (line.closing(end) == end + 1 ||
             (line.is(end, Lex::Greater) && line.is(end + 1, Lex::Greater))) {
    end += 2;
  }
  const bool names_target = line.starts_statement(at) && line.is(end, Lex::Name) &&
                            line.is_plain_value(end) && line.drops_value(end + 1);
  line.replace({at, end}, names_target ? "girdi ->" : "girdi");
  return true;
}

/// Rewrites `if c:`, `while (c) {`, `eğer c ise` and their like as `before c after`.
void rewrite_heading(Line& line, std::size_t at, std::string_view before, std::string_view after) {
  const auto is_colon = [&](std::size_t i) {
    return line.is(i, Lex::Colon) && !line.is_glued(i + 1);
  };
  const std::size_t limit = line.expression_end(at + 1);
  std::size_t end = at + 1;
  while (end < limit && !is_colon(end) && line.meaning(end) != Meaning::Do) ++end;
  // In C, a statement may follow the parenthesis at once.
  const std::optional<std::size_t> close = line.closing(at + 1);
  if (close && *close + 1 < end && line.is_plain_value(*close + 1) && !line.is_glued(*close + 1) &&
      line.meaning(*close + 1) != Meaning::And && line.meaning(*close + 1) != Meaning::Or) {
    end = *close + 1;
  }
  const bool has_marker = is_colon(end) || line.text(end) == "{" || line.is(end, Lex::If) ||
                          line.is(end, Lex::While) || line.meaning(end) == Meaning::Then ||
                          line.meaning(end) == Meaning::Do;
  line.replace({at, end + (has_marker ? 1 : 0)},
               std::string(before) + line.text(line.unwrapped({at + 1, end})) + std::string(after));
}

/// For the `yoksa c ise` at `at`.
void advise_second_end(Line& line, std::size_t at) {
  line.advise(say::else_if_hint, {excerpt(line.text({at, line.expression_end(at + 1) + 1}))});
}

bool if_word(Line& line, std::size_t at) {
  blame_word(line, at, say::if_word);
  if (line.starts_statement(at)) {
    rewrite_heading(line, at, "", " ise");
    if (line.is(at - 1, Lex::Else)) advise_second_end(line, at - 1);
  } else {
    line.replace({at, at + 1}, "ise");
  }
  return true;
}

bool else_if_word(Line& line, std::size_t at) {
  blame_word(line, at, say::no_such_word);
  rewrite_heading(line, at, "yoksa ", " ise");
  advise_second_end(line, at);
  return true;
}

bool else_word(Line& line, std::size_t at) {
  // After a condition, Turkish `değilse` means "if not".
  const bool negates = line.text(at).starts_with("de") && line.ends_value(at - 1);
  const Range words = {at, at + (line.text(at + 1) == "halde" ? 2 : 1)};
  const std::string_view ours = negates ? "! ise" : "yoksa";
  line.blame(words, say::spelt_otherwise, {line.text(words), ours});
  line.replace(words, ours);
  return true;
}

bool while_word(Line& line, std::size_t at) {
  blame_word(line, at, say::while_word);
  if (line.starts_statement(at)) {
    rewrite_heading(line, at, line.is(at - 1, Lex::Loop) ? "" : ":. ", " iken");
  } else {
    line.replace({at - (line.text(at - 1) == "olduğu" ? 1 : 0), at + 1}, "iken");
  }
  return true;
}

/// The advice counts with the user's own variable, and up to their own limit if that is plain.
bool for_word(Line& line, std::size_t at) {
  if (!line.starts_statement(at) || !(line.starts_value(at + 1) || line.drops_value(at + 1))) {
    return false;
  }
  std::string counter;
  std::string first = "0";
  std::string test = "< 10";
  for (std::size_t i = at + 1; i < line.size(); ++i) {
    if (counter.empty() && line.is_plain_value(i) && line.is(i, Lex::Name) && !line.meaning(i)) {
      counter = line.text(i);
      if (line.is(i + 1, Lex::Equal) && line.is(i + 2, Lex::Number)) first = line.text(i + 2);
    } else if (line.is(i, Lex::Less) || line.is(i, Lex::AtMost)) {
      test = line.text({i, std::min(line.expression_end(i), i + 4)});
    } else if (const auto close = line.closing(i + 1); close && line.text(i) == "range") {
      const std::vector<Range> bounds = arguments_in(line, {i + 2, *close});
      if (bounds.size() == 2) first = line.text(bounds.front());
      if (bounds.size() == 1 || bounds.size() == 2) test = "< " + line.text(bounds.back());
    }
  }
  if (counter.empty()) counter = "i";
  const std::string heading = first + " -> " + counter + " :. " + counter + ' ' + test + " iken";
  blame_word(line, at, say::no_such_word);
  line.advise(say::counting_hint, {excerpt(heading), excerpt(counter)});
  line.replace({at, line.size()}, heading);
  return true;
}

bool end_word(Line& line, std::size_t at) {
  if (!line.starts_statement(at) && !line.drops_value(at + 1)) return false;
  const std::optional<Meaning> what = line.meaning(at + 1);
  const bool says_what = what == Meaning::If || what == Meaning::While || what == Meaning::For ||
                         what == Meaning::Function;
  blame_word(line, at, say::spelt_otherwise, "son");
  line.replace({at, at + (says_what ? 2 : 1)}, "son");
  return true;
}

bool import_word(Line& line, std::size_t at) {
  if (!line.starts_statement(at) || !line.starts_value(at + 1)) return false;
  blame_word(line, at, say::import_word);
  const std::string module(line.text(at + 1));
  if (line.is(at + 1, Lex::Name)) {
    line.replace({at, at + 2}, "yükle \"" + module + "\" -> " + module);
  } else {
    line.replace({at, at + 2}, "yükle " + module + (line.drops_value(at + 2) ? "*" : ""));
  }
  return true;
}

/// Python's `from m import f`.
bool from_import(Line& line, std::size_t at) {
  if (line.text(at) != "from" || line.meaning(at + 2) != Meaning::Import) return false;
  blame_word(line, at, say::import_word);
  line.replace({at, line.size()}, fill(R"(yükle "{}"*)", {line.text(at + 1)}));
  return true;
}

/// Python's `is` and `is not`.
bool identity_test(Line& line, std::size_t at) {
  if (line.text(at) != "is" || !line.ends_value(at - 1) || !line.starts_value(at + 1)) return false;
  const bool is_negated = line.meaning(at + 1) == Meaning::Not;
  const Range words = {at, at + (is_negated ? 2 : 1)};
  line.blame(words, say::spelt_otherwise, {line.text(words), is_negated ? "!=" : "="});
  line.replace(words, is_negated ? "!=" : "=");
  line.means_comparison = true;
  return true;
}

bool not_word(Line& line, std::size_t at) {
  if (!line.starts_value(at + 1)) return respell(line, at, "!");
  blame_word(line, at, say::spelt_otherwise, "!");
  const std::size_t end = line.closing(at + 1).value_or(at + 1) + 1;
  line.replace({at, end}, '!' + line.text({at + 1, end}));
  return true;
}

/// `var x = 5`, `int x;`, or C's `int f(int x)`.
bool declaration(Line& line, std::size_t at, std::string_view first_value) {
  if (!line.starts_statement(at)) return false;
  const bool is_named = line.is(at + 1, Lex::Name) && !line[at + 1].is_foreign_sign;
  if (is_named && line.is(at + 2, Lex::Open)) {
    blame_word(line, at, say::typed_function);
    line.replace({at, at + 1}, "işlev");
    return true;
  }
  const bool is_bare = is_named && line.drops_value(at + 2);
  if (!is_bare && !(is_named && (line.is(at + 2, Lex::Equal) || line.is(at + 2, Lex::Arrow)))) {
    return false;
  }
  blame_word(line, at, say::no_declaration);
  const std::string name(line.text(at + 1));
  if (is_bare) {
    line.replace({at, at + 2}, std::string(first_value) + " -> " + name);
  } else {
    const std::size_t end = line.expression_end(at + 3);
    line.replace({at, end}, line.text({at + 3, end}) + " -> " + name);
  }
  return true;
}

/// `int(x)`, which is `x@sayı`.
bool conversion_call(Line& line, std::size_t at, std::string_view type) {
  const std::optional<std::size_t> close = line.closing(at + 1);
  if (!close || *close == at + 2) return false;
  blame_word(line, at, say::conversion_word, type);
  line.replace({at, *close + 1}, line.operand_text({at + 1, *close + 1}) + '@' + std::string(type));
  return true;
}

/// For words that are everyday names too, and so are read as foreign only in their usual shape.
bool absent_statement(Line& line, std::size_t at, const Sentence& advice) {
  const std::size_t end = line.closing(at + 1).value_or(at) + 1;
  return line.starts_statement(at) && line.drops_value(end) &&
         explain_absence(line, {at, end}, advice, "");
}

bool absent_heading(Line& line, std::size_t at, const Sentence& advice, std::string_view stand_in) {
  return line.starts_statement(at) && line.starts_value(at + 1) &&
         explain_absence(line, {at, line.size()}, advice, stand_in);
}

bool absent_function(Line& line, std::size_t at, const Sentence& advice) {
  const std::optional<std::size_t> close = line.closing(at + 1);
  return close && explain_absence(line, {at, *close + 1}, advice, "0");
}

bool absent_loop(Line& line, std::size_t at) {
  return line.starts_statement(at) &&
         explain_absence(line, {at, at + 1}, say::loop_form_hint, ":. doğru iken");
}

bool needless_word(Line& line, std::size_t at) {
  if (!line.starts_statement(at) || !line.drops_value(at + 1)) return false;
  blame_word(line, at, say::needless_sign);
  line.replace({at, at + 1}, "");
  return true;
}

std::optional<std::string_view> type_meant(std::string_view word) {
  const std::optional<Meaning> meaning = foreign_meaning(word);
  if (meaning == Meaning::IntegerType || meaning == Meaning::FloatType || word == "sayı" ||
      word == "sayi" || word == "number") {
    return "sayı";
  }
  if (meaning == Meaning::TextType || word == "yazı" || word == "yazi") return "yazı";
  if (meaning == Meaning::BooleanType) return "bool";
  return std::nullopt;
}

bool type_word(Line& line, std::size_t at, std::string_view type) {
  const std::string_view first_value = type == "sayı" ? "0" : type == "yazı" ? R"("")" : "yanlış";
  return conversion_call(line, at, type) || declaration(line, at, first_value);
}

/// Python's `f"{x}"`.
bool template_text(Line& line, std::size_t at) {
  if (line.text(at) != "f" || !line.is(at + 1, Lex::Text) || !line.is_glued(at + 1)) return false;
  line.blame({at, at + 2}, say::no_templates);
  line.advise(say::join_texts_hint);
  line.replace({at, at + 1}, "");
  return true;
}

}  // namespace

bool foreign_word(Line& line, std::size_t at) {
  if (!line.is_unbound(at)) return false;
  if (const auto type = type_meant(line.text(at))) return type_word(line, at, *type);
  const std::optional<Meaning> meaning = line.meaning(at);
  if (!meaning) return template_text(line, at) || from_import(line, at) || identity_test(line, at);
  switch (*meaning) {
    case Meaning::Print: return print_word(line, at);
    case Meaning::Input: return input_word(line, at);
    case Meaning::If: return if_word(line, at);
    case Meaning::Then: return respell(line, at, "ise");
    case Meaning::ElseIf: return else_if_word(line, at);
    case Meaning::Else: return else_word(line, at);
    case Meaning::While: return while_word(line, at);
    case Meaning::For: return for_word(line, at);
    case Meaning::End: return end_word(line, at);
    case Meaning::Function: return line.is(at + 1, Lex::Name) && respell(line, at, "işlev");
    case Meaning::Return: return return_word(line, at);
    case Meaning::Import: return import_word(line, at);
    case Meaning::Declare: return declaration(line, at, "hiç");
    case Meaning::True: return respell(line, at, "doğru");
    case Meaning::False: return respell(line, at, "yanlış");
    case Meaning::Null: return respell(line, at, "hiç");
    case Meaning::And: return respell(line, at, "ve");
    case Meaning::Or: return respell(line, at, "veya");
    case Meaning::Not: return not_word(line, at);
    case Meaning::Remainder: return line.ends_value(at - 1) && respell(line, at, "%");
    case Meaning::Do:
      return line.text(at) == "do" ? absent_loop(line, at) : needless_word(line, at);
    case Meaning::Pass: return needless_word(line, at);
    case Meaning::Break:
    case Meaning::Continue: return absent_statement(line, at, say::leave_loop_hint);
    case Meaning::Exit: return absent_statement(line, at, say::exit_hint);
    case Meaning::Goto: return absent_heading(line, at, say::loop_form_hint, "");
    case Meaning::Switch: return absent_heading(line, at, say::switch_hint, "");
    case Meaning::Class: return absent_heading(line, at, say::class_hint, "blok _");
    case Meaning::Length: return absent_function(line, at, say::length_hint);
    case Meaning::Random: return absent_function(line, at, say::random_hint);
    default: return false;
  }
}

bool mistyped_keyword(Line& line, std::size_t at) {
  if (!line.is_unbound(at)) return false;
  std::string buffer;
  const auto mistyped = tr_lang::mistyped_keyword(composed(line.text(at), buffer));
  if (!mistyped) return false;
  blame_word(line, at, *mistyped->complaint, spelling(mistyped->keyword));
  line.replace({at, at + 1}, spelling(mistyped->keyword));
  return true;
}

bool foreign_type(Line& line, std::size_t at) {
  std::string buffer;
  const std::string_view written = composed(line.text(at + 1), buffer);
  if (conversion_to(written) != Conversion::Unknown) return false;
  const std::optional<std::string_view> type = type_meant(unicode::fold_case(written));
  if (!type) return false;
  line.blame({at, at + 2}, say::unknown_type, {line.text({at, at + 2})});
  line.replace({at + 1, at + 2}, *type);
  return true;
}

bool unquoted_text(Line& line, std::size_t at) {
  if (!line.starts_statement(at)) return false;
  std::size_t end = at;
  while (line.is_unbound(end)) ++end;
  if (end < at + 2 || !line.is(end, Lex::Print)) return false;
  line.blame({at, end}, say::unquoted_text);
  line.replace({at, end}, '"' + line.text({at, end}) + '"');
  return true;
}

}  // namespace polyrun::tr_lang::rules
