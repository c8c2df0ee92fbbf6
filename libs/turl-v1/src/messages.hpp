// The sentences that only Turl v1 says about a program. `{0}` is the word, name or text concerned.
// A keyword between backticks is shown as the program spells it, which turl.lang may have changed.
#pragma once

#include <string_view>

#include "polyrun/turl-common/messages.hpp"
#include "polyrun/turl-common/mistakes/dialect.hpp"

namespace polyrun::turl_v1 {

using turl::Message;

namespace say {

using namespace turl::say;

inline constexpr std::string_view title = "Turl v1";

inline constexpr std::string_view byte_math_error = "Byte Math Error";
inline constexpr std::string_view list_index_error = "List Index Error";
inline constexpr std::string_view input_error = "Input Error";

// Words.
inline constexpr Message open_quote{
    syntax_error,
    {"this quote is not closed on its line", "bu tırnak kendi satırında kapanmıyor"},
    {"for a line break inside quotes, write \\n", "tırnak içinde satır atlamak için \\n yazın"}};

// Commands.
inline constexpr Message unknown_command{
    syntax_error,
    no_such_command,
    {"the commands are `create`, `delete`, `print`, `if`, `while`, `else`, `then`, `break`, `end`, "
     "and assignments such as: `byte` n `=` `value` 1",
     "komutlar şunlardır: `create`, `delete`, `print`, `if`, `while`, `else`, `then`, `break`, "
     "`end` "
     "ve şunun gibi atamalar: `byte` n `=` `value` 1"}};
inline constexpr Message spare_word{
    syntax_error,
    {"the command is complete before '{0}'", "komut '{0}' sözcüğünden önce bitiyor"},
    {"start another on a new line, or after ';'",
     "yeni komuta yeni bir satırda ya da ';' koyarak başlayın"}};
inline constexpr Message open_block{
    syntax_error,
    {"this block is never closed", "bu blok hiç kapanmıyor"},
    {"put '`then`' after its last command", "son komutundan sonra '`then`' yazın"}};
inline constexpr Sentence then_belongs_after{
    "by the indentation, its '`then`' belongs after line {0}",
    "girintiye bakılırsa '`then`', {0}. satırdan sonra gelmeli"};
inline constexpr Message end_for_then{
    syntax_error,
    {"'`end`' stops the whole program, and leaves the block open",
     "'`end`' bloğu kapatmaz, bütün programı durdurur"},
    {"to close the block, write: `then`", "bloğu kapatmak için şöyle yazın: `then`"}};
inline constexpr Message not_assignable{
    syntax_error,
    {"only a byte, a string or a list's element can be assigned to",
     "yalnızca bir bayta, metne ya da liste öğesine değer atanabilir"}};
inline constexpr Message list_initialiser{
    syntax_error,
    {"a list always starts empty", "bir liste her zaman boş başlar"},
    {"add to it with: `list` TYPE NAME `new` `=` ...",
     "öğe eklemek için: `list` TÜR AD `new` `=` ..."}};
inline constexpr Message misplaced_new{
    syntax_error,
    {"'`new`' adds an element, so it can only stand before '`=`'",
     "'`new`' bir öğe ekler, bu yüzden yalnızca '`=`' işaretinden önce gelebilir"},
    {"to read the latest element, write '`last`'", "son öğeyi okumak için '`last`' yazın"}};
inline constexpr Message string_arithmetic{
    syntax_error,
    {"strings can only be joined with '`+`', not '{0}'",
     "metinler yalnızca '`+`' ile birleştirilir, '{0}' ile değil"}};

/// What the grammar wants next: one sentence for a wrong word, and one for none.
struct Expectation {
  Message wrong;
  Message missing;
};

inline constexpr Expectation an_operand{
    {syntax_error,
     {"expected `value`, `byte`, `string`, `list`, `input` or `condition`, but found '{0}'",
      "'{0}' yerine `value`, `byte`, `string`, `list`, `input` ya da `condition` gelmeliydi"},
     {"a variable needs its type in front, and a number or a text needs '`value`'",
      "değişkenin önüne türü, sayının ya da metnin önüne '`value`' yazılır"}},
    {syntax_error,
     {"an operand must follow '{0}'", "'{0}' sözcüğünden sonra bir değer gelmeli"},
     {"for example: `value` 1", "örneğin: `value` 1"}}};
inline constexpr Expectation a_type{
    {syntax_error,
     {"expected '`byte`', '`string`' or '`list`', but found '{0}'",
      "'{0}' yerine '`byte`', '`string`' ya da '`list`' gelmeliydi"}},
    {syntax_error,
     {"'`byte`', '`string`' or '`list`' must follow '{0}'",
      "'{0}' sözcüğünden sonra '`byte`', '`string`' ya da '`list`' gelmeli"}}};
inline constexpr Expectation a_simple_type{
    {syntax_error,
     {"expected '`byte`' or '`string`', but found '{0}'",
      "'{0}' yerine '`byte`' ya da '`string`' gelmeliydi"}},
    {syntax_error,
     {"'`byte`' or '`string`' must follow '{0}'",
      "'{0}' sözcüğünden sonra '`byte`' ya da '`string`' gelmeli"}}};
inline constexpr Expectation a_selector{
    {syntax_error,
     {"expected `at`, `byte`, `first`, `last` or `new`, but found '{0}'",
      "'{0}' yerine `at`, `byte`, `first`, `last` ya da `new` gelmeliydi"}},
    {syntax_error,
     {"`at`, `byte`, `first`, `last` or `new` must follow the list '{0}'",
      "'{0}' listesinden sonra `at`, `byte`, `first`, `last` ya da `new` gelmeli"}}};
inline constexpr Expectation a_comparison{
    {syntax_error,
     {"expected one of `=` `!=` `<` `<=` `>` `>=`, but found '{0}'",
      "'{0}' yerine şunlardan biri gelmeliydi: `=` `!=` `<` `<=` `>` `>=`"}},
    {syntax_error,
     {"one of `=` `!=` `<` `<=` `>` `>=` must follow '{0}'",
      "'{0}' sözcüğünden sonra şunlardan biri gelmeli: `=` `!=` `<` `<=` `>` `>=`"}}};
inline constexpr Message missing_name{syntax_error, name_must_follow};
inline constexpr Message missing_literal{
    syntax_error,
    {"a word or a quoted text must follow '{0}'",
     "'{0}' sözcüğünden sonra bir sözcük ya da tırnak içinde bir metin gelmeli"}};
inline constexpr Message expected_equals{
    syntax_error, {"expected '`=`', but found '{0}'", "'{0}' yerine '`=`' gelmeliydi"}};
inline constexpr Message expected_operator{
    syntax_error,
    {"expected one of `+` `-` `*` `/`, but found '{0}'",
     "'{0}' yerine şunlardan biri gelmeliydi: `+` `-` `*` `/`"},
    {"an operator needs a space on each side, and text with spaces needs quotes",
     "işlecin iki yanında boşluk olmalı; boşluk içeren metin ise tırnak içine alınmalı"}};
inline constexpr Message bare_comparison{
    syntax_error,
    {"a comparison needs '`condition`' before its left side",
     "karşılaştırmanın sol yanından önce '`condition`' gelmeli"}};
inline constexpr Message input_command{
    syntax_error,
    {"'`input`' gives a value, and takes no name", "'`input`' bir değer verir, ad almaz"},
    {"for example: `string` name `=` `input` `string`",
     "örneğin: `string` ad `=` `input` `string`"}};
inline constexpr Sentence other_dialect{
    " (this is Turl v2; if the whole program is, run it with --lang turl-v2)",
    " (bu Turl v2 yazımı; programın tamamı öyleyse --lang turl-v2 ile çalıştırın)"};

// Habits from other languages.
inline constexpr turl::Cause no_for{
    {"Turl v1 has no '{0}'; its one loop is '`while`'",
     "Turl v1 dilinde '{0}' yoktur; tek döngüsü '`while`'"},
    {"count in a byte, as in: `while` `condition` `byte` i `<` `value` 10; ...; `byte` i `=` "
     "`byte` i `+` `value` 1; `then`",
     "bir baytla sayın, örneğin: `while` `condition` `byte` i `<` `value` 10; ...; `byte` i `=` "
     "`byte` i `+` `value` 1; `then`"}};
inline constexpr turl::Cause no_jumps{
    {"Turl v1 has no jumps, so it has no '{0}'",
     "Turl v1 dilinde atlama olmadığından '{0}' de yoktur"},
    {"repeat commands between '`while`' and '`then`', and leave the loop with '`break`'",
     "komutları '`while`' ile '`then`' arasında yineleyin, döngüden '`break`' ile çıkın"}};

// turl.lang.
inline constexpr Message malformed_renaming{
    syntax_error,
    {"expected a keyword, '=' and its new spelling",
     "bir anahtar sözcük, '=' ve sözcüğün yeni yazılışı gelmeliydi"},
    {"for example: print = say", "örneğin: print = yaz"}};
inline constexpr Message unknown_keyword{syntax_error,
                                         {"there is no keyword '{0}' to rename",
                                          "adı değiştirilecek '{0}' diye bir anahtar sözcük yok"}};
inline constexpr Message renamed_twice{
    syntax_error, {"'{0}' has been renamed already", "'{0}' sözcüğünün adı zaten değiştirildi"}};
inline constexpr Message spelling_clash{syntax_error,
                                        {"'{1}' and '{2}' would both be spelled '{0}'",
                                         "hem '{1}' hem de '{2}', '{0}' diye yazılmış olur"}};
inline constexpr Message renaming_forbidden{
    "Usage Error",
    {"--turl-lang names a file, but --no-imports lets no file be opened",
     "--turl-lang bir dosya gösteriyor, ama --no-imports hiçbir dosyayı açtırmaz"}};
inline constexpr Sentence renaming_option_help{
    "rename Turl v1's keywords by this file, not by the turl.lang beside the program",
    "Turl v1'in anahtar sözcüklerini programın yanındaki turl.lang yerine bu dosyaya göre "
    "adlandır"};

// Names. In the hint, `{1}` is the variable's type as a program writes it.
inline constexpr Sentence create_hint{"make it first, with: `create` {1} {0}",
                                      "önce şöyle oluşturun: `create` {1} {0}"};
inline constexpr Message missing_byte{"Byte Reference Error",
                                      {"there is no byte named '{0}'", "'{0}' adında bir bayt yok"},
                                      create_hint};
inline constexpr Message missing_string{
    "String Reference Error",
    {"there is no string named '{0}'", "'{0}' adında bir metin yok"},
    create_hint};
inline constexpr Message missing_list{"List Reference Error",
                                      {"there is no {1} named '{0}'", "'{0}' adında bir {1} yok"},
                                      create_hint};

// Values.
inline constexpr Sentence byte_range{
    "a byte is a whole number from 0 to 255, in digits",
    "bayt, rakamlarla yazılan, 0 ile 255 arasında bir tam sayıdır"};
inline constexpr Message not_a_byte{
    byte_math_error, {"'{0}' is not a byte", "'{0}' bir bayt değil"}, byte_range};
inline constexpr Message division_by_zero{byte_math_error, divides_by_zero};
inline constexpr Message empty_list{list_index_error,
                                    {"the list '{0}' is empty", "'{0}' listesi boş"}};
inline constexpr Message missing_element{
    list_index_error,
    {"the list '{0}' has no element {1}", "'{0}' listesinde {1} numaralı öğe yok"},
    {"its indexes run from 0 to {2}", "öğe numaraları 0 ile {2} arasındadır"}};
inline constexpr Message negative_index{
    list_index_error,
    {"the index {0} is negative", "{0} öğe numarası negatif"},
    {"indexes count from 0, and '`last`' picks the last element",
     "öğeler 0'dan başlayarak sayılır; son öğeyi '`last`' seçer"}};
inline constexpr Message input_not_a_byte{
    input_error,
    {"expected a byte, but the input is '{0}'", "bir bayt bekleniyordu, ama girdi '{0}'"},
    byte_range};
inline constexpr Message input_ended{
    input_error,
    {"expected a byte, but the input has ended", "bir bayt bekleniyordu, ama girdi bitti"}};

}  // namespace say
}  // namespace polyrun::turl_v1
