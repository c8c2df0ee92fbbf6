// POSIX file descriptors, for the other files of this folder.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

namespace polyrun::os {

/// Closes the descriptor that it is given. A negative number stands for none.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  ~Descriptor() { close(); }

  int get() const { return number_; }
  explicit operator bool() const { return number_ >= 0; }

  /// False if the system reports a failed write only now, as network file systems do.
  bool close() { return number_ < 0 || ::close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

inline std::system_error last_error() {
  return {errno, std::generic_category()};
}

/// N, if `path` is /dev/fd/N or a link that leads there, as /dev/stdout does.
std::optional<int> descriptor_named(const std::string& path);

}  // namespace polyrun::os
