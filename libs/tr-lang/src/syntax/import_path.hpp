// Where the file that a `yükle` names is.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyrun::tr_lang {

inline constexpr std::string_view source_extension = ".trl";
inline constexpr std::string_view folder_entry = "giriş.trl";

/// The paths that `written` may mean in the file at `importer`, best first.
std::vector<std::string> import_candidates(const std::string& importer, const std::string& written);

/// The first of them that is a regular file. A device or a pipe could block for ever.
std::optional<std::string> first_file(const std::vector<std::string>& candidates);

/// The same for all paths that reach one name in one folder, and so have the same imports.
std::string file_identity(const std::string& path);

}  // namespace polyrun::tr_lang
