// Brings the words of a command into Turl's order before they are read.
#pragma once

#include "cursor.hpp"

namespace polyrun::turl {

/// Moves to the front a verb that comes last, as in Turkish (`"merhaba" yaz`), and a condition that
/// follows its command (`goto mark done if ...`).
void restore_word_order(Cursor& cursor, const Scope& scope);

}  // namespace polyrun::turl
