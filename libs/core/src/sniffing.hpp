// What bytes reveal of their encoding. ICU's detector wants paragraphs of prose; programs are a few
// words long, but always hold ASCII keywords and spaces, and that is what these tests look for.
#pragma once

#include <string_view>

namespace polyrun {

/// The encoding whose byte-order mark opens `bytes`; empty if none does.
std::string_view encoding_of_mark(std::string_view bytes);

/// UTF-16 or UTF-32 with its byte order; empty if the bytes are text in neither.
std::string_view sniff_wide_encoding(std::string_view bytes);

/// True if there are more control codes than text in any code page has.
bool looks_binary(std::string_view bytes);

}  // namespace polyrun
