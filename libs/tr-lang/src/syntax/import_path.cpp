#include "syntax/import_path.hpp"

#include "polyrun/core/files.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::tr_lang {

std::vector<std::string> import_candidates(const std::string& importer, const std::string& written,
                                           const Workspace& workspace) {
  std::vector<std::string> candidates;
  // The system would read such a path only up to its NUL.
  if (written.empty() || written.find('\0') != std::string::npos) return candidates;
  for (const std::string& folder :
       written.starts_with('/') ? std::vector<std::string>{""} : folders_beside(importer)) {
    const std::string path = folder + written;
    const std::string entry = path + (path.ends_with('/') ? "" : "/") + std::string(folder_entry);
    // An editor may hold the entry of a folder that is not on disk yet.
    const bool is_package = is_folder(path) || workspace.has_overlay(entry);
    candidates.push_back(tidy_path(is_package ? entry : path));
    if (!written.ends_with(source_extension)) {
      candidates.push_back(tidy_path(path + std::string(source_extension)));
    }
  }
  return candidates;
}

std::string file_identity(const std::string& path) {
  const std::size_t name_begin = path.rfind('/') + 1;
  return os::real_path(path.substr(0, name_begin) + '.') + '/' + path.substr(name_begin);
}

}  // namespace polyrun::tr_lang
