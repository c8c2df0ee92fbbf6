// A Debug Adapter Protocol server for every registered language. It needs no thread, process or
// terminal, so the same one serves `polyrun dap` and a worker in a browser.
//
// A run depends only on its sources and its input, so the adapter can reach any earlier step by
// running the program again from its start. That is how it goes backwards. It is also how it serves
// a client that cannot wait for a message: it drops the run, returns, and replays it when asked.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

namespace dap {
class DebugSession;
}

/// The adapter's way to its client. A message is the JSON text alone, without headers.
class DebugClient {
 public:
  virtual ~DebugClient() = default;

  virtual void send(std::string_view message) = 0;

  /// True if `receive` works. The run then stays alive between requests, so a step forwards takes
  /// no replay and `pause` takes effect at once.
  virtual bool can_wait() const { return false; }
  /// The next message. Nothing if none is there and `wait` is false, or if the client has gone.
  virtual std::optional<std::string> receive(bool /*wait*/) { return std::nullopt; }
};

class DebugAdapter {
 public:
  /// `options` are what a `launch` request starts from. The registry and the client must outlive
  /// the adapter, which debugs one program once.
  DebugAdapter(const Registry& registry, Options options, DebugClient& client);
  DebugAdapter(const DebugAdapter&) = delete;
  DebugAdapter& operator=(const DebugAdapter&) = delete;
  ~DebugAdapter();

  /// Answers one message. A request that sets the program going does not run it; `run` does.
  void handle(std::string_view message);
  /// True while the program has somewhere to go, and is not waiting for input.
  bool is_running() const;
  /// Runs the program for a while. Call it again while `is_running`, after passing any messages
  /// that have come meanwhile to `handle`.
  void run();
  /// True once the client has disconnected.
  bool is_finished() const;

 private:
  std::unique_ptr<dap::DebugSession> session_;
};

/// Serves the environment's input and output until the client disconnects or the input ends.
Verdict serve_debug_protocol(const Environment& environment);

}  // namespace polyrun::tooling
