#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>

#include "os/descriptor.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::os {
namespace {

Descriptor open_for_reading(const std::string& path) {
  // Without O_NONBLOCK, opening a named pipe would wait for a writer, past any time-out.
  Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
  if (file) return file;
  const int error = errno;
  // /dev/stdin cannot be opened anew if it is a socket, or another user's pipe.
  if (const std::optional<int> named = descriptor_named(path)) {
    if (Descriptor copy(::fcntl(*named, F_DUPFD_CLOEXEC, 0)); copy) return copy;
  }
  throw std::system_error(error, std::generic_category());
}

}  // namespace

void read_file(const std::string& path, const std::function<void(Reader&, std::uint64_t)>& read) {
  const Descriptor file = open_for_reading(path);
  struct stat status {};
  if (::fstat(file.get(), &status) != 0) throw last_error();
  DescriptorReader reader(file.get());
  read(reader, static_cast<std::uint64_t>(status.st_size));
}

}  // namespace polyrun::os
