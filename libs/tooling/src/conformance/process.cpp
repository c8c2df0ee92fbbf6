#include "conformance/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <array>
#include <cerrno>
#include <csignal>
#include <optional>
#include <string_view>
#include <system_error>
#include <thread>

#include "conformance/descriptor.hpp"
#include "conformance/supervision.hpp"

namespace polyrun::tooling {
namespace {

[[noreturn]] void throw_system_error(int number = errno) {
  throw std::system_error(number, std::generic_category());
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_error();
    read_end.reset(ends[0]);
    write_end.reset(ends[1]);
  }

  Descriptor read_end;
  Descriptor write_end;
};

class Child {
 public:
  explicit Child(const Launch& launch) : unsent_(launch.input) {
    std::vector<char*> arguments;
    arguments.reserve(launch.arguments.size() + 1);
    for (const std::string& argument : launch.arguments) {
      arguments.push_back(const_cast<char*>(argument.c_str()));
    }
    arguments.push_back(nullptr);

    Pipe failure;
    id_ = ::fork();
    if (id_ < 0) throw_system_error();
    if (id_ == 0) become(arguments.data(), launch.folder.c_str(), failure.write_end.get());
    group_.emplace(id_);

    for (Descriptor* end :
         {&input_.read_end, &output_.write_end, &errors_.write_end, &failure.write_end}) {
      end->reset();
    }
    if (int error = 0; ::read(failure.read_end.get(), &error, sizeof error) > 0) {
      end();
      throw_system_error(error);
    }
    ::fcntl(input_.write_end.get(), F_SETFL, O_NONBLOCK);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child() { end(); }

  bool is_talking() const { return output_.read_end || errors_.read_end; }

  /// Moves whatever is ready in either direction, waiting a moment at most. False if nothing was.
  bool exchange(Termination& result) {
    constexpr int moment_in_milliseconds = 20;
    if (unsent_.empty()) input_.write_end.reset();
    std::array<pollfd, 3> streams{{{input_.write_end.get(), POLLOUT, 0},
                                   {output_.read_end.get(), POLLIN, 0},
                                   {errors_.read_end.get(), POLLIN, 0}}};
    if (::poll(streams.data(), streams.size(), moment_in_milliseconds) <= 0) return false;
    if (streams[0].revents != 0) send();
    if (streams[1].revents != 0) receive(output_.read_end, result.output);
    if (streams[2].revents != 0) receive(errors_.read_end, result.errors);
    return true;
  }

  /// True once the child has ended, and then `result` says how.
  bool has_ended(Termination& result) const {
    siginfo_t info{};
    if (::waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) != 0)
      throw_system_error();
    if (info.si_pid == 0) return false;
    result.cause =
        info.si_code == CLD_EXITED ? Termination::Cause::Exited : Termination::Cause::Signalled;
    result.code = info.si_status;
    return true;
  }

 private:
  void end() {
    group_.reset();
    ::kill(id_, SIGKILL);
    while (::waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  // Other threads may hold locks at the fork, so only system calls are safe here.
  [[noreturn]] void become(char* const* arguments, const char* folder, int failure) const {
#ifdef __linux__
    // An endless case must not outlive a runner that is killed.
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    ::setpgid(0, 0);
    // Blocked and ignored signals are inherited, and must not decide how a case behaves.
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
    if (::dup2(input_.read_end.get(), STDIN_FILENO) >= 0 &&
        ::dup2(output_.write_end.get(), STDOUT_FILENO) >= 0 &&
        ::dup2(errors_.write_end.get(), STDERR_FILENO) >= 0 && ::chdir(folder) == 0) {
      ::execv(arguments[0], arguments);
    }
    const int error = errno;
    [[maybe_unused]] const ssize_t sent = ::write(failure, &error, sizeof error);
    ::_exit(EXIT_FAILURE);
  }

  void send() {
    const ssize_t count = ::write(input_.write_end.get(), unsent_.data(), unsent_.size());
    if (count >= 0) {
      unsent_.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EAGAIN && errno != EINTR) {
      unsent_ = {};
    }
  }

  static void receive(Descriptor& stream, std::string& text) {
    std::array<char, 65536> buffer;
    const ssize_t count = ::read(stream.get(), buffer.data(), buffer.size());
    if (count > 0) {
      text.append(buffer.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
      stream.reset();
    }
  }

  Pipe input_;
  Pipe output_;
  Pipe errors_;
  std::string_view unsent_;
  pid_t id_ = 0;
  std::optional<ProcessGroup> group_;
};

}  // namespace

Termination run_process(const Launch& launch) {
  const auto start = std::chrono::steady_clock::now();
  Child child(launch);
  Termination result;
  for (bool has_ended = false; !has_ended || child.is_talking();) {
    if (child.is_talking()) {
      // Something that the child left running may keep its streams open for ever.
      if (!child.exchange(result) && has_ended) break;
    } else {
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    has_ended = child.has_ended(result);
    if (result.output.size() + result.errors.size() > launch.max_output) {
      result.cause = Termination::Cause::TooMuchOutput;
      break;
    }
    if (std::chrono::steady_clock::now() - start > launch.timeout &&
        (!has_ended || child.is_talking())) {
      result.cause = Termination::Cause::TimedOut;
      break;
    }
  }
  return result;
}

}  // namespace polyrun::tooling
