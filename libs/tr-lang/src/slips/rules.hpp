// The habits that learners bring from other languages, a rule for each kind. A rule looks at one
// piece of a line. If it sees its slip there it says why, rewrites that part as tr-lang and returns
// true. It must never touch a line that a correct program could hold.
#pragma once

#include <cstddef>

#include "slips/line.hpp"

namespace polyrun::tr_lang::rules {

// Words of other languages, in word_rules.cpp.
bool mistyped_keyword(Line& line, std::size_t at);  // `islev`, `DE`
bool foreign_word(Line& line, std::size_t at);      // `print(x)`, `if x:`, `None`
bool foreign_type(Line& line, std::size_t at);      // `x@int`
bool unquoted_text(Line& line, std::size_t at);     // `iyi günler de`

// Their signs, in sign_rules.cpp.
bool foreign_operator(Line& line, std::size_t at);  // `==`, `=>`, `**`
bool foreign_sign(Line& line, std::size_t at);      // `&&`, `a.b`, `{`
bool label(Line& line, std::size_t at);             // `loop:`
bool foreign_branch(Line& line, std::size_t at);    // `c ? a : b`, `:. c ise`
bool semicolon(Line& line, std::size_t at);
bool heading_colon(Line& line, std::size_t at);  // `x ise:`
bool curly_quotes(Line& line, std::size_t at);

// Their order of words, in order_rules.cpp.
bool assignment(Line& line, std::size_t at);      // `x = 5` for a new name, `x += 1`, `x := 5`
bool reversed_arrow(Line& line, std::size_t at);  // `x -> 5`
bool parameter_list(Line& line, std::size_t at);  // `işlev f(a, b)`
bool call_order(Line& line, std::size_t at);      // `f(3)`
bool input_order(Line& line, std::size_t at);     // `girdi("Ad?")`
bool missing_test_keyword(Line& line, std::size_t at);  // `x > 1` above an indented block
bool loop_start(Line& line, std::size_t at);            // `i < 3 iken` without `:.`

// Their numbers and types, in value_rules.cpp.
bool negative_number(Line& line, std::size_t at);     // `-5`
bool glued_minus(Line& line, std::size_t at);         // `n-1`
bool grouped_digits(Line& line, std::size_t at);      // `1.000.000`
bool chained_comparison(Line& line, std::size_t at);  // `1 < x < 9`
bool input_as_number(Line& line, std::size_t at);     // `girdi = 4`
bool input_in_pair(Line& line, std::size_t at);       // `girdi 4 ise`
bool number_as_text(Line& line, std::size_t at);      // `"n: " + 4`

// These see a slip only on the assumption that no later line takes what this one leaves.
bool lost_result(Line& line, std::size_t at);      // `x = 5`, `i++`
bool lost_increment(Line& line, std::size_t at);   // `++i`
bool keyword_first(Line& line, std::size_t at);    // `de "a"`, `ise x > 1`
bool comma_in_number(Line& line, std::size_t at);  // `3,14`

}  // namespace polyrun::tr_lang::rules
