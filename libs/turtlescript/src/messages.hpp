// Everything turtlescript says to its users.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "polyrun/core/frontend.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::turtlescript {

/// A diagnostic that has yet to be given its source.
inline Diagnostic make_error(std::string_view name, std::string_view message, Span span,
                             std::string_view hint = {}) {
  return {Severity::Error, std::string(name), std::string(message), {{}, span}, std::string(hint)};
}

inline Diagnostic make_warning(std::string_view name, std::string_view message, Span span,
                               std::string_view hint = {}) {
  Diagnostic warning = make_error(name, message, span, hint);
  warning.severity = Severity::Warning;
  return warning;
}

namespace messages {

using Text = std::string_view;

/// The types in the order of their ids, then the two booleans.
inline constexpr std::array<Keyword, 8> keywords{{
    {.word = "integer",
     .help = "A whole number of 32 bits: `integer@count = -5;`",
     .turkish_help = "32 bitlik bir tam sayı: `integer@sayaç = -5;`"},
    {.word = "boolean",
     .help = "Either `true` or `false`: `boolean@ready = true;`",
     .turkish_help = "`true` ya da `false`: `boolean@hazır = true;`"},
    {.word = "string",
     .help = "Text between double quotes, with no escapes: `string@name = \"Ada\";`",
     .turkish_help = "Çift tırnak içinde, kaçış dizisi olmayan metin: `string@ad = \"Ada\";`"},
    {.word = "bignum",
     .help = "A whole number of 64 bits: `bignum@bytes = 5000000000;`",
     .turkish_help = "64 bitlik bir tam sayı: `bignum@boyut = 5000000000;`"},
    {.word = "byte",
     .help = "A whole number from 0 to 255; any other wraps around: `byte@level = 200;`",
     .turkish_help =
         "0 ile 255 arasında bir tam sayı; dışındakiler başa döner: `byte@düzey = 200;`"},
    {.word = "float",
     .help = "A decimal number, kept just as it is written: `float@ratio = 1.50;`",
     .turkish_help = "Yazıldığı gibi saklanan bir ondalık sayı: `float@oran = 1.50;`"},
    {.word = "true", .help = "The BOOLEAN for yes.", .turkish_help = "Evet anlamındaki BOOLEAN."},
    {.word = "false", .help = "The BOOLEAN for no.", .turkish_help = "Hayır anlamındaki BOOLEAN."},
}};

inline constexpr Text syntax_error = "Syntax Error";
inline constexpr Text invalid_type = "Invalid Type";
inline constexpr Text invalid_value = "Invalid Value";
inline constexpr Text unknown_variable = "Unknown Variable";
inline constexpr Text byte_wraps = "Byte Wraps";
inline constexpr Text open_comment = "Open Comment";
inline constexpr Text open_quote = "Open Quote";

inline constexpr Sentence expected_type{"a statement starts with a type", "bir deyim türle başlar"};
inline constexpr Sentence expected_at{"expected '@' and a name after '{}'",
                                      "'{}' sözcüğünden sonra '@' ve bir ad gelmeliydi"};
inline constexpr Sentence expected_name{"expected a name after '@'",
                                        "'@' işaretinden sonra bir ad gelmeliydi"};
inline constexpr Sentence expected_equals{"expected '=' after the name '{}'",
                                          "'{}' adından sonra '=' gelmeliydi"};
inline constexpr Sentence expected_value{"expected a value after '='",
                                         "'=' işaretinden sonra bir değer gelmeliydi"};
inline constexpr Sentence expected_reference{"expected a name right after '$'",
                                             "'$' işaretinin hemen ardından bir ad gelmeliydi"};
inline constexpr Sentence missing_semicolon{"this statement does not end with ';'",
                                            "bu deyim ';' ile bitmiyor"};
inline constexpr Sentence expected_semicolon{"expected ';' after the value, not '{}'",
                                             "değerden sonra '{}' değil, ';' gelmeliydi"};
inline constexpr Sentence string_never_ends{"this string has no closing '\"'",
                                            "bu metni kapatan '\"' yok"};
inline constexpr Sentence curly_quote{"{} is a curly quote, where a straight \" belongs",
                                      "{} kıvrık bir tırnak; burada düz tırnak (\") olmalı"};
inline constexpr Sentence no_arithmetic{"turtlescript has no arithmetic",
                                        "turtlescript dilinde aritmetik yoktur"};
inline constexpr Sentence no_concatenation{"turtlescript has no concatenation",
                                           "turtlescript dilinde metinler birleştirilemez"};
inline constexpr Sentence detached_minus{"a minus sign goes right before its digits",
                                         "eksi işareti rakamların hemen önüne yazılır"};
inline constexpr Sentence no_such_type{"'{}' is not a type", "'{}' bir tür değil"};
inline constexpr Sentence needs_quotes{"a STRING needs double quotes around its text",
                                       "bir STRING'in metni çift tırnak içine alınmalı"};
inline constexpr Sentence takes_no_quotes{"only a STRING takes quotes, and this is of type {}",
                                          "yalnızca STRING tırnak alır; bunun türü ise {}"};
inline constexpr Sentence not_valid{"'{}' is not a valid {}", "'{}' geçerli bir {} değil"};
inline constexpr Sentence out_of_range{"{} is out of range for {}",
                                       "{} değeri {} aralığının dışında"};
inline constexpr Sentence boolean_case{
    "booleans are lower case: write '{}', not '{}'",
    "mantıksal değerler küçük harfle yazılır: '{}' yazın, '{}' değil"};
inline constexpr Sentence copied_from{"{} (the value of ${})", "{} (${} değişkeninin değeri)"};
inline constexpr Sentence no_such_variable{"there is no variable named '{}'",
                                           "'{}' adında bir değişken yok"};
inline constexpr Sentence stored_as{
    "{} is outside a BYTE's 0 to 255, and is stored as {}",
    "{}, BYTE'ın 0 ile 255 aralığının dışında; {} olarak saklanıyor"};
inline constexpr Sentence comment_swallows{"this statement is part of the comment above it",
                                           "bu deyim, üstündeki yorumun içinde kalıyor"};
inline constexpr Sentence string_swallows{"this string runs on over what looks like a statement",
                                          "bu metin, deyime benzeyen bir satırı da içine alıyor"};

inline constexpr Sentence statement_example{"a statement looks like this: integer@count = 1;",
                                            "bir deyim şöyle görünür: integer@sayaç = 1;"};
inline constexpr Sentence all_types{
    "the types are integer, boolean, string, bignum, byte and float",
    "türler şunlardır: integer, boolean, string, bignum, byte ve float"};
inline constexpr Sentence write_result{"write the result as one value",
                                       "sonucu tek bir değer olarak yazın"};
inline constexpr Sentence no_escapes{
    "a string ends at the next '\"', even after a backslash",
    "bir metin, önünde ters eğik çizgi olsa da ilk '\"' ile biter"};
inline constexpr Sentence close_the_quote{
    "is a closing '\"' missing from this string's first line?",
    "bu metnin ilk satırında kapatan '\"' eksik olabilir mi?"};
inline constexpr Sentence end_the_comment{
    "a comment runs to the next ';', so end it with one",
    "bir yorum ilk ';' işaretine kadar sürer; onu ';' ile bitirin"};
inline constexpr Sentence has_no_form{
    "'{}' holds a {} from outside, which turtlescript has no form for",
    "'{0}' dışarıdan gelen ve turtlescript'te karşılığı olmayan bir değer tutuyor"};
inline constexpr Sentence whole_number{"write digits, with an optional '-' before them",
                                       "rakamlarla yazın; önlerine '-' gelebilir"};
inline constexpr Sentence true_or_false{"write true or false", "true ya da false yazın"};
inline constexpr Sentence decimal_number{"write a number such as 2, -0.5 or 6.02e23",
                                         "2, -0.5 ya da 6.02e23 gibi bir sayı yazın"};
inline constexpr Sentence integer_range{
    "an INTEGER goes from -2147483648 to 2147483647; a BIGNUM goes further",
    "INTEGER, -2147483648 ile 2147483647 arasındadır; BIGNUM daha büyüklerini alır"};
inline constexpr Sentence bignum_range{
    "a BIGNUM goes from -9223372036854775808 to 9223372036854775807",
    "BIGNUM, -9223372036854775808 ile 9223372036854775807 arasındadır"};

// Habits from other languages.
inline constexpr Sentence write_this{"write: {}", "şöyle yazın: {}"};
inline constexpr Sentence foreign_comment{
    "a comment starts with '#' and ends with ';', and '{0}' starts none",
    "yorum '{0}' ile değil, '#' ile başlar ve ';' ile biter"};
inline constexpr Sentence needs_type{"'{0}' needs a type and '@' before the name",
                                     "'{0}' için addan önce bir tür ve '@' gerekir"};
inline constexpr Sentence foreign_type{"turtlescript calls this type '{1}', not '{0}'",
                                       "turtlescript dilinde bu türün adı '{0}' değil, '{1}'"};
inline constexpr Sentence name_with_spaces{"a name is one word, so '{0}' is none",
                                           "ad tek bir sözcüktür, '{0}' ad olamaz"};
inline constexpr Sentence foreign_equals{
    "turtlescript assigns with '=', not '{0}'",
    "turtlescript dilinde atama '{0}' ile değil, '=' ile yapılır"};
inline constexpr Sentence other_quotes{
    "text goes between double quotes, and nothing else quotes it",
    "metin çift tırnak içine yazılır; başka hiçbir işaret tırnak sayılmaz"};
inline constexpr Sentence needs_dollar{
    "to copy the variable '{0}', its name needs '$' in front",
    "'{0}' değişkenini kopyalamak için adının önüne '$' yazılır"};
inline constexpr Sentence has_fraction{
    "'{0}' is no whole number, so it needs the type float",
    "'{0}' bir tam sayı değil, bu yüzden float türünü gerektirir"};
inline constexpr Sentence decimal_comma{
    "'{0}' has a comma, but a fraction is written with a point",
    "'{0}' virgülle yazılmış, ama ondalık kısım noktayla ayrılır"};
inline constexpr Sentence grouped_digits{
    "'{0}' is not one number, because digits take no separators",
    "'{0}' tek bir sayı değil, çünkü rakamların arasına ayırıcı konmaz"};
inline constexpr Sentence no_commands{"turtlescript has no '{0}', nor any other command",
                                      "turtlescript dilinde '{0}' de başka bir komut da yoktur"};
inline constexpr Sentence prints_itself{
    "remove it: running a file prints all its variables",
    "bunu silin: dosya çalıştırılınca bütün değişkenleri yazılır"};
inline constexpr Sentence values_from_outside{
    "values come in through --set NAME=VALUE or an earlier file, and $NAME copies them",
    "değerler --set AD=DEĞER ile ya da önceki bir dosyadan gelir; $AD onları kopyalar"};
inline constexpr Sentence only_assigns{
    "a file only assigns values, as in: integer@count = 1;",
    "bir dosya yalnızca değer atar, örneğin: integer@sayaç = 1;"};

// Of the C++ interface, which has no choice of language.
inline constexpr Text exception_text = "{}: {}";
inline constexpr Text code_too_long = "Limit Exceeded: the code is longer than 256 MiB";
inline constexpr Text no_such_type_id = "{} is not a type id, which goes from 1 to 6";
inline constexpr Text uneven_stack = "the stack's name, value and type vectors differ in length";
inline constexpr Text foreign_value = "'{}' holds a C++ value that is neither a number nor text";

}  // namespace messages
}  // namespace polyrun::turtlescript
