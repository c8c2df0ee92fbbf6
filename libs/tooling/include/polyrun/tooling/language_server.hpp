// A Language Server Protocol server for every registered language. It reads programs and never
// runs them.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

/// Takes one JSON-RPC message at a time and never waits, so any transport can drive it.
class LanguageServer {
 public:
  struct Settings {
    /// It must outlive the server.
    const Registry& registry;
    Options options = {};
    /// For buffers whose language neither the editor nor the extension tells; empty for none.
    std::string language = {};
    std::string version = {};
  };
  /// Takes a message for the client, as JSON without a header.
  using Send = std::function<void(std::string_view message)>;

  LanguageServer(Settings settings, Send send);
  ~LanguageServer();

  /// Sends all that `message` calls for before it returns. Throws only what `send` throws.
  void handle(std::string_view message);

  bool was_shut_down() const;
  bool has_exited() const;

 private:
  class Session;

  std::unique_ptr<Session> session_;
};

/// Serves over the environment's streams until told to exit or the input ends. Clean if the client
/// asked for a shutdown first.
Verdict serve_language_protocol(const Environment& environment, std::string_view version);

}  // namespace polyrun::tooling
