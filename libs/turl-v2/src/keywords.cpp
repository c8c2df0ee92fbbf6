#include "keywords.hpp"

#include <algorithm>
#include <array>

namespace polyrun::turl_v2 {
namespace {

constexpr std::array<Keyword, static_cast<std::size_t>(Key::None)> keyword_table = {{
    {.word = "create",
     .help = "Makes a variable: create number n = value 1. Without '=', it is 0 or empty.",
     .turkish_help =
         "Bir değişken oluşturur: create number n = value 1. '=' yoksa 0 ya da boş olur."},
    {.word = "delete",
     .help = "Removes variables, so that their names can be created again: delete number a b.",
     .turkish_help = "Değişkenleri siler; adları yeniden kullanılabilir: delete number a b."},
    {.word = "print",
     .help = "Writes its operands with nothing between them, then a line break.",
     .turkish_help = "Değerleri aralarına bir şey koymadan yazar, sonra satır atlar."},
    {.word = "output",
     .help = "Writes its operands with nothing between them, and no line break.",
     .turkish_help = "Değerleri aralarına bir şey koymadan ve satır atlamadan yazar."},
    {.word = "input",
     .help = "Reads into variables that exist: a word for a number, a line for a string.",
     .turkish_help = "Var olan değişkenlere okur: sayı için bir sözcük, metin için bir satır."},
    {.word = "if",
     .help = "Runs the one command after the comparison if it holds: if number n > value 0 end.",
     .turkish_help =
         "Karşılaştırma sağlanırsa ardındaki tek komutu çalıştırır: if number n > value 0 end."},
    {.word = "mark",
     .help = "Names this place for 'goto mark'. It does not count as a line.",
     .turkish_help = "Buraya 'goto mark' için bir ad verir. Satır sayılmaz."},
    {.word = "goto",
     .help = "Continues elsewhere: goto mark NAME, goto line N or goto offset N.",
     .turkish_help = "Başka bir yerden sürdürür: goto mark AD, goto line N ya da goto offset N."},
    {.word = "end", .help = "Stops the program.", .turkish_help = "Programı durdurur."},
    {.word = "number",
     .help = "The variable of that name that holds a signed 64-bit integer.",
     .turkish_help = "Bu addaki, 64 bitlik işaretli bir tam sayı tutan değişken."},
    {.word = "string",
     .help = "The variable of that name that holds text.",
     .turkish_help = "Bu addaki, metin tutan değişken."},
    {.word = "value",
     .help = "Takes the next word as it is written, as a number or as text.",
     .turkish_help = "Sonraki sözcüğü, sayı ya da metin olarak, yazıldığı gibi alır."},
    {.word = "line",
     .help = "After 'goto': the command with this number, counting from 0 and skipping marks.",
     .turkish_help =
         "'goto' sonrasında: 0'dan başlayıp işaretler atlanarak sayılınca bu sıradaki komut."},
    {.word = "offset",
     .help = "After 'goto': the command this many lines after this one, or before if negative.",
     .turkish_help = "'goto' sonrasında: bu kadar satır sonraki, sayı negatifse önceki komut."},
    {.word = "+",
     .help = "Adds numbers or joins strings. All operators apply from left to right.",
     .turkish_help =
         "Sayıları toplar ya da metinleri birleştirir. İşleçler soldan sağa uygulanır."},
    {.word = "-",
     .help = "Subtracts. All operators apply from left to right.",
     .turkish_help = "Çıkarır. İşleçler soldan sağa uygulanır."},
    {.word = "*",
     .help = "Multiplies. All operators apply from left to right.",
     .turkish_help = "Çarpar. İşleçler soldan sağa uygulanır."},
    {.word = "/",
     .help = "Divides, dropping the remainder. All operators apply from left to right.",
     .turkish_help = "Böler ve kalanı atar. İşleçler soldan sağa uygulanır."},
    {.word = "+=",
     .help = "Adds the whole right side to a number, or appends it to a string.",
     .turkish_help = "Sağ yanın tamamını sayıya ya da metnin sonuna ekler."},
    {.word = "-=",
     .help = "Subtracts the whole right side from a number.",
     .turkish_help = "Sağ yanın tamamını sayıdan çıkarır."},
    {.word = "*=",
     .help = "Multiplies a number by the whole right side.",
     .turkish_help = "Sayıyı sağ yanın tamamıyla çarpar."},
    {.word = "/=",
     .help = "Divides a number by the whole right side.",
     .turkish_help = "Sayıyı sağ yanın tamamına böler."},
    {.word = "=",
     .help = "Assigns the right side; after 'if', holds when both sides are equal.",
     .turkish_help = "Sağ yanı atar; 'if' sonrasında iki yan eşitse sağlanır."},
    {.word = "!=",
     .help = "Holds when the two sides differ.",
     .turkish_help = "İki yan farklıysa sağlanır."},
    {.word = "<",
     .help = "Holds when the left side is less: as numbers if both are integers, else as text.",
     .turkish_help = "Sol yan küçükse sağlanır: ikisi de tam sayıysa sayı, değilse metin olarak."},
    {.word = "<=",
     .help = "Holds when the left side is less than the right, or equal to it.",
     .turkish_help = "Sol yan sağdakinden küçükse ya da ona eşitse sağlanır."},
    {.word = ">",
     .help = "Holds when the left side is greater: as numbers if both are integers, else as text.",
     .turkish_help = "Sol yan büyükse sağlanır: ikisi de tam sayıysa sayı, değilse metin olarak."},
    {.word = ">=",
     .help = "Holds when the left side is greater than the right, or equal to it.",
     .turkish_help = "Sol yan sağdakinden büyükse ya da ona eşitse sağlanır."},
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
