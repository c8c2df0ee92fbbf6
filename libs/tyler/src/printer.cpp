#include "printer.hpp"

#include "polyrun/core/unicode.hpp"

namespace polyrun::tyler {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

/// Quotes as the original does, which is Rust's debug form of a string.
void append_quoted(std::string& line, std::string_view text) {
  constexpr std::string_view escaped("\"\\\n\r\t\0", 6);
  constexpr std::string_view escapes = "\"\\nrt0";
  constexpr std::string_view hex_digits = "0123456789abcdef";
  line += '"';
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (const std::size_t index = escaped.find(letter); index != std::string_view::npos) {
      line += '\\';
      line += escapes[index];
    } else if (byte < 0x20 || byte == 0x7F) {
      line += "\\u{";
      if (byte >= 0x10) line += hex_digits[byte >> 4];
      line += hex_digits[byte & 0xF];
      line += '}';
    } else {
      line += letter;
    }
  }
  line += '"';
}

}  // namespace

void Printer::phrase(std::string_view text, Voice voice) {
  std::size_t found = text.find(no_break_space);
  if (found == std::string_view::npos) return value(text, voice);
  std::string spaced;
  for (; found != std::string_view::npos; found = text.find(no_break_space)) {
    spaced.append(text.substr(0, found)).push_back(' ');
    text.remove_prefix(found + no_break_space.size());
  }
  value(spaced.append(text), voice);
}

void Printer::labelled_list(std::string_view name, std::span<const Word> items, Voice voice) {
  std::string line = std::string(name).append(" => [");
  for (const Word& item : items) {
    budget_.step();
    if (&item != items.data()) line += ", ";
    append_quoted(line, item.text());
  }
  value(line.append("]"), voice);
}

void Printer::labelled_exec(std::string_view name, std::string_view code, Voice voice) {
  phrase(std::string(name).append(" => ").append(code), voice);
}

void Printer::heading(std::string_view name, std::uint32_t depth) {
  indent(depth);
  output_.write("Contents of ");
  output_.write(name);
  output_.write(":\n");
}

void Printer::indent(std::uint32_t depth) {
  budget_.work(depth);
  output_.write(std::string(depth, '\t'));
}

std::string_view Printer::in_capitals(std::string_view text) {
  if (capitals_.size() < text.size()) capitals_.resize(text.size());
  char* next = capitals_.data();
  unsigned char all_bits = 0;
  for (const char letter : text) {
    all_bits |= static_cast<unsigned char>(letter);
    *next++ = letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
  }
  if (all_bits < 0x80) return {capitals_.data(), text.size()};
  capitals_ = unicode::to_upper(text);
  return capitals_;
}

}  // namespace polyrun::tyler
