#include "logging.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "polyrun/core/wording.hpp"

namespace polyrun::cli {
namespace {

spdlog::level::level_enum spdlog_level(LogLevel level) {
  switch (level) {
    case LogLevel::Trace: return spdlog::level::trace;
    case LogLevel::Debug: return spdlog::level::debug;
    case LogLevel::Info: return spdlog::level::info;
    case LogLevel::Warning: return spdlog::level::warn;
    case LogLevel::Error: return spdlog::level::err;
    case LogLevel::Off: break;
  }
  return spdlog::level::off;
}

}  // namespace

Log::Log(LogLevel threshold) : threshold_(threshold) {
  if (threshold == LogLevel::Off) return;
  logger_ = std::make_shared<spdlog::logger>("polyrun",
                                             std::make_shared<spdlog::sinks::stderr_sink_st>());
  logger_->set_pattern("[%T.%f] [%l] %v");
  logger_->set_level(spdlog_level(threshold));
}

void Log::write(LogLevel level, std::string_view message) const {
  if (!shows(level)) return;
  const std::string text = escaped(message);
  logger_->log(spdlog_level(level), spdlog::string_view_t(text));
}

}  // namespace polyrun::cli
