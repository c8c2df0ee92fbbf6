#include "lsp/uri.hpp"

#include <charconv>

#include "polyrun/core/os.hpp"

namespace polyrun::tooling::lsp {

std::string path_of_uri(std::string_view uri) {
  if (!uri.starts_with("file:/")) return {};
  uri.remove_prefix(std::string_view("file:").size());
  for (const std::string_view start : {"///", "//localhost/"}) {
    if (uri.starts_with(start)) uri.remove_prefix(start.size() - 1);
  }
  if (uri.starts_with("//")) return {};

  std::string path;
  for (std::size_t index = 0; index < uri.size(); ++index) {
    auto byte = static_cast<unsigned char>(uri[index]);
    if (byte == '%' && index + 2 < uri.size()) {
      const char* digits = &uri[index + 1];
      unsigned char decoded = 0;
      if (std::from_chars(digits, digits + 2, decoded, 16).ptr == digits + 2) {
        byte = decoded;
        index += 2;
      }
    }
    if (byte == 0) return {};
    path += static_cast<char>(byte);
  }
  return path;
}

std::string uri_of_path(const std::string& path) {
  constexpr std::string_view hex_digits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char byte : os::absolute_path(path)) {
    const bool is_letter = (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
    if (is_letter || std::string_view("0123456789/-._~").find(byte) != std::string_view::npos) {
      uri += byte;
    } else {
      const auto bits = static_cast<unsigned char>(byte);
      uri += {'%', hex_digits[bits >> 4], hex_digits[bits & 0xF]};
    }
  }
  return uri;
}

}  // namespace polyrun::tooling::lsp
