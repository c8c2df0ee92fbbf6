// Writes a named output in the first of these ways that fits it:
//
//   one of our own streams     added to through its descriptor, since opening the name anew would
//                              start at the beginning of a file that the shell is appending to
//   a pipe or a device         opened and written
//   a file that exists         replaced by a finished draft that has all its attributes, or else
//                              overwritten in place
//   nothing yet                created, with the folders above it
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

#include <cerrno>
#include <chrono>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <thread>

#include "os/descriptor.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun::os {
namespace {

Stop write_failure(int error = errno) {
  return Stop(StopCause::OutputFailed, {}, std::generic_category().message(error));
}

std::optional<int> own_stream(const std::string& path) {
  if (const std::optional<int> named = descriptor_named(path)) return named;
  struct stat file {};
  if (::stat(path.c_str(), &file) != 0) return std::nullopt;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat stream {};
    if (::fstat(descriptor, &stream) == 0 && stream.st_dev == file.st_dev &&
        stream.st_ino == file.st_ino) {
      return descriptor;
    }
  }
  return std::nullopt;
}

/// Waits for a named pipe to get a reader, but no longer than `budget` allows.
Descriptor open_for_writing(const std::string& path, const Budget& budget) {
  while (true) {
    Descriptor file(
        ::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC | O_NONBLOCK | O_NOCTTY, 0666));
    if (file) return file;
    const int error = errno;
    std::error_code ignored;
    if (error != ENXIO || !std::filesystem::is_fifo(path, ignored)) {
      throw std::system_error(error, std::generic_category());
    }
    budget.poll();
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

#ifdef __linux__
using Attributes = std::map<std::string, std::string>;

/// `query` is a call that fills a buffer, or given none, says how large one must be.
template <typename Query>
std::optional<std::string> query_bytes(Query query) {
  ssize_t size = query(nullptr, 0);
  if (size < 0) return std::nullopt;
  std::string bytes(static_cast<std::size_t>(size), '\0');
  if (size > 0) size = query(bytes.data(), bytes.size());
  if (size < 0) return std::nullopt;
  bytes.resize(static_cast<std::size_t>(size));
  return bytes;
}

std::optional<Attributes> attributes_of(int file) {
  const std::optional<std::string> names =
      query_bytes([&](char* buffer, std::size_t size) { return ::flistxattr(file, buffer, size); });
  if (!names) return errno == ENOTSUP ? std::optional(Attributes()) : std::nullopt;
  Attributes attributes;
  for (std::size_t start = 0; start < names->size(); start = names->find('\0', start) + 1) {
    const char* name = &(*names)[start];
    const std::optional<std::string> value = query_bytes(
        [&](char* buffer, std::size_t size) { return ::fgetxattr(file, name, buffer, size); });
    if (!value) return std::nullopt;
    attributes[name] = *value;
  }
  return attributes;
}

/// An ACL is an extended attribute too, and a new file may have inherited one from its folder.
bool copy_attributes(int from, int to) {
  const std::optional<Attributes> wanted = attributes_of(from);
  const std::optional<Attributes> inherited = attributes_of(to);
  if (!wanted || !inherited) return false;
  for (const auto& [name, value] : *inherited) {
    if (!wanted->contains(name)) ::fremovexattr(to, name.c_str());
  }
  for (const auto& [name, value] : *wanted) {
    ::fsetxattr(to, name.c_str(), value.data(), value.size(), 0);
  }
  return attributes_of(to) == wanted;
}
#else
bool copy_attributes(int, int) {
  return false;
}
#endif

/// A new file beside `target`, which is removed again unless it takes the target's place.
class Draft {
 public:
  explicit Draft(const std::filesystem::path& target)
      : target_(target),
        path_(target.parent_path() / ".polyrun-XXXXXX"),
        file_(::mkostemp(path_.data(), O_CLOEXEC)) {}
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (file_ && !is_in_place_) ::unlink(path_.c_str());
  }

  const Descriptor& file() const { return file_; }

  bool take_place() {
    is_in_place_ = ::rename(path_.c_str(), target_.c_str()) == 0;
    return is_in_place_;
  }

 private:
  std::string target_;
  std::string path_;
  Descriptor file_;
  bool is_in_place_ = false;
};

/// False, with nothing changed, if a new file cannot stand in for `old`: it has other names, its
/// folder is read-only, it is a mount point, or its owner or attributes are not ours to give.
bool replace(const std::string& path, const Descriptor& old, const struct stat& status,
             std::string_view bytes, const Budget& budget) {
  if (status.st_nlink > 1) return false;
  Draft draft(real_path(path));
  if (!draft.file()) return false;
  const int file = draft.file().get();
  DescriptorWriter(file).write(bytes, budget);
  if (::fsync(file) != 0) throw write_failure();
  return ::fchown(file, status.st_uid, status.st_gid) == 0 &&
         ::fchmod(file, status.st_mode & 07777) == 0 && copy_attributes(old.get(), file) &&
         draft.take_place();
}

/// Space is reserved first, so that a full disk leaves the old contents whole.
void overwrite(const Descriptor& file, const struct stat& status, std::string_view bytes,
               const Budget& budget) {
  const auto size = static_cast<off_t>(bytes.size());
  if (size > status.st_size) {
    const int error = ::posix_fallocate(file.get(), status.st_size, size - status.st_size);
    if (error == ENOSPC || error == EDQUOT || error == EFBIG) {
      throw write_failure(::ftruncate(file.get(), status.st_size) == 0 ? error : errno);
    }
  }
  DescriptorWriter(file.get()).write(bytes, budget);
  if (size < status.st_size && ::ftruncate(file.get(), size) != 0) throw write_failure();
}

}  // namespace

void prepare_output(const std::string& path) {
  if (const std::optional<int> stream = own_stream(path)) {
    const int flags = ::fcntl(*stream, F_GETFL);
    if (flags >= 0 && (flags & O_ACCMODE) != O_RDONLY) return;
    throw std::system_error(EBADF, std::generic_category());
  }
  if (path.ends_with('/') || kind_of(path) == FileKind::Folder) {
    throw std::system_error(EISDIR, std::generic_category());
  }
  if (::access(path.c_str(), W_OK) == 0) return;
  if (errno != ENOENT) throw last_error();

  std::filesystem::path folder = std::filesystem::path(path).parent_path();
  if (folder.empty()) folder = ".";
  std::filesystem::create_directories(folder);
  if (!link_target(path) && ::access(folder.c_str(), W_OK) != 0) throw last_error();
}

void write_file(const std::string& path, std::string_view bytes, const Budget& budget) {
  prepare_output(path);
  if (const std::optional<int> stream = own_stream(path)) {
    return DescriptorWriter(*stream).write(bytes, budget);
  }
  const bool is_new = kind_of(path) != FileKind::Regular;
  Descriptor file = open_for_writing(path, budget);
  struct stat status {};
  if (::fstat(file.get(), &status) != 0) throw last_error();
  if (is_new) {
    DescriptorWriter(file.get()).write(bytes, budget);
  } else if (!replace(path, file, status, bytes, budget)) {
    overwrite(file, status, bytes, budget);
  }
  if (!file.close()) throw write_failure();
}

}  // namespace polyrun::os
