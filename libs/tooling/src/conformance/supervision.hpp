// Makes this process fit to run children, however it was started, and sees that none outlives it.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <csignal>
#include <cstddef>
#include <map>

namespace polyrun::tooling {

/// Each child takes several descriptors, of which a process usually has 1,024.
inline constexpr std::size_t most_processes = 100;

/// Only one may exist at a time. While it does:
/// - SIGCHLD is not ignored, which would throw away the children's exit statuses;
/// - a signal that ends this process first kills every ProcessGroup.
/// From then on no pipe can take the number of a standard stream that was closed.
class ProcessSupervision {
 public:
  ProcessSupervision();
  ProcessSupervision(const ProcessSupervision&) = delete;
  ProcessSupervision& operator=(const ProcessSupervision&) = delete;
  ~ProcessSupervision();

 private:
  void handle(int signal, void (*handler)(int));

  std::map<int, struct sigaction> previous_;
};

/// A child that leads a process group, with all that it starts. They are killed when this goes,
/// which must be before the child is waited for, while its number cannot be another's.
class ProcessGroup {
 public:
  explicit ProcessGroup(pid_t leader);
  ProcessGroup(const ProcessGroup&) = delete;
  ProcessGroup& operator=(const ProcessGroup&) = delete;
  ~ProcessGroup();

 private:
  pid_t leader_;
  std::atomic<pid_t>* slot_ = nullptr;
};

}  // namespace polyrun::tooling
