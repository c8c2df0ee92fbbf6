#include "polyrun/core/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "messages.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/stop.hpp"
#include "usage_error.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;

class OpenFile {
 public:
  // Without O_NONBLOCK, opening a named pipe would wait for a writer, past any time-out.
  explicit OpenFile(const std::string& path)
      : descriptor_(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

std::string system_reason(int error, Locale locale) {
  if (error == ENOENT) return say::no_such_file(locale);
  if (error == EACCES) return say::permission_denied(locale);
  return std::generic_category().message(error);
}

std::string read_expecting(std::size_t expected_size, Reader& reader, const Budget& budget) {
  if (expected_size > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
  // The spare byte lets the read that finds the end happen without growing.
  std::string bytes(expected_size + 1, '\0');
  std::size_t size = 0;
  while (const std::size_t count = reader.read(std::span(bytes).subspan(size), budget)) {
    size += count;
    if (size > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
    if (size == bytes.size()) {
      bytes.resize(std::min<std::size_t>(size * 2 + 4096, Limits::max_source_bytes + 1));
    }
    budget.poll();
  }
  bytes.resize(size);
  return bytes;
}

}  // namespace

std::string read_to_end(Reader& reader, const Budget& budget) {
  return read_expecting(4096, reader, budget);
}

std::string read_file(const std::string& path, const ReadPolicy& policy) {
  const Locale locale = policy.locale;
  if (path.find('\0') != std::string::npos) {
    throw unreadable(path, say::no_such_file(locale), locale);
  }
  const OpenFile file(path);
  struct stat status {};
  if (file.descriptor() < 0 || ::fstat(file.descriptor(), &status) != 0) {
    throw unreadable(path, system_reason(errno, locale), locale);
  }
  if (S_ISDIR(status.st_mode)) throw unreadable(path, say::is_a_folder(locale), locale);
  if (!S_ISREG(status.st_mode) && !policy.allow_streams) {
    throw unreadable(path, say::not_a_regular_file(locale), locale);
  }

  DescriptorReader reader(file.descriptor());
  const Budget unlimited({});
  try {
    return read_expecting(static_cast<std::size_t>(status.st_size), reader,
                          policy.budget ? *policy.budget : unlimited);
  } catch (const Stop& stop) {
    if (stop.cause() == StopCause::InputFailed) throw unreadable(path, stop.reason(), locale);
    throw;
  }
}

bool is_folder(const std::string& path) {
  struct stat status {};
  return ::stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

}  // namespace polyrun
