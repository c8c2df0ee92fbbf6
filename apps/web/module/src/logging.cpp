// --log-level without spdlog, which needs threads and the local time. Times here are in UTC.
#include "logging.hpp"

#include <array>
#include <chrono>
#include <string>

#include "polyrun/core/wording.hpp"
#include "terminal.hpp"

namespace polyrun::cli {

Log::Log(LogLevel threshold) : threshold_(threshold) {}

void Log::write(LogLevel level, std::string_view message) const {
  if (!shows(level)) return;
  using namespace std::chrono_literals;
  constexpr std::array level_names{"trace", "debug", "info", "warning", "error"};
  const auto time = std::chrono::system_clock::now().time_since_epoch() % 24h;
  print_error(fill("[{:0>2}:{:0>2}:{:0>2}.{:0>6}] [{}] {}\n",
                   {std::to_string(time / 1h), std::to_string(time % 1h / 1min),
                    std::to_string(time % 1min / 1s), std::to_string(time % 1s / 1us),
                    level_names.at(static_cast<std::size_t>(level)), escaped(message)}));
}

}  // namespace polyrun::cli
