// Turns problems and faults into diagnostics, with the most helpful hint it can find.
#pragma once

#include <cstdint>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/vm/fault.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

/// The codes of Fail instructions. All but the first have an operand as their site.
enum class Failure : std::uint8_t { FaultyCommand, NotANumber, MissingMark, NegativeLine };

/// `subject` is what the message calls `{0}`.
Diagnostic diagnose(const Syntax& syntax, const Message& message, Span span,
                    std::string_view subject = {});
/// For text that does not read as a number.
Diagnostic diagnose_numeral(const Syntax& syntax, bytecode::Site site, std::string_view text);
/// True if the command is refused for something that Turl v1 would take.
bool is_from_other_dialect(const Syntax& syntax, const Problem& problem);
Diagnostic diagnose(const Syntax& syntax, const Problem& problem);
Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor);

}  // namespace polyrun::turl_v2
