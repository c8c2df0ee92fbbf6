#include "polyrun/tooling/debug_adapter.hpp"

#include <utility>

#include "dap/session.hpp"

namespace polyrun::tooling {

DebugAdapter::DebugAdapter(const Registry& registry, Options options, DebugClient& client)
    : session_(std::make_unique<dap::DebugSession>(registry, std::move(options), client)) {}

DebugAdapter::~DebugAdapter() = default;

void DebugAdapter::handle(std::string_view message) {
  session_->handle(message);
}

bool DebugAdapter::is_running() const {
  return session_->is_running();
}

void DebugAdapter::run() {
  session_->run();
}

bool DebugAdapter::is_finished() const {
  return session_->is_disconnected();
}

}  // namespace polyrun::tooling
