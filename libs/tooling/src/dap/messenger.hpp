// Numbers and sends the adapter's responses and events.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "dap/arguments.hpp"
#include "polyrun/tooling/debug_adapter.hpp"

namespace polyrun::tooling::dap {

class Messenger {
 public:
  explicit Messenger(DebugClient& client) : client_(client) {}

  /// Until the response, events are held back, since clients expect a cause before its effects.
  void begin_request(std::uint32_t seq, std::string command);
  void respond(Json body);
  void refuse(const std::string& message);

  void event(std::string_view name, Json body = Json::object());
  /// `category` is `stdout`, `stderr` or `console`.
  void output(std::string_view category, std::string_view text);

 private:
  void end_request(bool succeeded, Json body);
  void send(Json message);

  DebugClient& client_;
  std::uint64_t last_seq_ = 0;
  /// The response being made; null between requests.
  Json response_;
  std::vector<Json> held_events_;
};

}  // namespace polyrun::tooling::dap
