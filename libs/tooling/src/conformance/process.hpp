// Runs one child process to its end, within a time and an amount of output.
#pragma once

#include <chrono>
#include <cstdint>
#include <string>
#include <vector>

namespace polyrun::tooling {

struct Launch {
  /// The first is the program's absolute path.
  std::vector<std::string> arguments;
  std::string folder;
  std::string input;
  std::chrono::duration<double> timeout{};
  /// For stdout and stderr together.
  std::size_t max_output = 0;
};

struct Termination {
  enum class Cause : std::uint8_t { Exited, Signalled, TimedOut, TooMuchOutput };

  Cause cause = Cause::Exited;
  /// The exit status, or the signal.
  int code = 0;
  std::string output;
  std::string errors;
};

/// A ProcessSupervision must exist. Several threads may call it at once. Whatever the process has
/// started ends with it. Throws std::system_error if it cannot be started or waited for.
Termination run_process(const Launch& launch);

}  // namespace polyrun::tooling
