// The words that mean something in Turl v1, and how one program spells them. None is reserved: a
// word is looked up only where the grammar wants a keyword, so any of them can also be a name.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "polyrun/core/frontend.hpp"
#include "polyrun/turl-common/datum.hpp"
#include "polyrun/turl-common/key_set.hpp"
#include "polyrun/turl-common/scanner.hpp"

namespace polyrun::turl_v1 {

inline constexpr turl::WordRules word_rules{.backslash_escapes = true};

// clang-format off
/// In the order of `keywords()`. Operators come in the order of Arithmetic and of Comparison.
enum class Key : std::uint8_t {
  Create, Delete, Print, Input, If, While, Else, Then, Break, End, Condition,
  At, First, Last, New,
  Byte, String, List, Value,
  Plus, Minus, Times, Over,
  Equals, Unequal, Less, AtMost, Greater, AtLeast,
  None,
};
// clang-format on

inline constexpr std::size_t key_count = static_cast<std::size_t>(Key::None);

using KeySet = turl::KeySet<Key>;

inline constexpr KeySet command_keys = {Key::Create, Key::Delete, Key::Print,  Key::If,
                                        Key::While,  Key::Else,   Key::Then,   Key::Break,
                                        Key::End,    Key::Byte,   Key::String, Key::List};
inline constexpr KeySet operand_keys = {Key::Value, Key::Byte,  Key::String,
                                        Key::List,  Key::Input, Key::Condition};
inline constexpr KeySet type_keys = {Key::Byte, Key::String, Key::List};
inline constexpr KeySet simple_type_keys = {Key::Byte, Key::String};
inline constexpr KeySet selector_keys = {Key::At, Key::Byte, Key::First, Key::Last, Key::New};
inline constexpr KeySet operator_keys = {Key::Plus, Key::Minus, Key::Times, Key::Over};
inline constexpr KeySet comparison_keys = {Key::Equals, Key::Unequal, Key::Less,
                                           Key::AtMost, Key::Greater, Key::AtLeast};

/// In their standard spelling.
std::span<const Keyword> keywords();
Key standard_key(std::string_view word);
TokenKind token_kind(Key key);

std::optional<turl::Arithmetic> as_operator(Key key);
std::optional<turl::Comparison> as_comparison(Key key);

/// True if Turl v2 would take `word` where this grammar wants one of `wanted`.
bool is_from_other_dialect(std::string_view word, KeySet wanted);

/// The spelling of each keyword, in NFC. It starts as the standard one.
class Spellings {
 public:
  Spellings();

  void rename(Key key, std::string_view word) { words_[static_cast<std::size_t>(key)] = word; }
  const std::string& operator[](Key key) const { return words_[static_cast<std::size_t>(key)]; }
  std::span<const std::string> words() const { return words_; }
  Key key_of(std::string_view word) const;

 private:
  std::array<std::string, key_count> words_;
};

}  // namespace polyrun::turl_v1
