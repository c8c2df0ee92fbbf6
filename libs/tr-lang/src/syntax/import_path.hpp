// Where the file that a `yükle` names is.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/workspace.hpp"

namespace polyrun::tr_lang {

inline constexpr std::string_view source_extension = ".trl";
inline constexpr std::string_view folder_entry = "giriş.trl";

/// The paths that `written` may mean in the file at `importer`, best first.
std::vector<std::string> import_candidates(const std::string& importer, const std::string& written,
                                           const Workspace& workspace);

/// The same for all paths that reach one name in one folder, and so have the same imports.
std::string file_identity(const std::string& path);

}  // namespace polyrun::tr_lang
