#include "file_system.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>

#include "descriptor.hpp"
#include "messages.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {
namespace {

namespace fs = std::filesystem;

/// False, with errno set, if it fails.
bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

/// These two return 0, or the number of the error.
int write_in_place(const std::string& path, std::string_view bytes) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  return file && write_all(file.get(), bytes) ? 0 : errno;
}

int replace_file(const std::string& path, const struct stat& old, std::string_view bytes) {
  std::error_code failure;
  const fs::path target = fs::canonical(path, failure);
  if (failure) return failure.value();
  // Renaming over a read-only file would succeed, against its owner's wish.
  if (::access(target.c_str(), W_OK) != 0) return errno;

  std::string draft = target.parent_path() / ".polyrun-XXXXXX";
  const Descriptor file(::mkostemp(draft.data(), O_CLOEXEC));
  if (!file) return errno;
  // Only the superuser may give a file away; anyone else can at least keep its group.
  [[maybe_unused]] const bool kept_owner =
      ::fchown(file.get(), old.st_uid, old.st_gid) == 0 ||
      ::fchown(file.get(), static_cast<uid_t>(-1), old.st_gid) == 0;
  if (write_all(file.get(), bytes) && ::fchmod(file.get(), old.st_mode & 07777) == 0 &&
      ::fsync(file.get()) == 0 && ::rename(draft.c_str(), target.c_str()) == 0) {
    return 0;
  }
  const int error = errno;
  ::unlink(draft.c_str());
  return error;
}

}  // namespace

std::string tidy_path(const std::string& path) {
  std::error_code failure;
  const fs::path absolute = fs::absolute(path, failure);
  return failure ? path : absolute.lexically_normal().string();
}

std::vector<std::string> files_under(const std::string& folder) {
  std::vector<std::string> files;
  try {
    for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
      std::error_code dangling;
      if (entry->path().filename().native().starts_with('.')) {
        entry.disable_recursion_pending();
      } else if (entry->is_regular_file(dangling)) {
        files.push_back(entry->path().string());
      }
    }
  } catch (const fs::filesystem_error& error) {
    throw file_failure(messages::cannot_read,
                       error.path1().empty() ? folder : error.path1().string(),
                       error.code().message());
  }
  std::sort(files.begin(), files.end());
  return files;
}

void write_file(const std::string& path, std::string_view bytes) {
  struct stat old {};
  const bool is_regular = ::stat(path.c_str(), &old) == 0 && S_ISREG(old.st_mode);
  if (const int error = is_regular ? replace_file(path, old, bytes) : write_in_place(path, bytes)) {
    throw file_failure(messages::cannot_write, path, std::generic_category().message(error));
  }
}

}  // namespace polyrun::tooling
