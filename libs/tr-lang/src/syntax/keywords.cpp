#include "syntax/keywords.hpp"

#include <array>
#include <string>

#include "polyrun/core/unicode.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr auto keyword_table = std::to_array<Keyword>({
    {"doğru", "Doğru mantık değerini kümeye koyar.", "Pushes the boolean true."},
    {"yanlış", "Yanlış mantık değerini kümeye koyar.", "Pushes the boolean false."},
    {"hiç", "Değer yokluğunu belirten `hiç` değerini kümeye koyar.",
     "Pushes the value that stands for no value."},
    {"kpy", "En üstteki değeri çoğaltır: `a` → `a a`.", "Copies the top value: `a` → `a a`."},
    {"üst", "Üstten ikinci değerin bir kopyasını en üste koyar: `a b` → `a b a`.",
     "Copies the second value to the top: `a b` → `a b a`."},
    {"girdi", "Bir satır okur ve sondaki boşlukları atıp yazı olarak kümeye koyar.",
     "Reads a line and pushes it as a string, without trailing white space."},
    {"tks", "Üstteki iki değerin yerini değiştirir: `a b` → `b a`.",
     "Swaps the top two values: `a b` → `b a`."},
    {"dön", "Üstteki üç değerin sırasını ters çevirir: `a b c` → `c b a`.",
     "Reverses the top three values: `a b c` → `c b a`."},
    {"++", "En üstteki sayıya hemen 1 ekler.", "Adds 1 to the top number, at once."},
    {"--", "En üstteki sayıdan hemen 1 çıkarır.", "Subtracts 1 from the top number, at once."},
    {"veya", "İki bool değerden en az biri doğruysa `doğru` verir. İki taraf da hesaplanır.",
     "True if either of two booleans is. Both sides are evaluated."},
    {"ve", "İki bool değer de doğruysa `doğru` verir. İki taraf da hesaplanır.",
     "True if both of two booleans are. Both sides are evaluated."},
    {"!", "Bir bool değerin tersini verir.", "Negates a boolean."},
    {"=", "İki değer aynı tipte ve eşitse `doğru` verir.",
     "True if two values have the same type and are equal."},
    {"!=", "İki değerin tipi ya da içeriği farklıysa `doğru` verir.",
     "True if two values differ in type or content."},
    {"<", "Soldaki sayı daha küçükse `doğru` verir.", "True if the left number is the smaller."},
    {"<=", "Soldaki sayı sağdakini aşmıyorsa `doğru` verir.",
     "True if the left number is at most the right."},
    {">", "Soldaki sayı daha büyükse `doğru` verir.", "True if the left number is the greater."},
    {">=", "Soldaki sayı en az sağdaki kadarsa `doğru` verir.",
     "True if the left number is at least the right."},
    {"+", "İki sayıyı toplar ya da iki yazıyı uç uca ekler.",
     "Adds two numbers, or joins two strings."},
    {"-", "Soldaki sayıdan sağdakini çıkarır. Eksi beş `0 - 5` diye yazılır.",
     "Subtracts the right number from the left. Minus five is written `0 - 5`."},
    {"*", "İki sayıyı çarpar ya da bir yazıyı tam sayı kadar yineler.",
     "Multiplies two numbers, or repeats a string a whole number of times."},
    {"/", "Soldaki sayıyı sağdakine böler; sonuç kesirli olabilir.",
     "Divides the left number by the right; the result may have a fraction."},
    {"%", "Bölmeden kalanı verir; işareti soldaki sayınınkidir.",
     "The remainder of a division, with the sign of the left number."},
    {"de", "En üstteki değeri alır ve satır sonu eklemeden yazdırır.",
     "Pops a value and prints it, adding no line break."},
    {"at", "En üstteki değeri kümeden çıkarır.", "Pops a value and discards it."},
    {"ver", "En üstteki değeri çağırana bırakır ve işlevden çıkar.",
     "Leaves the function, handing the top value to its caller."},
    {"sına", "Bir bool değer alır; `yanlış` ise programı hatayla durdurur.",
     "Pops a boolean, and fails the program if it is false."},
    {"->", "`değer -> ad`: değeri, çalışan işlevde ya da blokta bu ada bağlar.",
     "`value -> name` binds the value to the name in the running function or block."},
    {"ise", "`koşul ise ... son`: koşul doğruysa içindekileri çalıştırır. Kısa yazımı `?`.",
     "`condition ise ... son` runs its body if the condition holds. Also written `?`."},
    {"yoksa", "`ise` koşulu tutmadığında çalışacak kısmı başlatır. Kısa yazımı `:?`.",
     "Starts the part that runs when the condition of `ise` fails. Also written `:?`."},
    {":.", "`:. koşul iken ... son`: döngünün her turda döndüğü yeri belirler.",
     "`:. condition iken ... son`: marks where each pass of a loop starts."},
    {"iken", "`:. koşul iken ... son`: koşul doğru kaldıkça içindekileri yineler.",
     "`:. condition iken ... son` repeats its body while the condition holds."},
    {"son", "En içteki `ise`, döngü, işlev ya da bloğu kapatır. Kısa yazımı `=?`.",
     "Closes the innermost `ise`, loop, function or block. Also written `=?`."},
    {"işlev", "`işlev ad ... son`: bir işlev tanımlar. İşlev, argümanlarını kümeden alır.",
     "`işlev name ... son` defines a function, which takes its arguments from the stack."},
    {"blok",
     "`blok ad ... son`: içindekileri çalıştırır, tanımladıkları adları bir değerde toplar.",
     "`blok name ... son` runs its body and gathers the names it binds into one value."},
    {"yükle",
     "`yükle \"dosya\"*` dosyayı olduğu yerde, `yükle \"dosya\" -> m` bir blok olarak çalıştırır. "
     "`yükle (m:ad)` ve `yükle (m:*)` bloğun üyelerini buraya getirir.",
     "`yükle \"file\"*` runs a file in place, and `yükle \"file\" -> m` as a block. "
     "`yükle (m:name)` and `yükle (m:*)` bring a block's members here."},
    {":", "`m:ad`: bloğun bir üyesini kümeye koyar; üye işlevse onu çağırır.",
     "`m:name` pushes a member of a block, or calls it if it is a function."},
    {"@", "`@yazı`, `@sayı` ve `@bool` en üstteki değeri o tipe dönüştürür.",
     "`@yazı`, `@sayı` and `@bool` convert the top value to a string, a number or a boolean."},
    {",", "En yakın `(` işaretinden beri bekleyen operatörleri uygular.",
     "Applies the operators that have been waiting since the nearest `(`."},
    {"(", "Önceki operatörleri, parantez kapanana kadar bekletir.",
     "Keeps earlier operators waiting until the parenthesis closes."},
    {")", "Parantezin içinde bekleyen operatörleri uygular.",
     "Applies the operators waiting inside the parentheses."},
});

static_assert(keyword_table.size() == static_cast<std::size_t>(Lex::Close) + 1);

/// A Turkish letter, or the ASCII `I`, in its other forms.
struct TurkishLetter {
  std::string_view written;
  std::string_view lower;
  std::string_view ascii;
};

constexpr auto turkish_letters = std::to_array<TurkishLetter>({
    {"Ç", "ç", "c"},
    {"ç", "ç", "c"},
    {"Ğ", "ğ", "g"},
    {"ğ", "ğ", "g"},
    {"I", "ı", "i"},
    {"ı", "ı", "i"},
    {"İ", "i", "i"},
    {"Ö", "ö", "o"},
    {"ö", "ö", "o"},
    {"Ş", "ş", "s"},
    {"ş", "ş", "s"},
    {"Ü", "ü", "u"},
    {"ü", "ü", "u"},
});

/// `word` in lower case, with each Turkish letter in the given form.
std::string respelt(std::string_view word, std::string_view TurkishLetter::*form) {
  std::string result;
  while (!word.empty()) {
    const TurkishLetter* match = nullptr;
    for (const TurkishLetter& letter : turkish_letters) {
      if (word.starts_with(letter.written)) match = &letter;
    }
    if (match != nullptr) {
      result += match->*form;
      word.remove_prefix(match->written.size());
    } else {
      const char c = word.front();
      result += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
      word.remove_prefix(1);
    }
  }
  return result;
}

constexpr std::size_t longest_keyword_bytes = std::string_view("yanlış").size() + 1;

}  // namespace

std::span<const Keyword> keywords() {
  return keyword_table;
}

Lex keyword_or_name(std::string_view word) {
  if (word.size() > longest_keyword_bytes) return Lex::Name;
  for (std::size_t i = 0; i < keyword_table.size(); ++i) {
    const std::string_view candidate = keyword_table[i].word;
    if (candidate.front() == word.front() && candidate == word) return static_cast<Lex>(i);
  }
  return Lex::Name;
}

std::optional<MistypedKeyword> mistyped_keyword(std::string_view name) {
  if (name.empty() || name.size() > longest_keyword_bytes) return std::nullopt;
  const std::string bare = respelt(name, &TurkishLetter::ascii);
  for (std::size_t i = 0; i < keyword_table.size(); ++i) {
    const std::string_view word = keyword_table[i].word;
    const bool may_match = word.front() == bare.front() || word.starts_with("ü");
    if (!may_match || respelt(word, &TurkishLetter::ascii) != bare) continue;
    const bool only_case = unicode::fold_case(name) == unicode::fold_case(word) &&
                           respelt(name, &TurkishLetter::lower) != name;
    return MistypedKeyword{static_cast<Lex>(i),
                           only_case ? &say::keyword_case : &say::keyword_letters};
  }
  return std::nullopt;
}

Conversion conversion_to(std::string_view type) {
  const std::string lower = respelt(type, &TurkishLetter::lower);
  if (lower == "yazı") return Conversion::Text;
  if (lower == "sayı") return Conversion::Number;
  if (lower == "bool" || lower == "boolean") return Conversion::Boolean;
  return Conversion::Unknown;
}

}  // namespace polyrun::tr_lang
