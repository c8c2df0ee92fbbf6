// Every sentence that tr-lang says about a program, in Turkish and in English. The names of errors
// are Turkish in both. Turkish suffixes follow the sound of the word before them, so no sentence
// attaches one to a placeholder.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "polyrun/core/options.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tr_lang {

struct Sentence {
  std::string_view turkish;
  std::string_view english;

  std::string_view in(Locale locale) const { return locale == Locale::Turkish ? turkish : english; }
  std::string operator()(Locale locale, std::initializer_list<std::string_view> parts = {}) const {
    return fill(in(locale), parts);
  }
};

namespace error_name {

inline constexpr std::string_view syntax = "SözdizimHatası";
inline constexpr std::string_view underflow = "KümedeYeterliDeğişkenYok";
inline constexpr std::string_view unknown_name = "BilinmeyenTanımlayıcı";
inline constexpr std::string_view unexpected_type = "BeklenmedikTip";
inline constexpr std::string_view unsupported = "Desteklenmeyenİşlem";
inline constexpr std::string_view value = "DeğerHatası";
inline constexpr std::string_view assertion = "BaşarısızSınama";
inline constexpr std::string_view file = "DosyaHatası";
inline constexpr std::string_view limit = "SınırAşıldı";
inline constexpr std::string_view host = "İşlevHatası";
inline constexpr std::string_view leftovers = "KümeBoşDeğil";
inline constexpr std::string_view unreachable = "UlaşılamayanKod";
inline constexpr std::string_view open_quote = "AçıkTırnak";
inline constexpr std::string_view slip = "OlasıYanlış";
inline constexpr std::string_view compat = "UyumlulukFarkı";

}  // namespace error_name

namespace say {

// The plain form.
inline constexpr Sentence error_tag{"[HATA]", "[ERROR]"};
inline constexpr Sentence warning_tag{"[UYARI]", "[WARNING]"};
inline constexpr Sentence place{"{}, Satır {}, Sütun {}", "{}, Line {}, Column {}"};
inline constexpr Sentence omitted_calls{"... {} çağrı daha ...", "... {} more call(s) ..."};
inline constexpr Sentence hint_line{"İpucu: {}", "Hint: {}"};

// Syntax. {0} is the text at fault, {1} a related text and {2} the line of the latter.
inline constexpr Sentence unclosed_text{"burada açılan tırnak kapatılmamış",
                                        "the quote opened here is never closed"};
inline constexpr Sentence earlier_quote_hint{
    "{2}. satırda başlayan yazı alt satıra taşıyor; eksik tırnak orada olabilir",
    "the string that starts on line {2} runs past its line; the quote may be missing there"};
inline constexpr Sentence apostrophe{
    "bu kesme işareti yazıyı erken bitiriyor; içinde `'` geçen yazı çift tırnakla yazılır",
    "this apostrophe ends the string early; a string with `'` in it goes between double quotes"};
inline constexpr Sentence unclosed_comment{"burada açılan yorum `*-` ile kapatılmamış",
                                           "the comment opened here is never closed with `*-`"};
inline constexpr Sentence curly_quote{
    "`{0}` kıvrık bir tırnak; yazılar düz tırnakla (\" ya da ') açılır ve kapanır",
    "`{0}` is a curly quote; strings open and close with a straight one (\" or ')"};
inline constexpr Sentence second_dot{"`{0}` bir sayı değil: sayıda en çok bir nokta olabilir",
                                     "`{0}` is not a number: a number has one dot at most"};
inline constexpr Sentence name_expected{"`{0}` kendisinden sonra bir ad bekler",
                                        "`{0}` must be followed by a name"};
inline constexpr Sentence keyword_as_name{"`{0}` bir anahtar kelime; ad olarak kullanılamaz",
                                          "`{0}` is a keyword and cannot be used as a name"};
inline constexpr Sentence type_expected{
    "`@` kendisinden sonra bir tip bekler: `yazı`, `sayı` ya da `bool`",
    "`@` must be followed by a type: `yazı`, `sayı` or `bool`"};
inline constexpr Sentence unclosed_parenthesis{"burada açılan parantez kapatılmamış",
                                               "the parenthesis opened here is never closed"};
inline constexpr Sentence stray_parenthesis{"bu `)` için açılmış bir parantez yok",
                                            "this `)` has no `(` to close"};
inline constexpr Sentence inside_parentheses{"`{0}` parantez içinde kullanılamaz",
                                             "`{0}` cannot stand inside parentheses"};
inline constexpr Sentence close_parenthesis_hint{"önce {2}. satırda açılan parantezi kapatın",
                                                 "first close the parenthesis opened on line {2}"};
inline constexpr Sentence unclosed_block{"buradaki `{0}` bir `son` ile kapatılmamış",
                                         "this `{0}` is never closed by a `son`"};
inline constexpr Sentence missing_end_hint{"girintiye göre {2}. satırdan sonra bir `son` gerekiyor",
                                           "by the indentation, a `son` belongs after line {2}"};
inline constexpr Sentence stray_end{"`{0}` için açık bir `ise`, döngü, işlev ya da blok yok",
                                    "`{0}` has no open `ise`, loop, function or block to close"};
inline constexpr Sentence stray_else{"`{0}` yalnızca bir `ise` ile onun `son`u arasında durabilir",
                                     "`{0}` belongs directly between an `ise` and its `son`"};
inline constexpr Sentence second_else{"{2}. satırdaki `{1}` için zaten bir `yoksa` yazılmış",
                                      "the `{1}` on line {2} already has a `yoksa`"};
inline constexpr Sentence stray_while{"`iken` için döngüyü başlatan bir `:.` yok",
                                      "`iken` has no `:.` to start its loop"};
inline constexpr Sentence loop_without_while{"burada başlayan döngünün `iken` kelimesi eksik",
                                             "the loop that starts here has no `iken`"};
inline constexpr Sentence loop_form_hint{"döngü şöyle yazılır: `:. koşul iken ... son`",
                                         "a loop is written `:. condition iken ... son`"};
inline constexpr Sentence stray_return{"`ver` yalnızca bir işlevin içinde kullanılabilir",
                                       "`ver` can only be used inside a function"};
inline constexpr Sentence malformed_import{"`yükle` eksik ya da hatalı yazılmış",
                                           "this `yükle` is incomplete or malformed"};
inline constexpr Sentence import_forms_hint{
    "şunlardan birini yazın: `yükle \"dosya\"*`, `yükle \"dosya\" -> ad`, `yükle (ad:üye)`, "
    "`yükle (ad:*)`",
    "write one of `yükle \"file\"*`, `yükle \"file\" -> name`, `yükle (name:member)` and "
    "`yükle (name:*)`"};
inline constexpr Sentence keyword_case{
    "`{0}` tanınmıyor: anahtar kelimeler küçük harfle yazılır, doğrusu `{1}`",
    "`{0}` is in the wrong letter case: the keyword is written `{1}`"};
inline constexpr Sentence keyword_letters{
    "`{0}` tanınmıyor: anahtar kelimeler Türkçe harflerle yazılır, doğrusu `{1}`",
    "`{0}` lacks its Turkish letters: the keyword is written `{1}`"};

// Imports.
inline constexpr Sentence missing_file{"`{}` dosyası bulunamadı", "cannot find the file `{}`"};
inline constexpr Sentence searched_hint{"bakılan yerler: {}", "looked for {}"};
inline constexpr Sentence unreadable_file{"`{}` yüklenemedi: {}", "cannot import `{}`: {}"};
inline constexpr Sentence import_cycle{"dosyalar birbirini döngü hâlinde yüklüyor: {}",
                                       "files import each other in a cycle: {}"};
inline constexpr Sentence imports_off{"`{}` yüklenemez: --no-imports dosya yüklemeyi kapatıyor",
                                      "cannot import `{}`: --no-imports forbids it"};

// Types, as they stand in a sentence.
inline constexpr Sentence a_number{"sayı", "a number"};
inline constexpr Sentence a_text{"yazı", "a string"};
inline constexpr Sentence a_boolean{"bool", "a boolean"};
inline constexpr Sentence a_nothing{"hiç", "`hiç`"};
inline constexpr Sentence a_block{"blok", "a block"};
inline constexpr Sentence a_list{"liste", "a list"};
inline constexpr Sentence a_function{"işlev", "a function"};
inline constexpr Sentence a_foreign_value{"değer", "a value"};

// Running.
inline constexpr Sentence underflow{
    "kümede yeterli değişken bulunmadığından dolayı `{}` operatörü uygulanamamıştır",
    "the stack holds too few values for `{}`"};
inline constexpr Sentence negative_hint{
    "eksi işareti her zaman çıkarma yapar; `-{0}` yerine `(0 - {0})` yazın",
    "a minus sign always subtracts; write `(0 - {0})` for `-{0}`"};
inline constexpr Sentence missing_return_hint{
    "`{}` geriye değer vermeden bitiyor; işlevde sonucun ardına `ver` yazın",
    "`{}` ends without handing back a value; in the function, put `ver` after the result"};
inline constexpr Sentence two_value_test_hint{
    "`{0}` bool olmayan bir değer bulunca onu kümedeki ikinci bir değerle karşılaştırır",
    "when `{0}` finds a value that is no boolean, it compares it with a second one"};
inline constexpr Sentence unknown_name{"`{}` adında bir değişken ya da işlev yok",
                                       "there is no variable or function named `{}`"};
inline constexpr Sentence unknown_member{"blokta `{}` adında bir üye yok",
                                         "the block has no member named `{}`"};
inline constexpr Sentence near_name_hint{"şunu mu demek istediniz: `{}`?", "did you mean `{}`?"};
inline constexpr Sentence subtraction_hint{
    "bitişik yazılan `-` adın parçası sayılır; çıkarma için `{}` yazın",
    "a `-` that touches a name is part of it; to subtract, write `{}`"};
inline constexpr Sentence leading_dot_hint{"sayılar rakamla başlar: `0{}` yazın",
                                           "a number starts with a digit: write `0{}`"};
inline constexpr Sentence exponent_hint{
    "sayılarda üs yazılamaz; bunun yerine `\"1e6\"@sayı` gibi bir dönüşüm kullanın",
    "a number takes no exponent; convert a string instead, as in `\"1e6\"@sayı`"};
inline constexpr Sentence formless_hint{
    "`{0}` başka bir dilden gelen bir {1}; tr-lang'da bunun karşılığı yok",
    "`{0}` is {1} from another language, and tr-lang has no form for that"};
inline constexpr Sentence wrong_type{"`{0}` için {1} gerekir, ama {2} bulundu",
                                     "`{0}` needs {1}, but found {2}"};
inline constexpr Sentence wrong_addends{
    "`+` iki sayıyı toplar ya da iki yazıyı birleştirir, ama {} ile {} bulundu",
    "`+` takes two numbers or two strings, but found {} and {}"};
inline constexpr Sentence wrong_factors{
    "`*` iki sayıyı çarpar ya da bir yazıyı yineler, ama {} ile {} bulundu",
    "`*` takes two numbers, or a string and a number, but found {} and {}"};
inline constexpr Sentence fractional_repeat{
    "bir yazı ancak tam sayı kadar yinelenebilir",
    "a string can only be repeated a whole number of times"};
inline constexpr Sentence convert_either_hint{
    "birleştirmek için `@yazı`, toplamak için `@sayı` ile dönüştürün",
    "convert with `@yazı` to join them, or with `@sayı` to add them"};
inline constexpr Sentence convert_to_number_hint{"yazıyı `@sayı` ile sayıya dönüştürebilirsiniz",
                                                 "`@sayı` turns a string into a number"};
inline constexpr Sentence bad_conversion{"`{0}` ({1}) `{2}` ile dönüştürülemez",
                                         "`{2}` cannot convert `{0}` ({1})"};
inline constexpr Sentence empty_conversion{"boş bir yazı `{}` ile dönüştürülemez",
                                           "`{}` cannot convert an empty string"};
inline constexpr Sentence unknown_type{"`{}` bilinen bir tip değil", "`{}` is not a known type"};
inline constexpr Sentence known_types_hint{"`@yazı`, `@sayı` ya da `@bool` yazın",
                                           "write `@yazı`, `@sayı` or `@bool`"};
inline constexpr Sentence decimal_comma_hint{"ondalık ayırıcı virgül değil noktadır: `{}`",
                                             "the decimal mark is a dot, not a comma: `{}`"};
inline constexpr Sentence boolean_texts_hint{
    "`@bool` yalnızca \"doğru\" ve \"yanlış\" yazılarını tanır",
    "the only strings that `@bool` reads are \"doğru\" and \"yanlış\""};
inline constexpr Sentence failed_assertion{"sınanan koşul `yanlış` çıktı",
                                           "the asserted condition is `yanlış`"};
inline constexpr Sentence host_failure{"`{}` işlevi hata verdi: {}",
                                       "the function `{}` failed: {}"};
inline constexpr Sentence formless_result{
    "`{}` işlevi bir {} verdi; tr-lang'da bunun karşılığı yok",
    "the function `{}` returned {}, and tr-lang has no form for that"};
inline constexpr Sentence one_leftover{"program bittiğinde kümede bir değer kaldı: {1}",
                                       "the program ended with a value left on the stack: {1}"};
inline constexpr Sentence leftovers{"program bittiğinde kümede {0} değer kaldı: {1}",
                                    "the program ended with {0} values left on the stack: {1}"};

// Checking.
inline constexpr Sentence not_defined_yet{"`{}` bu noktada henüz tanımlanmamış",
                                          "`{}` is not defined yet at this point"};
inline constexpr Sentence defined_inside{
    "`{}` yalnızca bir işlevin ya da bloğun içinde tanımlı; buradan görünmez",
    "`{}` is defined only inside a function or block, and cannot be seen from here"};
inline constexpr Sentence left_to_caller{
    "`{}` hiçbir yerde tanımlanmamış; bu işlevi çağıran onu tanımlamış olmalı",
    "`{}` is defined nowhere; whoever calls this function must have defined it"};
inline constexpr Sentence too_few_arguments{
    "`{0}` kümeden en az {1} değer alır, ama burada en çok {2} değer var",
    "`{0}` takes at least {1} from the stack, which holds at most {2} here"};
inline constexpr Sentence unreachable{"program buraya hiçbir zaman ulaşamaz",
                                      "the program can never get here"};
inline constexpr Sentence open_quote{
    "bu yazı alt satıra taşıyor; kapanış tırnağı unutulmuş olabilir",
    "this string runs past its line; its closing quote may be missing"};
inline constexpr Sentence compat_differs{
    "`{1}` ile ardından gelen `{0}`, --compat ile ters sırada uygulanır",
    "`{1}` and the `{0}` after it are applied in the opposite order under --compat"};
inline constexpr Sentence parentheses_hint{"parantez kullanırsanız iki durumda da sonuç aynı olur",
                                           "with parentheses the result is the same either way"};

// Slips: their causes.
inline constexpr Sentence spelt_otherwise{"tr-lang'da `{0}` yerine `{1}` yazılır",
                                          "tr-lang writes `{1}` for `{0}`"};
inline constexpr Sentence no_such_word{"tr-lang'da `{0}` diye bir kelime yok",
                                       "tr-lang has no `{0}`"};
inline constexpr Sentence no_such_operator{"tr-lang'da `{0}` diye bir operatör yok",
                                           "tr-lang has no `{0}` operator"};
inline constexpr Sentence needless_sign{"tr-lang'da burada `{0}` yazılmaz",
                                        "tr-lang needs no `{0}` here"};
inline constexpr Sentence print_word{
    "tr-lang'da `{0}` yok: yazdırmak için değerin ardına `de` yazılır",
    "tr-lang has no `{0}`: it prints with `de`, after the value"};
inline constexpr Sentence return_word{
    "tr-lang'da `{0}` yok: işlevin sonucunun ardına `ver` yazılır",
    "tr-lang has no `{0}`: a function hands back its result with `ver`, after the value"};
inline constexpr Sentence input_word{"tr-lang'da `{0}` yok: bir satır okumak için `girdi` yazılır",
                                     "tr-lang has no `{0}`: it reads a line with `girdi`"};
inline constexpr Sentence if_word{
    "tr-lang'da `{0}` yok: önce koşul, ardından `ise` yazılır",
    "tr-lang has no `{0}`: the condition comes first, and then `ise`"};
inline constexpr Sentence while_word{
    "tr-lang'da `{0}` yok: döngünün koşulu `:.` ile `iken` arasına yazılır",
    "tr-lang has no `{0}`: a loop's condition stands between `:.` and `iken`"};
inline constexpr Sentence import_word{
    "tr-lang'da `{0}` yok: başka bir dosya `yükle` ile yüklenir",
    "tr-lang has no `{0}`: it brings in another file with `yükle`"};
inline constexpr Sentence conversion_word{
    "tr-lang'da `{0}(...)` yok: dönüştürmek için değerin ardına `@{1}` yazılır",
    "tr-lang has no `{0}(...)`: it converts with `@{1}`, after the value"};
inline constexpr Sentence no_declaration{
    "değişkenler `{0}` ile bildirilmez: `değer -> ad` yazmak yeter",
    "a variable needs no `{0}`: `value -> name` makes it"};
inline constexpr Sentence typed_function{
    "işlev tanımı `{0}` gibi bir tiple değil `işlev` ile başlar",
    "a function starts with `işlev`, not with a type such as `{0}`"};
inline constexpr Sentence missing_test_keyword{"bu koşulun ardında `{}` eksik",
                                               "this condition lacks its `{}`"};
inline constexpr Sentence no_templates{"bir yazının içine değişken yerleştirilemez",
                                       "a string cannot have variables filled into it"};
inline constexpr Sentence no_labels{"tr-lang'da etiket yok", "tr-lang has no labels"};

inline constexpr Sentence no_lists{"tr-lang'da liste yok; `[` ve `]` kullanılmaz",
                                   "tr-lang has no lists, and no `[` or `]`"};
inline constexpr Sentence unquoted_text{"tırnak içinde olmayan kelimeler ad sayılır",
                                        "words without quotes around them are read as names"};
inline constexpr Sentence line_comment{"yorumlar `{}` ile değil `#` ile başlar",
                                       "a comment starts with `#`, not `{}`"};
inline constexpr Sentence block_comment{
    "yorumlar `{}` ile değil `#` ile başlar ya da `-*` ile `*-` arasına yazılır",
    "a comment starts with `#` or stands between `-*` and `*-`; `{}` starts none"};
inline constexpr Sentence braces{"bloklar süslü parantez içine alınmaz, `son` ile biter",
                                 "a block takes no braces, and ends with `son`"};
inline constexpr Sentence member_dot{"bir bloğun üyesine `.` ile değil `:` ile ulaşılır",
                                     "a block's member is reached with `:`, not `.`"};
inline constexpr Sentence equals_compares{
    "`=` yalnızca karşılaştırır: bir ada değer vermek için `değer -> ad` yazılır",
    "`=` only compares: a name gets its value by `value -> name`"};
inline constexpr Sentence foreign_assignment{
    "tr-lang'da `{}` yok: bir ada değer vermek için `değer -> ad` yazılır",
    "tr-lang has no `{}`: a name gets its value by `value -> name`"};
inline constexpr Sentence reversed_arrow{
    "ok değerden ada doğru bakar: `değer -> ad`",
    "the arrow points from the value to the name: `value -> name`"};
inline constexpr Sentence lost_result{
    "`{0}` yeni bir değer hesaplar, ama bu değer kullanılmıyor ve `{1}` değişmiyor",
    "`{0}` works out a new value, but nothing uses it and `{1}` stays as it was"};
inline constexpr Sentence parameter_list{
    "işlev her parametresini ayrı bir `->` ile, sonuncusundan başlayarak alır",
    "a function takes each parameter with a `->` of its own, the last one first"};
inline constexpr Sentence call_order{
    "`{}` işlevine verilen değerler adından sonra değil, önce yazılır",
    "the arguments of `{}` come before its name, not after it"};
inline constexpr Sentence keyword_first{"`{}` kullandığı değerden önce değil, sonra yazılır",
                                        "`{}` comes after its value, not before it"};
inline constexpr Sentence input_prompt{"`girdi` soru sormaz: soru önceden `de` ile yazdırılır",
                                       "`girdi` shows no prompt: print that first with `de`"};
inline constexpr Sentence input_is_text{
    "`girdi` her zaman yazı verir; sayı olarak kullanmak için `@sayı` ile dönüştürülür",
    "`girdi` always gives a string, which `@sayı` must convert before it counts as a number"};
inline constexpr Sentence number_joined_to_text{
    "`{}` bir sayı; bir yazıya eklemek için `@yazı` ile dönüştürülür",
    "`{}` is a number, which `@yazı` must convert before `+` can join it to a string"};
inline constexpr Sentence negative_number{
    "eksi işareti her zaman çıkarma yapar; eksi bir sayı, sıfırdan çıkararak yazılır",
    "a minus sign always subtracts, so a negative number is written as a subtraction from 0"};
inline constexpr Sentence glued_minus{
    "`{}` tek bir ad sayılır; çıkarmada `-` iki yanında boşlukla yazılır",
    "`{}` is read as one name; to subtract, put spaces around the `-`"};
inline constexpr Sentence leading_dot{"sayılar rakamla başlar", "a number starts with a digit"};
inline constexpr Sentence decimal_comma{
    "`{}` iki ayrı sayı olarak okunur: ondalık ayırıcı virgül değil noktadır",
    "`{}` is read as two numbers: the decimal mark is a dot, not a comma"};
inline constexpr Sentence grouped_digits{
    "sayılar binlik ayırıcı olmadan yazılır",
    "a number is written without separators between its thousands"};
inline constexpr Sentence chained_comparison{
    "karşılaştırmalar art arda yazılamaz; `ve` ile bağlanır",
    "comparisons cannot be chained; `ve` joins two of them"};

// Slips: what to do about them.
inline constexpr Sentence write_hint{"şöyle yazın: `{}`", "write: `{}`"};
inline constexpr Sentence write_and_close_hint{
    "bloğu `son` ile kapatın ve şöyle başlatın: `{}`",
    "close the block with `son`, and start it with: `{}`"};
inline constexpr Sentence more_to_mend_hint{
    "bunu düzeltip yeniden deneyin; satırda başka bir eksik de var",
    "mend this and try again; something else on the line is also amiss"};
inline constexpr Sentence delete_hint{"bu satırı silin", "delete this line"};
inline constexpr Sentence else_if_hint{
    "`{}` yazın ve bu yeni `ise` için sona bir `son` daha ekleyin",
    "write `{}`, and add one more `son` at the end for this new `ise`"};
inline constexpr Sentence counting_hint{"bir değişkenle sayın: `{0} ... {1} ++ -> {1} son`",
                                        "count with a variable: `{0} ... {1} ++ -> {1} son`"};
inline constexpr Sentence leave_loop_hint{
    "döngü, `iken` koşulu yanlış olunca biter; turun kalanını atlamak için `ise` kullanın",
    "a loop ends when its `iken` condition fails; use `ise` to skip the rest of a pass"};
inline constexpr Sentence exit_hint{
    "program son satırında biter; bir işlevden `ver` ile erken çıkılır",
    "a program ends at its last line, and `ver` leaves a function early"};
inline constexpr Sentence switch_hint{"her durumu `koşul ise ... yoksa ... son` ile sınayın",
                                      "test each case with `condition ise ... yoksa ... son`"};
inline constexpr Sentence class_hint{
    "değişkenleri ve işlevleri `blok ad ... son` ile bir arada tutabilirsiniz",
    "`blok name ... son` keeps variables and functions together"};
inline constexpr Sentence length_hint{
    "bir yazının uzunluğu ölçülemez; boş olup olmadığı `= \"\"` ile sınanır",
    "the length of a string cannot be measured; `= \"\"` tests whether it is empty"};
inline constexpr Sentence random_hint{
    "rastgele sayı üretilemez; `girdi` ile bir sayı isteyip ondan türetebilirsiniz",
    "there are no random numbers; you can work one out from a number that `girdi` reads"};
inline constexpr Sentence list_hint{"değerleri ayrı değişkenlerde ya da bir `blok` içinde tutun",
                                    "keep the values in separate variables, or in a `blok`"};
inline constexpr Sentence input_hint{
    "bir satır `girdi -> ad` ile, bir sayı `girdi@sayı -> ad` ile okunur",
    "`girdi -> name` reads a line, and `girdi@sayı -> name` a number"};
inline constexpr Sentence join_texts_hint{
    "parçaları `+` ile birleştirip `de` ile yazdırın: `\"Sonuç: \" + x@yazı de`",
    "join the parts with `+` and print them with `de`: `\"Result: \" + x@yazı de`"};
inline constexpr Sentence power_hint{"üs almak için sayıyı kendisiyle çarpın: `x * x`",
                                     "for a power, multiply the number by itself: `x * x`"};
inline constexpr Sentence whole_division_hint{
    "tam bölme için önce kalanı çıkarın: `(a - a % b) / b`",
    "for whole division, take off the remainder first: `(a - a % b) / b`"};

}  // namespace say

}  // namespace polyrun::tr_lang
