// The protocol's framing: headers, an empty line, and a body of the length that they give.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "polyrun/core/io.hpp"

namespace polyrun::tooling::lsp {

class Transport {
 public:
  enum class Arrival : std::uint8_t { Message, BadHeader, End };

  Transport(Reader& input, Writer& output) : input_(input), output_(output) {}

  /// After a bad header it looks for the next good one, wherever that starts.
  Arrival receive(std::string& body);
  void send(std::string_view body);
  /// True if bytes have been read that `receive` has not taken yet.
  bool has_unread() const { return !unread_.empty(); }

 private:
  bool read_header_line(std::string& line);
  bool fill_buffer();

  Reader& input_;
  Writer& output_;
  Budget unlimited_{Limits{}};
  std::string buffer_;
  std::string_view unread_;
};

}  // namespace polyrun::tooling::lsp
