#include "polyrun/turl-common/scanner.hpp"

#include <algorithm>

#include "polyrun/core/unicode.hpp"

namespace polyrun::turl {
namespace {

bool ends_command(char letter) {
  return letter == '\n' || letter == ';' || letter == '#';
}

std::optional<char> escaped_letter(std::string_view text, std::size_t offset) {
  if (text[offset] != '\\' || offset + 1 == text.size()) return std::nullopt;
  switch (text[offset + 1]) {
    case '"': return '"';
    case '\\': return '\\';
    case 'n': return '\n';
    case 't': return '\t';
    default: return std::nullopt;
  }
}

}  // namespace

Scanner::Scanner(const Source& source, WordRules rules)
    : text_(source.text()), rules_(rules), next_(source.code_begin()) {}

bool Scanner::next_command() {
  words_.clear();
  comments_.clear();
  while (next_ < text_.size()) {
    const char letter = text_[next_];
    if (ends_command(letter) && !words_.empty()) break;
    if (letter == '#') {
      comments_.push_back(scan_comment());
    } else if (ends_command(letter)) {
      ++next_;
    } else if (const std::size_t size = separator_size()) {
      next_ += static_cast<std::uint32_t>(size);
    } else {
      words_.push_back(letter == '"' ? scan_quoted() : scan_bare());
    }
  }
  return !words_.empty();
}

std::string_view Scanner::text(const Word& word) {
  std::string_view text = text_.substr(word.span.begin, word.span.end - word.span.begin);
  if (word.quotes == Word::Quotes::None) return text;
  text.remove_prefix(1);
  if (word.quotes == Word::Quotes::Closed) text.remove_suffix(1);
  if (!rules_.backslash_escapes || text.find('\\') == std::string_view::npos) return text;

  rewritten_.clear();
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    const std::optional<char> letter = escaped_letter(text, offset);
    rewritten_ += letter.value_or(text[offset]);
    if (letter) ++offset;
  }
  return rewritten_;
}

std::string_view Scanner::name(const Word& word) {
  const std::string_view written = text(word);
  if (unicode::is_ascii(written)) return written;
  rewritten_ = unicode::to_nfc(written);
  return rewritten_;
}

std::optional<Span> Scanner::curly_quote(const Word& word) const {
  if (word.quotes == Word::Quotes::Closed) return std::nullopt;
  const bool is_bare = word.quotes == Word::Quotes::None;
  if (is_bare && static_cast<unsigned char>(text_[word.span.begin]) < 0x80) return std::nullopt;

  const std::size_t end = unicode::trim_end(text_.substr(0, word.span.end)).size();
  for (std::uint32_t offset = word.span.begin; offset < end;) {
    const unicode::Character character = unicode::character_at(text_, offset);
    const Span span{offset, offset + static_cast<std::uint32_t>(character.size)};
    // After a straight quote, curly ones are text, unless the only one is where it should close.
    if (unicode::is_curly_quote(character.code)) {
      return is_bare || span.end == end ? std::optional(span) : std::nullopt;
    }
    if (is_bare) break;
    offset = span.end;
  }
  return std::nullopt;
}

std::size_t Scanner::separator_size() const {
  const char letter = text_[next_];
  if (letter == ' ' || (letter == ',' && rules_.commas_separate)) return 1;
  if (letter > ' ' && letter <= '~') return 0;
  return unicode::blank_size(text_, next_);
}

bool Scanner::ends_bare_word() const {
  return next_ == text_.size() || ends_command(text_[next_]) || text_[next_] == '"' ||
         separator_size() != 0;
}

Span Scanner::scan_comment() {
  const std::uint32_t begin = next_;
  next_ = static_cast<std::uint32_t>(std::min(text_.find('\n', begin), text_.size()));
  return {begin, next_};
}

Word Scanner::scan_quoted() {
  const std::uint32_t begin = next_++;
  while (next_ < text_.size() && text_[next_] != '\n') {
    if (text_[next_] == '"') return {{begin, ++next_}, Word::Quotes::Closed};
    next_ += rules_.backslash_escapes && escaped_letter(text_, next_) ? 2 : 1;
  }
  return {{begin, next_}, Word::Quotes::LeftOpen};
}

Word Scanner::scan_bare() {
  const std::uint32_t begin = next_;
  do {
    const bool is_ascii = static_cast<unsigned char>(text_[next_]) < 0x80;
    next_ += is_ascii ? 1 : static_cast<std::uint32_t>(unicode::character_at(text_, next_).size);
  } while (!ends_bare_word());
  return {{begin, next_}};
}

}  // namespace polyrun::turl
