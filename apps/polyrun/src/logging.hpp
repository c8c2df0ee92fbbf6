// --log-level: what polyrun itself is doing, on stderr through spdlog. With logging off, which is
// the default, spdlog is never set up.
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace spdlog {
class logger;
}

namespace polyrun::cli {

enum class LogLevel : std::uint8_t { Trace, Debug, Info, Warning, Error, Off };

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
