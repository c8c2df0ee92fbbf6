// Unicode's tables, from the ICU that every JavaScript host has built in.
#include "unicode_data.hpp"

#include <cwchar>

#include "host.hpp"

namespace polyrun::unicode::data {

void append_nfc(std::string_view piece, std::string& result) {
  result += host::answer(host::to_nfc(piece));
}

void append_upper(std::string_view piece, std::string& result) {
  result += host::answer(host::to_upper(piece));
}

void append_folded(std::string_view piece, std::string& result) {
  result += host::answer(host::fold_case(piece));
}

bool has_boundary_before(char32_t code) {
  return host::has_boundary_before(code);
}

char32_t folded_base_letter(char32_t code) {
  return host::folded_base_letter(code);
}

// JavaScript does not tell a character's width, but the C library's table is small.
std::size_t columns_of(char32_t code) {
  const int columns = ::wcwidth(static_cast<wchar_t>(code));
  return columns < 0 ? 1 : static_cast<std::size_t>(columns);
}

EncodingKind encoding_kind(std::string_view name) {
  return static_cast<EncodingKind>(host::encoding_kind(name));
}

DecodedText::Fault convert(std::string_view bytes, std::string_view from, std::string_view to,
                           std::string& result) {
  using Fault = DecodedText::Fault;
  if (encoding_kind(to == "UTF-8" ? from : to) == EncodingKind::Unknown)
    return Fault::UnknownEncoding;
  std::uint8_t fault = 0;
  const int outcome = to == "UTF-8" ? host::decode(from, bytes, fault) : host::encode(to, bytes);
  if (outcome < 0) return Fault::BadBytes;
  result += host::answer(outcome);
  return static_cast<Fault>(fault);
}

}  // namespace polyrun::unicode::data
