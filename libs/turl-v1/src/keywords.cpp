#include "keywords.hpp"

#include <algorithm>

namespace polyrun::turl_v1 {
namespace {

constexpr std::array<Keyword, key_count> keyword_table = {{
    {.word = "create",
     .help = "Makes a byte, a string or a list, or starts one afresh: create byte n = value 1.",
     .turkish_help = "Bir bayt, metin ya da liste oluşturur veya onu baştan başlatır: create byte "
                     "n = value 1."},
    {.word = "delete",
     .help = "Removes one byte, string or list: delete list string names.",
     .turkish_help = "Bir baytı, metni ya da listeyi siler: delete list string adlar."},
    {.word = "print",
     .help = "Writes its operands with nothing between them, then a line break.",
     .turkish_help = "Değerleri aralarına bir şey koymadan yazar, sonra satır atlar."},
    {.word = "input",
     .help = "An operand that reads one line: input byte, or input string.",
     .turkish_help = "Bir satır okuyan değer: input byte ya da input string."},
    {.word = "if",
     .help = "Runs the commands up to 'else' or 'then' if its operand is neither 0 nor empty.",
     .turkish_help =
         "Değeri 0 ya da boş değilse 'else' veya 'then' sözcüğüne kadarki komutları çalıştırır."},
    {.word = "while",
     .help = "Repeats the commands up to 'then' as long as its operand is neither 0 nor empty.",
     .turkish_help = "Değeri 0 ya da boş olmadıkça 'then' sözcüğüne kadarki komutları yineler."},
    {.word = "else",
     .help = "Runs the commands up to 'then' if the latest 'if' found its operand false.",
     .turkish_help =
         "Son 'if' koşulu sağlanmadıysa 'then' sözcüğüne kadarki komutları çalıştırır."},
    {.word = "then",
     .help = "Closes the innermost 'if', 'else' or 'while'.",
     .turkish_help = "En içteki 'if', 'else' ya da 'while' bloğunu kapatır."},
    {.word = "break",
     .help = "Leaves the innermost 'while'; outside a loop, skips to the next 'then'.",
     .turkish_help =
         "En içteki 'while' döngüsünden çıkar; döngü dışında sonraki 'then' sözcüğüne atlar."},
    {.word = "end", .help = "Stops the program.", .turkish_help = "Programı durdurur."},
    {.word = "condition",
     .help = "An operand that is 1 if a comparison holds, else 0: condition byte n < value 9.",
     .turkish_help = "Karşılaştırma sağlanırsa 1, yoksa 0 olan değer: condition byte n < value 9."},
    {.word = "at",
     .help = "Picks a list's element by its index, counting from 0: list byte scores at 2.",
     .turkish_help =
         "Listenin bir öğesini 0'dan başlayan numarasıyla seçer: list byte puanlar at 2."},
    {.word = "first",
     .help = "Picks a list's first element.",
     .turkish_help = "Listenin ilk öğesini seçer."},
    {.word = "last",
     .help = "Picks a list's last element.",
     .turkish_help = "Listenin son öğesini seçer."},
    {.word = "new",
     .help = "Before '=', adds an element to the end of a list: list byte scores new = value 7.",
     .turkish_help =
         "'=' öncesinde, listenin sonuna bir öğe ekler: list byte puanlar new = value 7."},
    {.word = "byte",
     .help = "A whole number from 0 to 255. One named by digits is a cell that needs no 'create'.",
     .turkish_help =
         "0 ile 255 arasında bir tam sayı. Adı rakam olan bayt, 'create' istemeyen bir hücredir."},
    {.word = "string",
     .help = "A variable that holds text.",
     .turkish_help = "Metin tutan bir değişken."},
    {.word = "list",
     .help = "A growing row of bytes or of strings: list string names first.",
     .turkish_help = "Büyüyebilen bir bayt ya da metin dizisi: list string adlar first."},
    {.word = "value",
     .help = "Takes the next word as it is written, as a byte or as text.",
     .turkish_help = "Sonraki sözcüğü, sayı ya da metin olarak, yazıldığı gibi alır."},
    {.word = "+",
     .help =
         "Adds bytes, wrapping after 255, or joins strings. Operators apply from left to right.",
     .turkish_help = "Baytları toplar (255'ten sonra başa döner) ya da metinleri birleştirir. "
                     "İşleçler soldan sağa uygulanır."},
    {.word = "-",
     .help = "Subtracts, wrapping below 0. Operators apply from left to right.",
     .turkish_help = "Çıkarır; 0'ın altında 255'e döner. İşleçler soldan sağa uygulanır."},
    {.word = "*",
     .help = "Multiplies, wrapping after 255. Operators apply from left to right.",
     .turkish_help = "Çarpar; 255'ten sonra başa döner. İşleçler soldan sağa uygulanır."},
    {.word = "/",
     .help = "Divides, dropping the remainder. Operators apply from left to right.",
     .turkish_help = "Böler ve kalanı atar. İşleçler soldan sağa uygulanır."},
    {.word = "=",
     .help = "Assigns the right side; after 'condition', holds when both sides are equal.",
     .turkish_help = "Sağ yanı atar; 'condition' sonrasında iki yan eşitse sağlanır."},
    {.word = "!=",
     .help = "Holds when the two sides differ.",
     .turkish_help = "İki yan farklıysa sağlanır."},
    {.word = "<",
     .help = "Holds when the left side is less: as numbers if either is a byte, else as text.",
     .turkish_help = "Sol yan küçükse sağlanır: biri baytsa sayı, değilse metin olarak."},
    {.word = "<=",
     .help = "Holds when the left side is less than the right, or equal to it.",
     .turkish_help = "Sol yan sağdakinden küçükse ya da ona eşitse sağlanır."},
    {.word = ">",
     .help = "Holds when the left side is greater: as numbers if either is a byte, else as text.",
     .turkish_help = "Sol yan büyükse sağlanır: biri baytsa sayı, değilse metin olarak."},
    {.word = ">=",
     .help = "Holds when the left side is greater than the right, or equal to it.",
     .turkish_help = "Sol yan sağdakinden büyükse ya da ona eşitse sağlanır."},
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
