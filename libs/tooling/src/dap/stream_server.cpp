// The debug adapter on a pair of streams.
#include <chrono>
#include <utility>

#include "lsp/transport.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/tooling/debug_adapter.hpp"

namespace polyrun::tooling {
namespace {

/// Can tell whether a read would wait, by trying one that may take no time.
class PeekingReader final : public Reader {
 public:
  explicit PeekingReader(Reader& reader) : reader_(reader) {}

  bool is_ready() {
    if (peeked_size_) return true;
    try {
      peeked_size_ = reader_.read({&peeked_, 1}, Budget({.timeout = std::chrono::seconds(0)}));
    } catch (const Stop& stop) {
      if (stop.cause() != StopCause::Timeout) throw;
    }
    return peeked_size_.has_value();
  }

  std::size_t read(std::span<char> buffer, const Budget& budget) override {
    if (!peeked_size_) return reader_.read(buffer, budget);
    buffer.front() = peeked_;
    return *std::exchange(peeked_size_, std::nullopt);
  }

 private:
  Reader& reader_;
  char peeked_ = 0;
  /// 0 at the end of the input.
  std::optional<std::size_t> peeked_size_;
};

class StreamClient final : public DebugClient {
 public:
  StreamClient(Reader& input, Writer& output) : input_(input), transport_(input_, output) {}

  void send(std::string_view message) override {
    if (!has_gone_) transport_.send(message);
  }
  bool can_wait() const override { return true; }

  std::optional<std::string> receive(bool wait) override {
    if (!wait && !transport_.has_unread() && !input_.is_ready()) return std::nullopt;
    std::string message;
    switch (transport_.receive(message)) {
      case lsp::Transport::Arrival::Message: return message;
      // The adapter refuses an empty message, as it does any other that is malformed.
      case lsp::Transport::Arrival::BadHeader: return std::string();
      default:
        // A program must not go on running for a client that is no longer there.
        has_gone_ = true;
        return R"({"seq":0,"type":"request","command":"disconnect"})";
    }
  }

 private:
  PeekingReader input_;
  lsp::Transport transport_;
  bool has_gone_ = false;
};

}  // namespace

Verdict serve_debug_protocol(const Environment& environment) {
  StreamClient client(environment.input, environment.output);
  DebugAdapter adapter(environment.registry, environment.options, client);
  while (!adapter.is_finished()) {
    if (adapter.is_running()) {
      adapter.run();
    } else if (const std::optional<std::string> message = client.receive(true)) {
      adapter.handle(*message);
    }
  }
  return Verdict::Clean;
}

}  // namespace polyrun::tooling
