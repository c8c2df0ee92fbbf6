// --log-level: what polyrun itself is doing, on stderr through spdlog. With logging off, which is
// the default, spdlog is never set up.
#pragma once

#include <memory>
#include <string_view>

#include "polyrun/tooling/run_options.hpp"

namespace spdlog {
class logger;
}

namespace polyrun::cli {

using tooling::LogLevel;

class Log {
 public:
  explicit Log(LogLevel threshold);

  bool shows(LogLevel level) const { return level >= threshold_; }
  void write(LogLevel level, std::string_view message) const;

 private:
  LogLevel threshold_;
  std::shared_ptr<spdlog::logger> logger_;
};

}  // namespace polyrun::cli
