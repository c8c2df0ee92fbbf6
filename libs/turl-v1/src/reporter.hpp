// Turns problems and faults into diagnostics, with the most helpful hint it can find.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/vm/fault.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// The codes of Fail instructions. The site of each is a node with a literal.
enum class Failure : std::uint8_t { NotAByte, NegativeIndex };

/// `details` are what the sentence calls `{0}`, `{1}` and `{2}`.
using Details = std::array<std::string_view, 3>;

std::string worded(const Sentence& sentence, const Spellings& spellings, Locale locale,
                   const Details& details = {});
Diagnostic diagnose(const Message& message, const Spellings& spellings, Locale locale,
                    Location location, const Details& details = {});
Diagnostic diagnose(const Syntax& syntax, const Message& message, Span span,
                    std::string_view subject = {}, std::string_view second = {},
                    std::string_view third = {});
/// True if the command is refused for something that Turl v2 would take.
bool is_from_other_dialect(const Syntax& syntax, const Problem& problem);
Diagnostic diagnose(const Syntax& syntax, const Problem& problem);
Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor);

}  // namespace polyrun::turl_v1
