// Turns problems and faults into diagnostics, with the most helpful hint it can find.
#pragma once

#include <cstdint>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/vm/fault.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// The codes of Fail instructions. The site of each is a node with a literal.
enum class Failure : std::uint8_t { NotAByte, NegativeIndex };

/// The last three are what the message calls `{0}`, `{1}` and `{2}`.
Diagnostic diagnose(const Message& message, const Spellings& spellings, Location location,
                    std::string_view subject = {}, std::string_view second = {},
                    std::string_view third = {});
Diagnostic diagnose(const Syntax& syntax, const Problem& problem);
Diagnostic diagnose(const Syntax& syntax, const vm::Fault& fault, bytecode::Site site,
                    turl::NameAdvisor& advisor);

/// Names the one of `wanted` that `written` is a slip or a change of case away from, if any.
void suggest_keyword(Diagnostic& diagnostic, const Spellings& spellings, std::string_view written,
                     KeySet wanted);

}  // namespace polyrun::turl_v1
