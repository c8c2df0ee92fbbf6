// What several of the core's test files need.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "polyrun/core/frontend.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun::testing_core {

/// Why `action` stopped; nothing if it ran to its end.
template <typename Action>
std::optional<StopCause> stop_of(Action action) {
  try {
    action();
    return std::nullopt;
  } catch (const Stop& stop) {
    return stop.cause();
  }
}

/// A language that cannot run, and knows its files by its own id appearing in them.
class NamedFrontend : public Frontend {
 public:
  explicit NamedFrontend(FrontendInfo info) : info_(std::move(info)) {}

  const FrontendInfo& info() const override { return info_; }
  std::unique_ptr<Session> open_session() const override { return nullptr; }
  std::optional<std::uint32_t> recognise(const SourcePtr& source, Workspace&) const override {
    const std::size_t offset = source->text().find(info_.id);
    if (offset == std::string_view::npos) return std::nullopt;
    return static_cast<std::uint32_t>(offset);
  }

 private:
  FrontendInfo info_;
};

}  // namespace polyrun::testing_core
