// The causes of mistakes that both Turls share. `{0}` is the text that must change, `{1}` is a
// detail such as the word to use in its place, and `{2}` is the dialect's name.
#pragma once

#include <string_view>

#include "polyrun/turl-common/mistakes/dialect.hpp"

namespace polyrun::turl::cause {

/// The name of a warning about a command that runs, but hardly as it was meant to.
inline constexpr std::string_view likely_slip = "Likely Slip";

inline constexpr Sentence write_this{"write: {0}", "şöyle yazın: {0}"};
inline constexpr Sentence remove_this{"remove it", "bunu silin"};
inline constexpr Sentence meant_earlier{
    "line {0} was meant to make it, and has a slip",
    "onu {0}. satır oluşturacaktı, ama o satırda bir yanlış var"};

/// The error that the command causes needs only a correction.
inline constexpr Cause as_reported{};

// Words and signs from elsewhere.
inline constexpr Cause foreign_word{
    {"{2} writes '{1}', not '{0}'", "{2} dilinde '{0}' yerine '{1}' yazılır"}};
inline constexpr Cause wrong_case{
    {"'{0}' is in the wrong letter case; the keyword is '{1}'",
     "'{0}' sözcüğünde büyük ve küçük harfler yanlış; doğrusu '{1}'"}};
inline constexpr Cause renamed{{"turl.lang renames '{0}' to '{1}'",
                                "turl.lang, '{0}' sözcüğünün adını '{1}' olarak değiştiriyor"}};
inline constexpr Cause misspelt{
    {"'{0}' looks like a slip for '{1}'", "'{0}', '{1}' sözcüğünün yanlış yazılmışına benziyor"}};
inline constexpr Cause foreign_comment{
    {"a comment starts with '#', not '{0}'", "yorum '{0}' ile değil, '#' ile başlar"},
    {"start each line of the comment with '#'", "yorumun her satırını '#' ile başlatın"}};
inline constexpr Cause foreign_quotes{
    {"text goes between straight double quotes, and nothing else quotes it",
     "metin düz çift tırnak içine yazılır; başka hiçbir işaret tırnak sayılmaz"}};
inline constexpr Cause text_with_fields{
    {"{2} puts no variables inside quotes; they follow the text",
     "{2} tırnak içine değişken yerleştirmez; değişkenler metnin ardından yazılır"}};
inline constexpr Cause spare_sign{
    {"{2} takes no '{0}' here", "{2} dilinde burada '{0}' kullanılmaz"}};
inline constexpr Cause brackets{
    {"{2} has no brackets; spaces alone separate the parts of a command",
     "{2} dilinde parantez yoktur; komutun parçalarını yalnızca boşluklar ayırır"}};
inline constexpr Cause shorthand{{"{2} has no '{0}', so the assignment must be spelled out",
                                  "{2} dilinde '{0}' yoktur, atamanın açıkça yazılması gerekir"}};
inline constexpr Cause glued{
    {"'{0}' is read as one word, because an operator needs a space on each side",
     "'{0}' tek bir sözcük olarak okunuyor, çünkü işlecin iki yanında da boşluk olmalı"}};
inline constexpr Cause missing_space{
    {"'{0}' is read as one word, because the space after '{1}' is missing",
     "'{0}' tek bir sözcük olarak okunuyor, çünkü '{1}' sözcüğünden sonraki boşluk eksik"}};
inline constexpr Cause foreign_label{{"a place is named with '{1}', and without a colon",
                                      "bir yere '{1}' ile, iki nokta koymadan ad verilir"}};
inline constexpr Cause foreign_element{
    {"{2} picks an element with a word after the list's name, such as '{1}'",
     "{2} dilinde öğe, listenin adından sonra gelen '{1}' gibi bir sözcükle seçilir"}};

// Words that are missing or out of order.
inline constexpr Cause missing_type{{"the variable '{0}' needs its type, '{1}', in front of it",
                                     "'{0}' değişkeninin önüne türü, yani '{1}' yazılmalı"}};
inline constexpr Cause missing_value{{"a number or a text needs '{1}' in front of it",
                                      "sayının ya da metnin önüne '{1}' yazılmalı"}};
inline constexpr Cause missing_quotes{
    {"text with spaces or commas needs double quotes around it",
     "boşluk ya da virgül içeren metin çift tırnak içine alınmalı"}};
inline constexpr Cause missing_word{
    {"'{1}' is missing before '{0}'", "'{0}' öncesinde '{1}' eksik"}};
inline constexpr Cause missing_create{
    {"'{0}' does not exist yet; a variable starts with '{1}' and its type",
     "'{0}' henüz yok; bir değişken '{1}' ve türü yazılarak oluşturulur"}};
inline constexpr Cause lost_result{{"the result of this calculation is stored nowhere",
                                    "bu hesabın sonucu hiçbir yere atanmıyor"}};
inline constexpr Cause comes_first{
    {"'{0}' comes at the start of the command", "'{0}' komutun başına yazılır"}};
inline constexpr Cause type_comes_first{
    {"the type comes before the name", "tür, addan önce yazılır"}};
inline constexpr Cause condition_comes_first{
    {"a condition comes before the command that depends on it",
     "koşul, ona bağlı olan komuttan önce yazılır"}};
inline constexpr Cause own_command{
    {"'{0}' starts another command, which needs a new line or a ';' before it",
     "'{0}' başka bir komut başlatıyor; öncesinde yeni bir satır ya da ';' olmalı"}};
inline constexpr Cause early_closer{
    {"'{0}' closes a block, so it comes after the block's commands, and not after the condition",
     "'{0}' bloğu kapatır; bu yüzden koşuldan sonra değil, bloğun komutlarından sonra yazılır"}};
inline constexpr Cause body_on_same_line{
    {"'if' runs one command, which must be on the same line, right after the comparison",
     "'if' tek bir komut çalıştırır; o komut aynı satırda, karşılaştırmanın hemen ardında durur"}};
inline constexpr Cause needs_comparison{
    {"'if' needs a comparison, and not just '{0}'",
     "'if' yalnızca '{0}' ile yetinmez, bir karşılaştırma ister"}};
inline constexpr Cause input_form{
    {"{2} reads input in this form: {1}", "{2} girdiyi şu biçimde okur: {1}"}};
inline constexpr Cause input_question{{"'{1}' shows no question; that takes a command of its own",
                                       "'{1}' soru göstermez; soru için ayrı bir komut gerekir"}};
inline constexpr Cause one_at_a_time{
    {"'{1}' takes one variable at a time", "'{1}' her seferinde tek bir değişken alır"}};

// Names.
inline constexpr Cause wrong_type{{"'{0}' is a {1}", "'{0}' adının türü {1}"}};
inline constexpr Cause value_of_variable{
    {"after '{1}', '{0}' is just that word, and not the variable",
     "'{1}' sözcüğünden sonra gelen '{0}' değişken değil, yalnızca o sözcüktür"}};
inline constexpr Cause text_as_name{
    {"after '{1}' comes a variable's name, but {0} is a text",
     "'{1}' sözcüğünden sonra bir değişken adı gelir, ama {0} bir metin"}};
inline constexpr Cause unknown_variable{
    {"there is no variable named '{0}' at this point", "bu noktada '{0}' adında bir değişken yok"},
    {"make it first, as in '{1}'; if it is meant as text, put it in double quotes",
     "önce '{1}' gibi bir komutla oluşturun; metin olacaksa çift tırnak içine alın"}};
inline constexpr Cause unknown_type{
    {"'{0}' needs a type before it", "'{0}' adından önce bir tür gelmeli"},
    {"for example: {1}", "örneğin: {1}"}};
inline constexpr Cause name_with_spaces{
    {"a name is one word, so '{0}' is none", "ad tek bir sözcüktür, '{0}' ad olamaz"},
    {"join the words with '_', or put the name in double quotes wherever it is used",
     "sözcükleri '_' ile birleştirin ya da adı kullanıldığı her yerde çift tırnak içine alın"}};
inline constexpr Cause text_or_variable{missing_quotes.text,
                                        {"put the quotes around it: \"{0}\"; if '{1}' means the "
                                         "variable, keep it outside them, with its type in front",
                                         "tırnak içine alın: \"{0}\"; '{1}' ile değişken "
                                         "kastediliyorsa onu dışarıda bırakıp önüne türünü yazın"}};

// Numbers.
inline constexpr Cause grouped_digits{
    {"'{0}' is not one number, because digits take no separators",
     "'{0}' tek bir sayı değil, çünkü rakamların arasına ayırıcı konmaz"}};
inline constexpr Cause fraction{
    {"'{0}' does not fit, because {2} has whole numbers only",
     "'{0}' olmaz, çünkü {2} dilinde yalnızca tam sayılar vardır"},
    {"count in a smaller unit, such as cents, or round the number",
     "kuruş gibi daha küçük bir birimle sayın ya da sayıyı yuvarlayın"}};
inline constexpr Cause not_a_number{{"'{0}' is no whole number, so it is taken as text",
                                     "'{0}' bir tam sayı değil, bu yüzden metin sayılıyor"},
                                    {"write digits alone, with a space after them",
                                     "yalnızca rakam yazın ve ardından bir boşluk bırakın"}};
inline constexpr Cause truth_word{
    {"{2} has no '{0}'; {1} stands for it", "{2} dilinde '{0}' yoktur; yerine {1} kullanılır"}};

// What takes more than one line to put right.
inline constexpr Cause calculation_in_place{
    {"{2} calculates only on the right side of an assignment",
     "{2} yalnızca bir atamanın sağ yanında hesap yapar"},
    {"assign the result to a variable first, and use that variable here",
     "sonucu önce bir değişkene atayın, burada o değişkeni kullanın"}};
inline constexpr Cause calculation_in_steps{
    {"{2} calculates strictly from left to right, and has no brackets",
     "{2} hesabı hep soldan sağa yapar ve parantezi yoktur"},
    {"calculate each part into a variable of its own first",
     "her parçayı önce ayrı bir değişkende hesaplayın"}};
inline constexpr Cause no_remainder{
    {"{2} has no '{0}' for the remainder", "{2} dilinde kalanı veren '{0}' yoktur"},
    {"for the remainder of a and b, store a / b * b in a variable, and subtract that from a",
     "a'nın b'ye bölümünden kalan için a / b * b sonucunu bir değişkene atayıp onu a'dan çıkarın"}};
inline constexpr Cause no_power{{"{2} has no '{0}' for powers", "{2} dilinde üs alan '{0}' yoktur"},
                                {"multiply as often as needed, in a loop if the power varies",
                                 "gerektiği kadar çarpın; üs değişiyorsa bir döngü kullanın"}};
inline constexpr Cause no_and{
    {"{2} has no '{0}'", "{2} dilinde '{0}' yoktur"},
    {"test the second condition with an '{1}' of its own, inside the first",
     "ikinci koşulu, ilkinin içinde ayrı bir '{1}' ile sınayın"}};
inline constexpr Cause no_or{
    no_and.text,
    {"give each of the conditions an '{1}' of its own", "her koşul için ayrı bir '{1}' yazın"}};
inline constexpr Cause no_functions{
    {"{2} has no functions or classes, so '{0}' means nothing",
     "{2} dilinde işlev ve sınıf yoktur, bu yüzden '{0}' bir anlam taşımaz"},
    {"write the commands where they are needed, and keep results in variables",
     "komutları gerektikleri yere yazın, sonuçları değişkenlerde tutun"}};
inline constexpr Cause no_imports{
    {"{2} has no '{0}', and no libraries", "{2} dilinde '{0}' de kitaplık da yoktur"},
    {"remove this line; files that are named on one command line share their variables",
     "bu satırı silin; aynı komut satırında verilen dosyalar değişkenlerini paylaşır"}};
inline constexpr Cause counted_line{
    {"'{1}' needs 'mark', 'line' or 'offset' before its target",
     "'{1}', hedefinden önce 'mark', 'line' ya da 'offset' ister"},
    {"put a mark at the place and use 'goto mark'; 'goto line {0}' counts commands from 0, and not "
     "lines of the file",
     "o yere bir işaret koyup 'goto mark' kullanın; 'goto line {0}' dosyanın satırlarını değil, "
     "komutları 0'dan başlayarak sayar"}};
inline constexpr Cause no_lists{{"{2} has no lists", "{2} dilinde liste yoktur"},
                                {"use a variable for each item; Turl v1 has lists",
                                 "her öğe için bir değişken kullanın; Turl v1'de liste vardır"}};
inline constexpr Cause no_else_if{
    {"'{0}' cannot take a condition in {2}", "{2} dilinde '{0}' bir koşul alamaz"},
    {"write '{1}' in its place, and close that inner block as well as the outer one",
     "yerine '{1}' yazın ve dıştaki blokla birlikte bu iç bloğu da kapatın"}};
inline constexpr Cause no_switch{
    no_and.text, {"test each case with an '{1}'", "her durumu ayrı bir '{1}' ile sınayın"}};
inline constexpr Cause no_continue{
    no_and.text,
    {"let an '{1}' skip the rest of the loop", "döngünün geri kalanını bir '{1}' ile atlayın"}};
inline constexpr Cause no_length{
    no_and.text, {"keep the count in a variable of your own", "sayıyı kendi değişkeninizde tutun"}};
inline constexpr Cause no_random{{"{2} has no random numbers", "{2} dilinde rastgele sayı yoktur"},
                                 {"ask for the number with '{1}', or calculate it",
                                  "sayıyı '{1}' ile isteyin ya da hesaplayın"}};

}  // namespace polyrun::turl::cause
