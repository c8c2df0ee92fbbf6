// Puts right the keywords of a command that were mistyped, before it is read.
#pragma once

#include "cursor.hpp"

namespace polyrun::turl {

/// Parts a keyword from the word that it is stuck to (`printvalue`), and takes a word that is a
/// typing slip away from a keyword (`pritn`) for that keyword.
void mend_keywords(Cursor& cursor, const Dialect& dialect, const Scope& scope);

}  // namespace polyrun::turl
