// A run that ends for a reason outside the language: a limit, a cancellation or a failed stream.
// The core throws it and later words it; a frontend only adds the place as it passes through.
#pragma once

#include <cstdint>
#include <exception>
#include <string>

#include "polyrun/core/diagnostic.hpp"

namespace polyrun {

enum class StopCause : std::uint8_t {
  Steps,
  Memory,
  Depth,
  Output,
  Timeout,
  SourceSize,
  Nesting,
  ImportNesting,
  Cancelled,
  OutputClosed,
  OutputFailed,
  InputFailed,
};

class Stop : public std::exception {
 public:
  /// `reason` is the system's explanation of a failed stream.
  explicit Stop(StopCause cause, Location location = {}, std::string reason = {})
      : cause_(cause), location_(std::move(location)), reason_(std::move(reason)) {}

  /// Says where the program was. The first caller wins, being the innermost.
  void locate(Location location, Traceback traceback = {});

  const char* what() const noexcept override;
  StopCause cause() const { return cause_; }
  const Location& location() const { return location_; }
  const Traceback& traceback() const { return traceback_; }
  const std::string& reason() const { return reason_; }

 private:
  StopCause cause_;
  Location location_;
  Traceback traceback_;
  std::string reason_;
};

}  // namespace polyrun
