// The words that mean something in Turl v2. None is reserved: a word is looked up here only where
// the grammar wants a keyword, so any of them can also be a name.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "polyrun/core/frontend.hpp"
#include "polyrun/turl-common/datum.hpp"
#include "polyrun/turl-common/key_set.hpp"
#include "polyrun/turl-common/names.hpp"
#include "polyrun/turl-common/scanner.hpp"

namespace polyrun::turl_v2 {

inline constexpr turl::WordRules word_rules{.commas_separate = true};

// clang-format off
/// In the order of `keywords()`. Operators come in the order of Arithmetic and of Comparison.
enum class Key : std::uint8_t {
  Create, Delete, Print, Output, Input, If, Mark, Goto, End,
  Number, String, Value, Line, Offset,
  Plus, Minus, Times, Over,
  PlusAssign, MinusAssign, TimesAssign, OverAssign,
  Equals, Unequal, Less, AtMost, Greater, AtLeast,
  None,
};
// clang-format on

using KeySet = turl::KeySet<Key>;

inline constexpr KeySet command_keys = {Key::Create, Key::Delete, Key::Print, Key::Output,
                                        Key::Input,  Key::If,     Key::Mark,  Key::Goto,
                                        Key::End,    Key::Number, Key::String};
inline constexpr KeySet variable_keys = {Key::Number, Key::String};
inline constexpr KeySet operand_keys = {Key::Number, Key::String, Key::Value};
inline constexpr KeySet goto_keys = {Key::Mark, Key::Line, Key::Offset};

std::span<const Keyword> keywords();
Key key_of(std::string_view word);
TokenKind token_kind(Key key);
/// `number` or `string`.
std::string_view type_word(turl::Space space);

std::optional<turl::Arithmetic> as_operator(Key key);
std::optional<turl::Arithmetic> as_compound_assignment(Key key);
std::optional<turl::Comparison> as_comparison(Key key);

/// True if Turl v1 would take `word` where this grammar wants one of `wanted`.
bool is_from_other_dialect(std::string_view word, KeySet wanted);

}  // namespace polyrun::turl_v2
