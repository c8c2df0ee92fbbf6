// The sentences that only Turl v2 says about a program. `{0}` is the word, name or text concerned;
// in a hint, `{1}` is the same as a program would write it, in quotes if it needs them.
#pragma once

#include <string_view>

#include "polyrun/turl-common/messages.hpp"
#include "polyrun/turl-common/mistakes/dialect.hpp"

namespace polyrun::turl_v2 {

using turl::Message;

namespace say {

using namespace turl::say;

inline constexpr std::string_view title = "Turl v2";

inline constexpr std::string_view low_operand_count = "Low Operand Count";
inline constexpr std::string_view number_math_error = "Number Math Error";
inline constexpr std::string_view string_math_error = "String Math Error";
inline constexpr std::string_view compat_difference = "Compat Difference";

// Commands that are cut short or unknown.
inline constexpr Message unknown_command{low_operand_count,
                                         no_such_command,
                                         {"the commands are create, delete, number, string, print, "
                                          "output, input, if, mark, goto and end",
                                          "komutlar şunlardır: create, delete, number, string, "
                                          "print, output, input, if, mark, goto ve end"}};
inline constexpr Message short_create{
    low_operand_count,
    {"'create' needs a type and a name", "'create' bir tür ve bir ad ister"},
    {"for example: create number count", "örneğin: create number sayaç"}};
inline constexpr Message short_delete{
    low_operand_count,
    {"'delete' needs a type and a name", "'delete' bir tür ve bir ad ister"},
    {"for example: delete number count", "örneğin: delete number sayaç"}};
inline constexpr Message short_input{
    low_operand_count,
    {"'input' needs a type and a name", "'input' bir tür ve bir ad ister"},
    {"for example: input number count", "örneğin: input number sayaç"}};
inline constexpr Message short_goto{
    low_operand_count,
    {"'goto' needs 'mark', 'line' or 'offset', and then a target",
     "'goto' önce 'mark', 'line' ya da 'offset', sonra da bir hedef ister"},
    {"for example: goto mark top", "örneğin: goto mark baş"}};
inline constexpr Message short_mark{low_operand_count,
                                    {"'mark' needs a name", "'mark' bir ad ister"},
                                    {"for example: mark top", "örneğin: mark baş"}};
inline constexpr Message short_assignment{
    low_operand_count,
    {"an assignment needs a name, an operator and a value",
     "atama bir ad, bir işleç ve bir değer ister"},
    {"for example: number count += value 1", "örneğin: number sayaç += value 1"}};
inline constexpr Message short_if{low_operand_count,
                                  {"'if' needs a comparison, and a command on the same line",
                                   "'if' bir karşılaştırma ve aynı satırda bir komut ister"},
                                  {"for example: if number count > value 9 goto mark done",
                                   "örneğin: if number sayaç > value 9 goto mark bitti"}};
inline constexpr Message if_of_other_dialect{low_operand_count, short_if.text, short_if.hint};
inline constexpr Message missing_name{low_operand_count, name_must_follow};
inline constexpr Message guarded_mark{
    low_operand_count,
    {"a mark names a place, so it cannot depend on an 'if'",
     "'mark' bir yere ad verir, bu yüzden bir 'if' koşuluna bağlanamaz"},
    {"to jump there, write 'goto mark'", "oraya atlamak için 'goto mark' yazın"}};

// Words out of place.
inline constexpr Sentence no_type_word{"expected 'value', 'number' or 'string', but found '{0}'",
                                       "'{0}' yerine 'value', 'number' ya da 'string' gelmeliydi"};
inline constexpr Sentence operand_hint{
    "a variable needs its type in front, a text needs 'value', and a text with spaces needs quotes",
    "değişkenin önüne türü, metnin önüne 'value' yazılır; boşluk içeren metin tırnak içine alınır"};
inline constexpr Message invalid_print_type{"Invalid Print Type", no_type_word, operand_hint};
inline constexpr Message invalid_if_type{"Invalid If Type", no_type_word, operand_hint};
inline constexpr Message invalid_comparison{
    "Invalid If Type",
    {"expected one of = != < <= > >=, but found '{0}'",
     "'{0}' yerine şunlardan biri gelmeliydi: = != < <= > >="}};
inline constexpr Message invalid_create_type{
    "Invalid Create Type",
    {"only a 'number' or a 'string' can be created, not '{0}'",
     "yalnızca 'number' ya da 'string' oluşturulabilir, '{0}' değil"}};
inline constexpr Message invalid_delete_type{
    "Invalid Delete Type",
    {"only a 'number' or a 'string' can be deleted, not '{0}'",
     "yalnızca 'number' ya da 'string' silinebilir, '{0}' değil"}};
inline constexpr Message invalid_input_type{
    "Invalid Input Type",
    {"input goes into a 'number' or a 'string', not '{0}'",
     "girdi bir 'number' ya da 'string' değişkenine okunur, '{0}' olmaz"}};
inline constexpr Message invalid_goto_type{
    "Invalid Goto Type",
    {"expected 'mark', 'line' or 'offset', but found '{0}'",
     "'{0}' yerine 'mark', 'line' ya da 'offset' gelmeliydi"}};
inline constexpr Message invalid_goto_target{
    "Invalid Goto Type",
    {"a line or an offset must be an integer, not '{0}'",
     "'line' ya da 'offset' bir tam sayı ister, '{0}' değil"},
    {"to jump to a name, place it with 'mark' and use 'goto mark'",
     "bir ada atlamak için onu 'mark' ile yerleştirip 'goto mark' kullanın"}};
inline constexpr Sentence other_dialect{
    " (this is Turl v1; if the whole program is, run it with --lang turl-v1)",
    " (bu Turl v1 yazımı; programın tamamı öyleyse --lang turl-v1 ile çalıştırın)"};

/// Bad typemath is named after the type of its target.
struct TypemathMessages {
  Message bad_assignment;
  Message bad_operator;
  Message bad_operand;
  Message unfinished;
};

inline constexpr Sentence bad_operand{
    "expected 'value', 'number', 'string' or an integer, but found '{0}'",
    "'{0}' yerine 'value', 'number', 'string' ya da bir tam sayı gelmeliydi"};
inline constexpr Sentence unfinished{"the calculation stops short after '{0}'",
                                     "hesap '{0}' sözcüğünden sonra yarım kalıyor"};
inline constexpr TypemathMessages number_math{
    {number_math_error,
     {"expected one of = += -= *= /=, but found '{0}'",
      "'{0}' yerine şunlardan biri gelmeliydi: = += -= *= /="},
     spacing_hint},
    {number_math_error,
     {"expected one of + - * /, but found '{0}'",
      "'{0}' yerine şunlardan biri gelmeliydi: + - * /"},
     spacing_hint},
    {number_math_error, bad_operand, operand_hint},
    {number_math_error, unfinished}};
inline constexpr TypemathMessages string_math{
    {string_math_error,
     {"a string takes only '=' and '+=', not '{0}'",
      "metin yalnızca '=' ve '+=' alır, '{0}' almaz"}},
    {string_math_error,
     {"strings can only be joined with '+', but found '{0}'",
      "metinler yalnızca '+' ile birleştirilir, ama burada '{0}' var"},
     {"text that holds spaces or commas needs quotes around it",
      "boşluk ya da virgül içeren metin tırnak içine alınmalı"}},
    {string_math_error, bad_operand, operand_hint},
    {string_math_error, unfinished}};

// Names.
inline constexpr Message missing_number{
    "Number Reference Error",
    {"there is no number named '{0}'", "'{0}' adında bir sayı yok"},
    {"make it first, with: create number {1}", "önce şöyle oluşturun: create number {1}"}};
inline constexpr Message missing_string{
    "String Reference Error",
    {"there is no string named '{0}'", "'{0}' adında bir metin yok"},
    {"make it first, with: create string {1}", "önce şöyle oluşturun: create string {1}"}};
inline constexpr Message missing_mark{
    "Mark Reference Error",
    {"there is no mark named '{0}'", "'{0}' adında bir işaret yok"},
    {"where the program should go on, add the line: mark {1}",
     "programın devam edeceği yere şu satırı ekleyin: mark {1}"}};
inline constexpr Message number_exists{
    "Number Redeclaration",
    {"the number '{0}' already exists", "'{0}' sayısı zaten var"},
    {"to change it, leave out 'create'; in a loop, create it once before the mark",
     "değiştirmek için 'create' yazmayın; döngüdeyse işaretten önce bir kez oluşturun"}};
inline constexpr Message string_exists{"String Redeclaration",
                                       {"the string '{0}' already exists", "'{0}' metni zaten var"},
                                       number_exists.hint};
inline constexpr Message mark_exists{
    "Mark Redeclaration",
    {"there is already a mark named '{0}'", "'{0}' adında bir işaret zaten var"},
    {"give this one another name; or, to jump to the first, write: goto mark {1}",
     "buna başka bir ad verin; ilkine atlamak istiyorsanız şöyle yazın: goto mark {1}"}};

// Values.
inline constexpr Message not_a_number{number_math_error,
                                      {"'{0}' is not an integer", "'{0}' bir tam sayı değil"}};
inline constexpr Message number_too_large{
    number_math_error,
    {"'{0}' does not fit in a number", "'{0}' bir sayıya sığmıyor"},
    {"numbers run from -9223372036854775808 to 9223372036854775807",
     "sayılar -9223372036854775808 ile 9223372036854775807 arasındadır"}};
inline constexpr Message overflow{
    number_math_error,
    {"the result does not fit in a number", "sonuç bir sayıya sığmıyor"},
    number_too_large.hint};
inline constexpr Message division_by_zero{number_math_error, divides_by_zero};
inline constexpr Message negative_line{
    "Line Reference Error",
    {"'{0}' leads to a line before the first", "'{0}' ilk satırın öncesine götürüyor"},
    {"lines count from 0", "satırlar 0'dan başlayarak sayılır"}};
inline constexpr Message input_not_a_number{
    "Input Error",
    {"expected an integer, but the input is '{0}'", "bir tam sayı bekleniyordu, ama girdi '{0}'"}};
inline constexpr Message input_too_large{
    "Input Error",
    {"the input '{0}' does not fit in a number", "'{0}' girdisi bir sayıya sığmıyor"},
    number_too_large.hint};
inline constexpr Message input_ended{
    "Input Error",
    {"expected an integer, but the input has ended", "bir tam sayı bekleniyordu, ama girdi bitti"}};

// Habits from other languages.
inline constexpr Sentence no_such_thing{"Turl v2 has no '{0}'", "Turl v2 dilinde '{0}' yoktur"};
inline constexpr turl::Cause no_loops{
    no_such_thing,
    {"put 'mark top' before the commands to repeat, and after them a test such as: if number n < "
     "value 10 goto mark top",
     "yinelenecek komutların önüne 'mark baş', ardına da şunun gibi bir sınama yazın: if number n "
     "< value 10 goto mark baş"}};
inline constexpr turl::Cause no_else{
    no_such_thing,
    {"write a second 'if' with the opposite comparison, or jump over these commands with 'goto "
     "mark'",
     "karşıt karşılaştırmayla ikinci bir 'if' yazın ya da bu komutları 'goto mark' ile atlayın"}};
inline constexpr turl::Cause no_break{
    no_such_thing,
    {"put 'mark done' after the loop, and leave the loop with 'goto mark done'",
     "döngünün ardına 'mark bitti' yazın ve döngüden 'goto mark bitti' ile çıkın"}};
inline constexpr turl::Cause no_blocks{
    {"Turl v2 has no blocks for '{0}' to close",
     "Turl v2 dilinde '{0}' ile kapanacak bir blok yoktur"},
    {"remove it: an 'if' ends with its line, a loop ends with a 'goto', and 'end' stops the whole "
     "program",
     "bunu silin: 'if' satırıyla, döngü bir 'goto' ile biter; 'end' ise bütün programı durdurur"}};
inline constexpr turl::Cause block_after_if{
    {"'if' runs one command, which must be on the same line",
     "'if' tek bir komut çalıştırır ve o komut aynı satırda olmalıdır"},
    {"put the command after the comparison; for several, end them with 'mark skip' and start with: "
     "if {1} goto mark skip",
     "komutu karşılaştırmanın ardına yazın; birden çoksa sonlarına 'mark atla' koyup şöyle "
     "başlayın: if {1} goto mark atla"}};
inline constexpr turl::Cause created_in_loop{
    {"'{0}' does not exist yet, and a loop cannot create it again and again",
     "'{0}' henüz yok ve bir döngü onu her turda yeniden oluşturamaz"},
    {"before the first mark, write 'create {1}'; here, call it '{1}'",
     "ilk işaretten önce 'create {1}' yazın; burada ise '{1}' kullanın"}};
inline constexpr turl::Cause no_escapes{
    {"in Turl v2, \\n is no line break", "Turl v2 dilinde \\n satır atlatmaz"},
    {"give each line a 'print' of its own", "her satır için ayrı bir 'print' yazın"}};
inline constexpr turl::Cause swallowed_operand{
    {"the quote is not closed, so '{0}' is printed as it stands",
     "tırnak kapanmadığı için '{0}' olduğu gibi yazdırılıyor"},
    {"close the quote before it", "tırnağı ondan önce kapatın"}};
inline constexpr turl::Cause spare_words{
    {"the command is complete before '{0}', so that is ignored",
     "komut '{0}' öncesinde bitiyor, bu yüzden orası yok sayılıyor"},
    {"put '#' before a remark, ';' before another command, and quotes around a name with spaces",
     "açıklamanın önüne '#', başka bir komutun önüne ';' koyun; boşluklu bir adı tırnak içine "
     "alın"}};

// Warnings.
inline constexpr Message open_quote{
    "Open Quote",
    {"this quote is not closed, so it takes the rest of the line",
     "bu tırnak kapanmıyor, bu yüzden satırın geri kalanını içine alıyor"}};
inline constexpr Message compat_goto{
    compat_difference,
    {"this goto lands one line later with --compat than without",
     "bu 'goto', --compat ile bir satır ileriye düşer"},
    {"'goto mark' means the same in both", "'goto mark' iki durumda da aynı yere gider"}};
inline constexpr Message compat_input{
    compat_difference,
    {"this reads one word with --compat, and a whole line without",
     "bu komut --compat ile tek bir sözcük, onsuz bütün bir satır okur"}};
inline constexpr Message compat_number{
    compat_difference,
    {"'{0}' is not an integer; only --compat reads it as one",
     "'{0}' bir tam sayı değil; onu yalnızca --compat sayı olarak okur"}};
inline constexpr Message compat_delete{
    compat_difference,
    {"'{0}' is never created; only --compat lets it be deleted",
     "'{0}' hiç oluşturulmuyor; silinmesine yalnızca --compat izin verir"}};

}  // namespace say
}  // namespace polyrun::turl_v2
