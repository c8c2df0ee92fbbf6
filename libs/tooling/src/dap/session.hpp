// One conversation with a client: requests become the debugger's commands, and what the debugger
// tells becomes events.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "dap/breakpoint_requests.hpp"
#include "dap/messenger.hpp"
#include "dap/state_requests.hpp"

namespace polyrun::tooling::dap {

class DebugSession : private debug::DebuggerHost {
 public:
  DebugSession(const Registry& registry, Options options, DebugClient& client);

  void handle(std::string_view message);
  bool is_running() const { return debugger_ && debugger_->is_running(); }
  void run();
  bool is_disconnected() const { return is_disconnected_; }

 private:
  /// Returns the body of the response, or throws UsageError.
  Json answer(const std::string& command, const Arguments& arguments);
  Json initialize(const Arguments& arguments);
  void launch(const Arguments& arguments);
  Json move(debug::Command command, const Arguments& arguments);
  Json evaluate(const Arguments& arguments);
  void give_input(const std::optional<std::string>& line, bool ends);
  Json exception_info();
  void end_run();

  // Each throws UsageError if the program is not in that state.
  debug::Debugger& unfinished_debugger();
  StateRequests& stopped_state();
  const Options& launch_options() const { return debugger_->launch().invocation.options; }

  void on_output(std::string_view text) override;
  void on_diagnostic(const Diagnostic& diagnostic) override;
  void on_failed_condition(const debug::Breakpoint& breakpoint, const UsageError& error) override;
  void on_input_wanted() override;
  void on_stopped(debug::StopReason reason) override;
  void on_finished(Status status) override;
  void on_leaving(const debug::Cursor& cursor) override { state_->inspector().remember(cursor); }
  bool can_wait() const override { return client_.can_wait(); }
  bool serve_request(bool wait) override;

  const Registry& registry_;
  Options options_;
  DebugClient& client_;
  Messenger messenger_;
  Conventions conventions_;
  BreakpointRequests breakpoints_;
  /// Both exist from the launch on.
  std::unique_ptr<debug::Debugger> debugger_;
  std::optional<StateRequests> state_;
  bool is_configured_ = false;
  bool has_explained_input_ = false;
  bool is_disconnected_ = false;
};

}  // namespace polyrun::tooling::dap
