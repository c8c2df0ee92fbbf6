// Questions about names in the file system.
#include <sys/stat.h>

#include <cerrno>
#include <climits>
#include <filesystem>

#include "os/descriptor.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::os {

FileKind kind_of(const std::string& path) {
  // The system would read such a path only up to its NUL.
  if (path.find('\0') != std::string::npos) return FileKind::Missing;
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) {
    const bool is_named = errno == EACCES || ::lstat(path.c_str(), &status) == 0;
    return is_named ? FileKind::Unreachable : FileKind::Missing;
  }
  if (S_ISREG(status.st_mode)) return FileKind::Regular;
  return S_ISDIR(status.st_mode) ? FileKind::Folder : FileKind::Stream;
}

std::optional<std::string> link_target(const std::string& path) {
  std::error_code error;
  const std::filesystem::path target = std::filesystem::read_symlink(path, error);
  return error ? std::nullopt : std::optional(target.string());
}

std::string absolute_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(path, error);
  return error ? path : absolute.lexically_normal().string();
}

std::string real_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path absolute = std::filesystem::absolute(path, error);
  const std::filesystem::path real = std::filesystem::weakly_canonical(absolute, error);
  return error || real.empty() ? absolute_path(path) : real.string();
}

std::vector<std::string> names_in(const std::string& folder) {
  std::vector<std::string> names;
  // Going through `.` fails for a folder that may be listed but not entered.
  for (const auto& entry :
       std::filesystem::directory_iterator(std::filesystem::path(folder) / ".")) {
    names.push_back(entry.path().filename());
  }
  return names;
}

std::error_code remove_file(const std::string& path) {
  return ::unlink(path.c_str()) == 0 ? std::error_code() : last_error().code();
}

std::optional<int> descriptor_named(const std::string& path) {
  constexpr int most_links = 40;
  std::filesystem::path step = path;
  for (int links = 0; links < most_links; ++links) {
    const std::optional<std::int64_t> number = parse_integer(step.filename().string());
    if (number && *number >= 0 && *number <= INT_MAX) {
      const std::string folder = real_path(step.has_parent_path() ? step.parent_path() : ".");
      for (const char* descriptors : {"/dev/fd", "/proc/self/fd", "/proc/thread-self/fd"}) {
        if (folder == real_path(descriptors)) return static_cast<int>(*number);
      }
    }
    const std::optional<std::string> target = link_target(step);
    if (!target) break;
    step = step.parent_path() / *target;
  }
  return std::nullopt;
}

}  // namespace polyrun::os
