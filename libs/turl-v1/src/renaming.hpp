// Reads the turl.lang that applies to a program: `keyword = replacement`, one on each line.
#pragma once

#include <string_view>
#include <vector>

#include "keywords.hpp"
#include "polyrun/core/workspace.hpp"

namespace polyrun::turl_v1 {

inline constexpr std::string_view renaming_setting = "turl-lang";

struct Renaming {
  /// With every renaming that could be read.
  Spellings spellings;
  /// In the order of the file.
  std::vector<Error> errors;
  /// True if the setting named the file.
  bool is_named = false;
};

/// From the file that the setting names, else from the one beside `program`, if there is one.
Renaming find_renaming(const Source& program, Workspace& workspace, const Frontend& frontend);

}  // namespace polyrun::turl_v1
