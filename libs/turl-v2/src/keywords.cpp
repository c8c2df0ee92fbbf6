#include "keywords.hpp"

#include <algorithm>
#include <array>

namespace polyrun::turl_v2 {
namespace {

constexpr std::array<Keyword, static_cast<std::size_t>(Key::None)> keyword_table = {{
    {"create", "Makes a variable: create number n = value 1. Without '=', it is 0 or empty."},
    {"delete", "Removes variables, so that their names can be created again: delete number a b."},
    {"print", "Writes its operands with nothing between them, then a line break."},
    {"output", "Writes its operands with nothing between them, and no line break."},
    {"input", "Reads into variables that exist: a word for a number, a line for a string."},
    {"if", "Runs the one command after the comparison if it holds: if number n > value 0 end."},
    {"mark", "Names this place for 'goto mark'. It does not count as a line."},
    {"goto", "Continues elsewhere: goto mark NAME, goto line N or goto offset N."},
    {"end", "Stops the program."},
    {"number", "The variable of that name that holds a signed 64-bit integer."},
    {"string", "The variable of that name that holds text."},
    {"value", "Takes the next word as it is written, as a number or as text."},
    {"line", "After 'goto': the command with this number, counting from 0 and skipping marks."},
    {"offset", "After 'goto': the command this many lines after this one, or before if negative."},
    {"+", "Adds numbers or joins strings. All operators apply from left to right."},
    {"-", "Subtracts. All operators apply from left to right."},
    {"*", "Multiplies. All operators apply from left to right."},
    {"/", "Divides, dropping the remainder. All operators apply from left to right."},
    {"+=", "Adds the whole right side to a number, or appends it to a string."},
    {"-=", "Subtracts the whole right side from a number."},
    {"*=", "Multiplies a number by the whole right side."},
    {"/=", "Divides a number by the whole right side."},
    {"=", "Assigns the right side; after 'if', holds when both sides are equal."},
    {"!=", "Holds when the two sides differ."},
    {"<", "Holds when the left side is less: as numbers if both are integers, else as text."},
    {"<=", "Holds when the left side is less than the right, or equal to it."},
    {">", "Holds when the left side is greater: as numbers if both are integers, else as text."},
    {">=", "Holds when the left side is greater than the right, or equal to it."},
}};

template <typename Meaning>
std::optional<Meaning> place_among(Key key, Key first, Key last) {
  if (key < first || key > last) return std::nullopt;
  return static_cast<Meaning>(static_cast<int>(key) - static_cast<int>(first));
}

}  // namespace

std::span<const Keyword> keywords() {
  return keyword_table;
}

Key key_of(std::string_view word) {
  const auto found = std::find_if(keyword_table.begin(), keyword_table.end(),
                                  [&](const Keyword& keyword) { return keyword.word == word; });
  return static_cast<Key>(found - keyword_table.begin());
}

TokenKind token_kind(Key key) {
  if (key >= Key::Plus) return TokenKind::Operator;
  return key >= Key::Number && key <= Key::Value ? TokenKind::Type : TokenKind::Keyword;
}

std::string_view type_word(turl::Space space) {
  const Key key = space == turl::Space::Integer ? Key::Number : Key::String;
  return keyword_table[static_cast<std::size_t>(key)].word;
}

std::optional<turl::Arithmetic> as_operator(Key key) {
  return place_among<turl::Arithmetic>(key, Key::Plus, Key::Over);
}

std::optional<turl::Arithmetic> as_compound_assignment(Key key) {
  return place_among<turl::Arithmetic>(key, Key::PlusAssign, Key::OverAssign);
}

std::optional<turl::Comparison> as_comparison(Key key) {
  return place_among<turl::Comparison>(key, Key::Equals, Key::AtLeast);
}

bool is_from_other_dialect(std::string_view word, KeySet wanted) {
  if (word == "byte" || word == "list") return wanted.contains(Key::String);
  if (word == "input" || word == "condition") return wanted.contains(Key::Value);
  return wanted.contains(Key::Create) &&
         (word == "while" || word == "then" || word == "else" || word == "break");
}

}  // namespace polyrun::turl_v2
