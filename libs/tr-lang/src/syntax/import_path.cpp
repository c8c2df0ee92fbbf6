#include "syntax/import_path.hpp"

#include <filesystem>
#include <system_error>

#include "syntax/lexer.hpp"

namespace polyrun::tr_lang {
namespace {

namespace fs = std::filesystem;

/// Without `.` and `..`, unless a link or a missing folder makes that another file.
std::string tidied(const fs::path& path) {
  const fs::path normal = path.lexically_normal();
  std::error_code ignored;
  return normal == path || fs::equivalent(normal, path, ignored) ? normal.string() : path.string();
}

}  // namespace

std::vector<std::string> import_candidates(const std::string& importer,
                                           const std::string& written) {
  const fs::path folder = fs::path(importer).parent_path();
  std::vector<std::string> candidates;
  const auto add = [&](std::string_view name) {
    const fs::path path = folder / name;
    std::error_code ignored;
    candidates.push_back(tidied(fs::is_directory(path, ignored) ? path / folder_entry : path));
    if (!name.ends_with(source_extension)) {
      candidates.push_back(tidied(fs::path(path) += source_extension));
    }
  };
  // The system would read such a path only up to its NUL.
  if (written.empty() || written.find('\0') != std::string::npos) return candidates;
  add(written);
  std::string buffer;
  if (const std::string_view name = composed(written, buffer); name != written) add(name);
  return candidates;
}

std::optional<std::string> first_file(const std::vector<std::string>& candidates) {
  for (const std::string& candidate : candidates) {
    std::error_code ignored;
    if (fs::is_regular_file(candidate, ignored)) return candidate;
  }
  return std::nullopt;
}

std::string file_identity(const std::string& path) {
  const fs::path file(path);
  std::error_code error;
  const fs::path folder = fs::canonical(file.has_parent_path() ? file.parent_path() : ".", error);
  return error ? path : (folder / file.filename()).string();
}

}  // namespace polyrun::tr_lang
