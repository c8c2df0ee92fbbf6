// The layout of a diagnostic that tr-lang's specification fixes, with a line for each active call.
#pragma once

#include <string>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"

namespace polyrun::tr_lang {

std::string plain_form(const Diagnostic& diagnostic, Locale locale);

}  // namespace polyrun::tr_lang
