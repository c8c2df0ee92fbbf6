#include "polyrun/core/descriptor_io.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <climits>
#include <cmath>
#include <system_error>

#include "polyrun/core/os.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

constexpr int milliseconds_between_polls = 20;

int milliseconds_to_wait(const Budget& budget) {
  const auto left = budget.time_left();
  if (!left) return milliseconds_between_polls;
  const double milliseconds = std::chrono::duration<double, std::milli>(*left).count();
  return static_cast<int>(
      std::clamp<double>(std::ceil(milliseconds), 0, milliseconds_between_polls));
}

/// Also returns on an error, which the read or write that follows then reports.
void wait_until_ready(int descriptor, short event, const Budget& budget) {
  pollfd request{descriptor, event, 0};
  while (true) {
    const int ready = ::poll(&request, 1, milliseconds_to_wait(budget));
    if (ready > 0 || (ready < 0 && errno != EINTR) || descriptor < 0) return;
    budget.poll();
  }
}

bool is_transient(int error) {
  return error == EINTR || error == EAGAIN;
}

}  // namespace

std::size_t DescriptorReader::read(std::span<char> buffer, const Budget& budget) {
  while (true) {
    wait_until_ready(descriptor_, POLLIN, budget);
    const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
    if (count >= 0) return static_cast<std::size_t>(count);
    const int error = errno;
    if (!is_transient(error)) {
      throw Stop(StopCause::InputFailed, {}, std::generic_category().message(error));
    }
    budget.poll();
  }
}

void DescriptorReader::unread(std::size_t count) noexcept {
  ::lseek(descriptor_, -static_cast<off_t>(count), SEEK_CUR);
}

DescriptorWriter::DescriptorWriter(int descriptor) : descriptor_(descriptor) {
  struct stat status {};
  if (::fstat(descriptor, &status) != 0) return;
  if (S_ISFIFO(status.st_mode)) kind_ = Kind::Pipe;
  if (S_ISSOCK(status.st_mode)) kind_ = Kind::Socket;
  if (S_ISCHR(status.st_mode) && ::isatty(descriptor) != 0) kind_ = Kind::Terminal;
}

void DescriptorWriter::write(std::string_view bytes, const Budget& budget) {
  while (!bytes.empty()) {
    if (kind_ != Kind::File) wait_until_ready(descriptor_, POLLOUT, budget);
    const ssize_t count = ::write(descriptor_, bytes.data(), size_that_cannot_block(bytes.size()));
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
      continue;
    }
    const int error = errno;
    if (error == EPIPE) throw Stop(StopCause::OutputClosed);
    if (!is_transient(error)) {
      throw Stop(StopCause::OutputFailed, {}, std::generic_category().message(error));
    }
    budget.poll();
  }
}

// poll() promises room for PIPE_BUF bytes only, but an empty pipe takes its whole capacity.
std::size_t DescriptorWriter::size_that_cannot_block(std::size_t wanted) const {
  if (kind_ == Kind::File || wanted <= PIPE_BUF) return wanted;
#ifdef F_GETPIPE_SZ
  int unread = 0;
  if (kind_ == Kind::Pipe && ::ioctl(descriptor_, FIONREAD, &unread) == 0 && unread == 0) {
    const int capacity = ::fcntl(descriptor_, F_GETPIPE_SZ);
    if (capacity > 0) return std::min(wanted, static_cast<std::size_t>(capacity));
  }
#endif
  return PIPE_BUF;
}

bool os::lead_to_one_place(int first, int second) {
  struct stat one {};
  struct stat other {};
  return ::fstat(first, &one) == 0 && ::fstat(second, &other) == 0 && one.st_dev == other.st_dev &&
         one.st_ino == other.st_ino;
}

// POSIX runs a handler as soon as its signal comes.
void os::deliver_signals() {}

}  // namespace polyrun
