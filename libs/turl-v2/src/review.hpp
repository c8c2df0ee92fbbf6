// Describes each command of a program to the Review that both Turls share.
#pragma once

#include "dialect.hpp"
#include "polyrun/turl-common/mistakes/review.hpp"

namespace polyrun::turl_v2 {

/// `dialect`, `syntax` and `advisor` must outlive the result.
turl::Review review_program(const Dialect& dialect, const Syntax& syntax,
                            const turl::NameAdvisor& advisor, bool compat);

}  // namespace polyrun::turl_v2
