// From the bytes that editors save to the clean text that frontends read, and back.
//
// A byte-order mark decides first, then the user's choice, then the bytes themselves. Only a legacy
// code page cannot be told from the bytes, so only that counts as a guess.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace polyrun {

/// How a file was saved.
struct TextForm {
  std::string encoding = "UTF-8";
  bool byte_order_mark = false;
  /// What ends its first line.
  std::string_view line_end = "\n";
};

struct DecodedText {
  enum class Fault : std::uint8_t { None, Binary, UnknownEncoding, BadBytes, CutShort };

  Fault fault = Fault::None;
  /// Fit for a Source. After BadBytes or CutShort, the part before the fault.
  std::string text;
  TextForm form;
  /// Set if the fallback was used: the offset in `text` of the first character that was not UTF-8.
  std::optional<std::size_t> guessed_at;
};

/// `encoding` is the user's choice, or empty. `fallback` is for bytes that are not Unicode.
DecodedText decode_text(std::string bytes, std::string_view encoding, std::string_view fallback);

/// The code page for `bytes` in which most of their letters also occur in `related_text`; `usual`
/// if no other does better.
std::string_view likeliest_code_page(std::string_view bytes, std::string_view related_text,
                                     std::string_view usual);

/// Nothing if the encoding lacks one of the characters.
std::optional<std::string> encode_text(std::string_view text, const TextForm& form);

bool is_known_encoding(std::string_view name);

}  // namespace polyrun
