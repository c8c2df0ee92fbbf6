#include "conformance/supervision.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>

namespace polyrun::tooling {
namespace {

// A signal handler can reach nothing but globals. A free slot holds 0.
constinit std::array<std::atomic<pid_t>, most_processes> running_groups{};

void kill_groups_and_end(int signal) {
  for (const std::atomic<pid_t>& slot : running_groups) {
    if (const pid_t leader = slot.load(); leader > 0) ::kill(-leader, SIGKILL);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Each is opened the wrong way round, so that using it fails just as if it were still closed.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (::fcntl(stream, F_GETFD) < 0)
      ::open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace

ProcessSupervision::ProcessSupervision() {
  occupy_closed_streams();
  handle(SIGCHLD, SIG_DFL);
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) {
    struct sigaction current {};
    sigaction(signal, nullptr, &current);
    if (current.sa_handler == SIG_DFL) handle(signal, kill_groups_and_end);
  }
}

ProcessSupervision::~ProcessSupervision() {
  for (const auto& [signal, action] : previous_) sigaction(signal, &action, nullptr);
}

void ProcessSupervision::handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(signal, &action, &previous_[signal]);
}

ProcessGroup::ProcessGroup(pid_t leader) : leader_(leader) {
  // The child does this too. Either may come first, and the group must exist when this returns.
  ::setpgid(leader, leader);
  for (std::atomic<pid_t>& slot : running_groups) {
    if (pid_t vacant = 0; slot.compare_exchange_strong(vacant, leader)) {
      slot_ = &slot;
      break;
    }
  }
}

ProcessGroup::~ProcessGroup() {
  ::kill(-leader_, SIGKILL);
  if (slot_) *slot_ = 0;
}

}  // namespace polyrun::tooling
