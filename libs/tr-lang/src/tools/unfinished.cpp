#include "polyrun/core/stop.hpp"
#include "syntax/parser.hpp"
#include "tools/tools.hpp"

namespace polyrun::tr_lang {

bool ends_too_early(const SourcePtr& source) {
  try {
    Program tables;
    return parse_file(source, {}, tables).unfinished;
  } catch (const Stop&) {
    return false;  // Nested past the limit, which no more text can mend.
  }
}

}  // namespace polyrun::tr_lang
