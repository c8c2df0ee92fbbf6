#include "keywords.hpp"

#include <algorithm>

namespace polyrun::turl_v1 {
namespace {

constexpr std::array<Keyword, key_count> keyword_table = {{
    {"create", "Makes a byte, a string or a list, or starts one afresh: create byte n = value 1."},
    {"delete", "Removes one byte, string or list: delete list string names."},
    {"print", "Writes its operands with nothing between them, then a line break."},
    {"input", "An operand that reads one line: input byte, or input string."},
    {"if", "Runs the commands up to 'else' or 'then' if its operand is neither 0 nor empty."},
    {"while", "Repeats the commands up to 'then' as long as its operand is neither 0 nor empty."},
    {"else", "Runs the commands up to 'then' if the latest 'if' found its operand false."},
    {"then", "Closes the innermost 'if', 'else' or 'while'."},
    {"break", "Leaves the innermost 'while'; outside a loop, skips to the next 'then'."},
    {"end", "Stops the program."},
    {"condition",
     "An operand that is 1 if a comparison holds, else 0: condition byte n < value 9."},
    {"at", "Picks a list's element by its index, counting from 0: list byte scores at 2."},
    {"first", "Picks a list's first element."},
    {"last", "Picks a list's last element."},
    {"new", "Before '=', adds an element to the end of a list: list byte scores new = value 7."},
    {"byte", "A whole number from 0 to 255. One named by digits is a cell that needs no 'create'."},
    {"string", "A variable that holds text."},
    {"list", "A growing row of bytes or of strings: list string names first."},
    {"value", "Takes the next word as it is written, as a byte or as text."},
    {"+", "Adds bytes, wrapping after 255, or joins strings. Operators apply from left to right."},
    {"-", "Subtracts, wrapping below 0. Operators apply from left to right."},
    {"*", "Multiplies, wrapping after 255. Operators apply from left to right."},
    {"/", "Divides, dropping the remainder. Operators apply from left to right."},
    {"=", "Assigns the right side; after 'condition', holds when both sides are equal."},
    {"!=", "Holds when the two sides differ."},
    {"<", "Holds when the left side is less: as numbers if either is a byte, else as text."},
    {"<=", "Holds when the left side is less than the right, or equal to it."},
    {">", "Holds when the left side is greater: as numbers if either is a byte, else as text."},
    {">=", "Holds when the left side is greater than the right, or equal to it."},
}};

int distance_from(Key first, Key key) {
  return static_cast<int>(key) - static_cast<int>(first);
}

}  // namespace

std::span<const Keyword> keywords() {
  return keyword_table;
}

Key standard_key(std::string_view word) {
  std::size_t index = 0;
  while (index < key_count && keyword_table[index].word != word) ++index;
  return static_cast<Key>(index);
}

TokenKind token_kind(Key key) {
  return key >= Key::Plus   ? TokenKind::Operator
         : key >= Key::Byte ? TokenKind::Type
                            : TokenKind::Keyword;
}

std::optional<turl::Arithmetic> as_operator(Key key) {
  if (key < Key::Plus || key > Key::Over) return std::nullopt;
  return static_cast<turl::Arithmetic>(distance_from(Key::Plus, key));
}

std::optional<turl::Comparison> as_comparison(Key key) {
  if (key < Key::Equals || key > Key::AtLeast) return std::nullopt;
  return static_cast<turl::Comparison>(distance_from(Key::Equals, key));
}

bool is_from_other_dialect(std::string_view word, KeySet wanted) {
  if (word == "number") return wanted.contains(Key::String);
  if (word == "mark" || word == "goto" || word == "output") return wanted.contains(Key::Create);
  return wanted.contains(Key::Equals) &&
         (word == "+=" || word == "-=" || word == "*=" || word == "/=");
}

Spellings::Spellings() {
  for (std::size_t index = 0; index < key_count; ++index) words_[index] = keyword_table[index].word;
}

Key Spellings::key_of(std::string_view word) const {
  return static_cast<Key>(std::find(words_.begin(), words_.end(), word) - words_.begin());
}

}  // namespace polyrun::turl_v1
