// The signals that would otherwise end the process in mid-sentence.
#pragma once

#include <atomic>
#include <csignal>

#include "polyrun/context.hpp"

namespace polyrun::cli {

/// A closed pipe or a file at its size limit then fails the write, instead of killing the process.
void ignore_write_signals();

/// Ends the process as if the signal had never been caught.
[[noreturn]] void end_by_signal(int signal);

/// While one exists, Ctrl-C cancels what `context` is evaluating. One at a time.
class CancelOnInterrupt {
 public:
  explicit CancelOnInterrupt(Context& context);
  CancelOnInterrupt(const CancelOnInterrupt&) = delete;
  CancelOnInterrupt& operator=(const CancelOnInterrupt&) = delete;
  ~CancelOnInterrupt();

  /// Set by Ctrl-C, for a Budget to watch.
  static const std::atomic<bool>& interrupted();
  static bool was_interrupted() { return interrupted(); }

 private:
  struct sigaction previous_ {};
};

}  // namespace polyrun::cli
