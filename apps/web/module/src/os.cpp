// The core's files, streams and signals, by way of the JavaScript host.
#include "polyrun/core/os.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>

#include "host.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

Stop stream_failure(StopCause cause, int outcome) {
  if (outcome == -EPIPE) return Stop(StopCause::OutputClosed);
  return Stop(cause, {}, std::generic_category().message(-outcome));
}

class FileReader final : public Reader {
 public:
  explicit FileReader(std::string_view contents) : rest_(contents) {}

  std::size_t read(std::span<char> buffer, const Budget& /*budget*/) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

/// The host's own streams may be sockets, which cannot be opened by name.
std::optional<int> standard_stream(std::string_view path) {
  if (path == "/dev/stdin" || path == "/dev/fd/0") return STDIN_FILENO;
  if (path == "/dev/stdout" || path == "/dev/fd/1") return STDOUT_FILENO;
  if (path == "/dev/stderr" || path == "/dev/fd/2") return STDERR_FILENO;
  return std::nullopt;
}

}  // namespace

std::size_t DescriptorReader::read(std::span<char> buffer, const Budget& budget) {
  if (descriptor_ != STDIN_FILENO) throw stream_failure(StopCause::InputFailed, -EBADF);
  while (true) {
    const auto time_left = budget.time_left();
    const bool may_wait = !time_left || time_left->count() > 0;
    const int outcome = host::read(buffer.data(), buffer.size(), may_wait);
    if (outcome >= 0) return static_cast<std::size_t>(outcome);
    if (outcome != -EAGAIN) throw stream_failure(StopCause::InputFailed, outcome);
    budget.poll();
  }
}

// JavaScript cannot move the position of a stream.
void DescriptorReader::unread(std::size_t /*count*/) noexcept {}

DescriptorWriter::DescriptorWriter(int descriptor)
    : descriptor_(descriptor), kind_(host::is_terminal(descriptor) ? Kind::Terminal : Kind::File) {}

void DescriptorWriter::write(std::string_view bytes, const Budget& budget) {
  int outcome = host::start_write(descriptor_, bytes);
  while (outcome >= 0 && (outcome = host::finish_write(descriptor_)) == -EAGAIN) {
    budget.poll();
    outcome = 0;
  }
  if (outcome < 0) throw stream_failure(StopCause::OutputFailed, outcome);
}

namespace os {

void deliver_signals() {
  if (host::poll()) std::raise(SIGINT);
}

FileKind kind_of(const std::string& path) {
  return static_cast<FileKind>(host::checked(host::file_kind(path)));
}

std::optional<std::string> link_target(const std::string& path) {
  const int outcome = host::link_target(path);
  return outcome < 0 ? std::nullopt : std::optional(host::answer(outcome));
}

std::string absolute_path(const std::string& path) {
  const int outcome = host::absolute_path(path);
  return outcome < 0 ? path : host::answer(outcome);
}

std::string real_path(const std::string& path) {
  const int outcome = host::real_path(path);
  return outcome < 0 ? absolute_path(path) : host::answer(outcome);
}

std::vector<std::string> names_in(const std::string& folder) {
  const std::string joined = host::answer(host::names_in(folder));
  std::vector<std::string> names;
  for (std::size_t start = 0; start < joined.size(); start += names.back().size() + 1) {
    names.emplace_back(&joined[start]);
  }
  return names;
}

void read_file(const std::string& path, const std::function<void(Reader&, std::uint64_t)>& read) {
  if (standard_stream(path) == STDIN_FILENO) {
    DescriptorReader input(STDIN_FILENO);
    return read(input, 0);
  }
  const std::string contents = host::answer(host::read_file(path, Limits::max_source_bytes));
  FileReader reader(contents);
  read(reader, contents.size());
}

void prepare_output(const std::string& path) {
  if (!standard_stream(path)) host::checked(host::prepare_output(path));
}

void write_file(const std::string& path, std::string_view bytes, const Budget& budget) {
  if (const std::optional<int> stream = standard_stream(path)) {
    return DescriptorWriter(*stream).write(bytes, budget);
  }
  prepare_output(path);
  const int outcome = host::write_file(path, bytes);
  if (outcome == -ENOSPC || outcome == -EDQUOT || outcome == -EFBIG) {
    throw stream_failure(StopCause::OutputFailed, outcome);
  }
  host::checked(outcome);
}

bool lead_to_one_place(int first, int second) {
  return host::lead_to_one_place(first, second);
}

}  // namespace os
}  // namespace polyrun

// The command line asks this of the C library, whose own answer would need more of WASI.
extern "C" int isatty(int descriptor) {
  return polyrun::host::is_terminal(descriptor) ? 1 : 0;
}

// The C library's `raise` leaves this to Emscripten's JavaScript.
extern "C" void __call_sighandler(void (*handler)(int), int signal) {
  handler(signal);
}
