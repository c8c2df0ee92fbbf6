#include "polyrun/core/wording.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "polyrun/core/plain_letters.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

constexpr std::size_t longest_excerpt = 80;
constexpr std::size_t longest_near_name = 64;

/// Line separators and the marks that reverse the direction of text deceive as control codes do.
bool needs_escape(char32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string escape_of(char32_t code) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  std::string text = code < 0x80 ? "\\x" : "\\u";
  for (int shift = code < 0x80 ? 4 : 12; shift >= 0; shift -= 4) {
    text += "0123456789abcdef"[(code >> shift) & 0xF];
  }
  return text;
}

/// Empty for a name too long to be worth a guess.
std::u32string letters_to_compare(std::string_view name) {
  constexpr std::size_t longest_character = 4;
  if (name.size() > longest_near_name * longest_character) return {};
  std::u32string letters = plain_letters(name);
  return letters.size() > longest_near_name ? std::u32string() : std::move(letters);
}

/// Among names of one or two letters, any is a slip away from any other.
std::size_t slips_allowed(std::size_t letters) {
  if (letters < 3) return 0;
  return letters < 6 ? 1 : 2;
}

/// Counts letters added, dropped, changed or swapped, giving up at `too_many`.
std::size_t count_slips(const std::u32string& a, const std::u32string& b, std::size_t too_many) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) >= too_many) return too_many;
  std::array<std::array<std::size_t, longest_near_name + 1>, 3> rows;
  std::iota(rows[0].begin(), rows[0].begin() + b.size() + 1, 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i - 1) % 3];
    std::size_t least = row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], rows[(i - 2) % 3][j - 2] + 1);
      }
      least = std::min(least, row[j]);
    }
    if (least >= too_many) return too_many;
  }
  return rows[a.size() % 3][b.size()];
}

}  // namespace

std::string escaped(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [code, size] = unicode::character_at(text, offset);
    if (needs_escape(code)) {
      result += escape_of(code);
    } else {
      result += code == U'\uFFFD' ? "\uFFFD" : text.substr(offset, size);
    }
    offset += size;
  }
  return result;
}

std::string excerpt(std::string_view text) {
  std::size_t end = 0;
  for (std::size_t count = 0; count < longest_excerpt && end < text.size(); ++count) {
    end += unicode::character_at(text, end).size;
  }
  return escaped(text.substr(0, end)) + (end < text.size() ? "..." : "");
}

NearName::NearName(std::string_view written)
    : letters_(letters_to_compare(written)), best_distance_(slips_allowed(letters_.size()) + 1) {
  if (!letters_.empty()) written_ = written;
}

void NearName::consider(std::string_view candidate) {
  if (letters_.empty() || best_distance_ == 0 || candidate == written_) return;
  const std::u32string letters = letters_to_compare(candidate);
  if (letters.empty()) return;
  const std::size_t distance = count_slips(letters_, letters, best_distance_);
  if (distance >= best_distance_) return;
  best_distance_ = distance;
  best_ = candidate;
}

}  // namespace polyrun
