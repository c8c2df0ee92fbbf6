#include "lsp/transport.hpp"

#include <algorithm>
#include <optional>

#include "polyrun/core/number_text.hpp"

namespace polyrun::tooling::lsp {
namespace {

constexpr std::int64_t longest_body = std::int64_t{1} << 30;
constexpr std::size_t longest_header_line = 4096;

/// What follows the field's name, which may come straight after the remains of a bad message.
std::optional<std::string_view> length_field(std::string_view line) {
  constexpr std::string_view name = "content-length:";
  const auto* found =
      std::find_end(line.begin(), line.end(), name.begin(), name.end(),
                    [](char written, char wanted) { return (written | 0x20) == wanted; });
  if (found == line.end()) return std::nullopt;
  return line.substr(static_cast<std::size_t>(found - line.begin()) + name.size());
}

}  // namespace

Transport::Arrival Transport::receive(std::string& body) {
  std::int64_t length = -1;
  bool has_header = false;
  for (std::string line; !has_header || !line.empty(); has_header = has_header || !line.empty()) {
    if (!read_header_line(line)) return Arrival::End;
    if (const auto field = length_field(line)) length = parse_integer(*field).value_or(-1);
  }
  if (length < 0 || length > longest_body) return Arrival::BadHeader;

  // It grows as the bytes come, so that a length alone claims no memory.
  body.clear();
  for (auto missing = static_cast<std::size_t>(length); missing > 0;) {
    if (!fill_buffer()) return Arrival::End;
    const std::string_view piece = unread_.substr(0, missing);
    body += piece;
    missing -= piece.size();
    unread_.remove_prefix(piece.size());
  }
  return Arrival::Message;
}

void Transport::send(std::string_view body) {
  output_.write("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n" + std::string(body),
                unlimited_);
}

bool Transport::read_header_line(std::string& line) {
  line.clear();
  for (bool is_whole = false; !is_whole;) {
    if (!fill_buffer()) return false;
    const std::size_t end = unread_.find('\n');
    is_whole = end != std::string_view::npos;
    line += unread_.substr(0, end);
    unread_.remove_prefix(is_whole ? end + 1 : unread_.size());
    if (line.size() > longest_header_line) line.erase(0, line.size() - longest_header_line);
  }
  if (line.ends_with('\r')) line.pop_back();
  return true;
}

bool Transport::fill_buffer() {
  if (unread_.empty()) {
    buffer_.resize(std::size_t{1} << 16);
    unread_ = {buffer_.data(), input_.read(buffer_, unlimited_)};
  }
  return !unread_.empty();
}

}  // namespace polyrun::tooling::lsp
