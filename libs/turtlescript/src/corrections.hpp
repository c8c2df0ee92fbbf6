// Works out the statement that a faulty one was meant to be. It reads the text with the habits of
// other languages in mind, and offers the result only if that evaluates without a complaint:
//
//     int count = 1,000      becomes      integer@count = 1000;
#pragma once

#include <string_view>

#include "evaluator.hpp"

namespace polyrun::turtlescript {

/// Gives the error or warning of `statement` a better cause and an edit, where they can be found.
/// The diagnostic must have its source. Returns the name that was meant to be assigned, if known.
std::string_view add_correction(Diagnostic& diagnostic, const Statement& statement, Scope& scope,
                                Locale locale);

}  // namespace polyrun::turtlescript
