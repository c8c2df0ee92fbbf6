// Everything tyler says to its users.
#pragma once

#include <array>
#include <string_view>

#include "polyrun/core/frontend.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::tyler::messages {

using Text = std::string_view;

inline constexpr std::array<Keyword, 5> keywords{{
    {.word = "t",
     .help =
         "`t TEXT` prints a line. Given one name, it prints that list's items or that exec's code.",
     .turkish_help = "`t METİN` bir satır yazar. Tek bir ad verilirse o listenin öğelerini ya da "
                     "exec'in kodunu yazar."},
    {.word = "y",
     .help = "`y TEXT` prints what `t` would, in capitals.",
     .turkish_help = "`y METİN`, `t` komutunun yazacağını büyük harflerle yazar."},
    {.word = "l",
     .help = "`l NAME ITEM...` makes a list. An item may name another list or an exec.",
     .turkish_help =
         "`l AD ÖĞE...` bir liste oluşturur. Öğe, başka bir listenin ya da exec'in adı olabilir."},
    {.word = "e",
     .help = "`e NAME COMMAND` stores a command. From then on, a line that says NAME runs it.",
     .turkish_help =
         "`e AD KOMUT` bir komutu saklar. Bundan sonra AD yazan bir satır onu çalıştırır."},
    {.word = "r",
     .help = "`r` alone runs the line above again. `r LIST` goes through a list, printing its "
             "values and "
             "running its execs.",
     .turkish_help = "Tek başına `r` üstteki satırı yineler. `r LİSTE` değerleri yazıp exec'leri "
                     "çalıştırarak listeyi dolaşır."},
}};

inline constexpr Text unknown_command = "Unknown Command";
inline constexpr Text missing_operand = "Missing Operand";
inline constexpr Text unexpected_arguments = "Unexpected Arguments";
inline constexpr Text reserved_name = "Reserved Name";
inline constexpr Text not_a_list = "Not A List";
inline constexpr Text nothing_to_repeat = "Nothing To Repeat";
inline constexpr Text limit_exceeded = "Limit Exceeded";
inline constexpr Text ignored_words = "Ignored Words";
inline constexpr Text likely_slip = "Likely Slip";
inline constexpr Text unreachable_code = "Unreachable Code";
inline constexpr Text compat_difference = "Compat Difference";

inline constexpr Sentence no_such_exec{"'{}' is neither a command nor an exec",
                                       "'{}' ne bir komut ne de bir exec"};
inline constexpr Sentence list_is_no_command{"'{}' is a list, which cannot stand as a command",
                                             "'{}' bir liste; liste komut yerine geçemez"};
inline constexpr Sentence no_such_list{"there is no list named '{}'", "'{}' adında bir liste yok"};
inline constexpr Sentence exec_is_no_list{"'{}' is an exec, and 'r' goes through lists only",
                                          "'{}' bir exec; 'r' ise yalnızca listeleri dolaşır"};
inline constexpr Sentence exec_takes_no_arguments{
    "the exec '{}' takes no arguments; set a variable that it reads instead",
    "'{}' bir exec olduğundan argüman almaz; bunun yerine okuduğu bir değişkene değer verin"};
inline constexpr Sentence list_needs_name{"'l' needs a name for the list",
                                          "'l' liste için bir ad ister"};
inline constexpr Sentence exec_needs_name{"'e' needs a name and a command to store",
                                          "'e' bir ad ve saklanacak bir komut ister"};
inline constexpr Sentence exec_needs_code{"the exec '{}' needs a command to store",
                                          "'{}' adlı exec, saklanacak bir komut ister"};
inline constexpr Sentence name_is_command{"'{}' is a command, so it cannot name an exec",
                                          "'{}' bir komut, bu yüzden bir exec'e ad olamaz"};
inline constexpr Sentence no_line_above{"'r' repeats the line above it, and there is none",
                                        "'r' üstündeki satırı yineler, ama üstünde satır yok"};
inline constexpr Sentence nests_too_deeply{
    "this nests execs and lists deeper than --max-depth ({})",
    "burada exec'ler ve listeler --max-depth ({}) sınırından daha derin iç içe geçiyor"};
inline constexpr Sentence words_after_exec{
    "an exec takes no arguments, so these words do nothing",
    "bir exec argüman almaz, bu yüzden bu sözcükler hiçbir şey yapmaz"};
inline constexpr Sentence words_after_list{
    "'r' takes one list, so these words do nothing",
    "'r' tek bir liste alır, bu yüzden bu sözcükler hiçbir şey yapmaz"};
inline constexpr Sentence replaced_at_once{
    "'{}' is defined again on the next line, before any use",
    "'{}' hiç kullanılmadan, sonraki satırda yeniden tanımlanıyor"};
inline constexpr Sentence would_fail{"{}; this exec would fail if it were run",
                                     "{}; bu exec çalıştırılırsa hata verir"};
inline constexpr Sentence layout_differs{
    "--compat prints '{}' in the original's layout, under its name",
    "--compat, '{}' içeriğini özgün yorumlayıcının düzeniyle, adının altında yazar"};

inline constexpr Sentence walk_it{"write 'r {0}' to go through it, or 't {0}' to print it",
                                  "dolaşmak için 'r {0}', yazdırmak için 't {0}' yazın"};
inline constexpr Sentence list_example{"for example: l pets cat dog",
                                       "örneğin: l hayvanlar kedi köpek"};
inline constexpr Sentence exec_example{"for example: e greet t hello",
                                       "örneğin: e selam t merhaba"};
inline constexpr Sentence has_no_form{
    "'{}' holds a {} from outside, which tyler has no form for",
    "'{0}' dışarıdan gelen ve tyler'da karşılığı olmayan bir değer tutuyor"};
inline constexpr Sentence list_has_no_form{
    "'{}' holds a list from outside whose items are not all plain values",
    "'{}' dışarıdan gelen ve bütün öğeleri yalın değer olmayan bir liste tutuyor"};
inline constexpr Sentence calls_itself{"an exec that calls itself never ends",
                                       "kendini çağıran bir exec hiç bitmez"};

// Habits from other languages: causes, and then advice.
inline constexpr Sentence foreign_command{"tyler writes '{1}', not '{0}'",
                                          "tyler dilinde '{0}' yerine '{1}' yazılır"};
inline constexpr Sentence command_in_capitals{"commands are lower case: write '{1}', not '{0}'",
                                              "komutlar küçük harfle yazılır: '{0}' değil, '{1}'"};
inline constexpr Sentence glued_command{
    "'{1}' needs a space after it, and takes no brackets or quotes",
    "'{1}' komutundan sonra boşluk gelir; parantez ya da tırnak kullanılmaz"};
inline constexpr Sentence name_alone{"the exec '{0}' is run by its name alone",
                                     "'{0}' adlı exec yalnızca adı yazılarak çalıştırılır"};
inline constexpr Sentence no_comments{"tyler has no comments, so '{0}' starts none",
                                      "tyler dilinde yorum yoktur; '{0}' de yorum başlatmaz"};
inline constexpr Sentence no_assignment{
    "tyler has no '{0}'; 'l' gives a name to one value or several",
    "tyler dilinde '{0}' yoktur; bir ya da birkaç değere 'l' ile ad verilir"};
inline constexpr Sentence no_such_thing{"tyler has no '{0}'", "tyler dilinde '{0}' yoktur"};
inline constexpr Sentence no_count{"'r' takes a list, and no count",
                                   "'r' bir sayı değil, bir liste alır"};
inline constexpr Sentence text_alone{"text is printed by 't', and needs no quotes",
                                     "metni 't' yazdırır; tırnak gerekmez"};
inline constexpr Sentence printed_quotes{
    "tyler has no quotes, so these are printed with the text",
    "tyler dilinde tırnak yoktur, bu yüzden bunlar metinle birlikte yazdırılır"};
inline constexpr Sentence sign_in_list{
    "spaces alone separate the items, so '{0}' becomes part of the list",
    "öğeleri yalnızca boşluklar ayırır, bu yüzden '{0}' de listeye girer"};
inline constexpr Sentence dollar_name{
    "a name takes no '$', so '{0}' is just that text",
    "adın önüne '$' konmaz, bu yüzden '{0}' yalnızca bir metindir"};

inline constexpr Sentence write_this{"write: {}", "şöyle yazın: {}"};
inline constexpr Sentence remove_this{"remove it", "bunu silin"};
inline constexpr Sentence define_it_first{
    "print text with 't'; an exec needs its 'e' on an earlier line",
    "metni 't' ile yazdırın; bir exec ise önceki bir satırda 'e' ile tanımlanmalı"};
inline constexpr Sentence one_text{
    "'t' prints the rest of its line as it stands, or else one name's contents",
    "'t' satırın geri kalanını olduğu gibi ya da tek bir adın içeriğini yazdırır"};
inline constexpr Sentence no_loops{
    "each 'r' on a line of its own repeats the line above once, and 'r LIST' goes through a list",
    "tek başına duran her 'r' üstündeki satırı bir kez yineler; 'r LİSTE' ise bir listeyi dolaşır"};
inline constexpr Sentence no_input{
    "values come in through --set NAME=VALUE or an earlier file, and 't NAME' prints them",
    "değerler --set AD=DEĞER ile ya da önceki bir dosyadan gelir; 't AD' onları yazdırır"};
inline constexpr Sentence no_blocks{"remove it: an exec is one command, and ends with its line",
                                    "bunu silin: bir exec tek bir komuttur ve satırıyla biter"};
inline constexpr Sentence no_conditions{
    "there are no conditions; every line runs, from top to bottom",
    "koşul yoktur; her satır yukarıdan aşağıya sırayla çalışır"};

}  // namespace polyrun::tyler::messages
