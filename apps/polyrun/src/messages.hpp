// What the command line says about itself and about a command that makes no sense. The help of an
// option or a subcommand stands with its description.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::cli::messages {

inline constexpr Sentence usage_error{"polyrun: error: {}\nSee '{} --help'.\n",
                                      "polyrun: hata: {}\nYardım için: {} --help\n"};
inline constexpr Sentence value_missing{"the value for '{}' is missing",
                                        "'{}' seçeneğinin değeri eksik"};
inline constexpr Sentence takes_no_value{"'{}' takes no value", "'{}' değer almaz"};
inline constexpr Sentence nothing_to_run{
    "nothing to run; name a FILE, or try a language line by line with 'polyrun repl --lang ID', "
    "where ID is one of {}",
    "çalıştırılacak bir şey yok; bir DOSYA verin veya 'polyrun repl --lang DİL' ile bir dili satır "
    "satır deneyin. Diller: {}"};
inline constexpr Sentence dump_over_program{
    "--dump-vars would overwrite the program '{}'; give it a JSON file or -",
    "--dump-vars, '{}' programının üzerine yazardı; ona bir JSON dosyası veya - verin"};
inline constexpr Sentence input_read_twice{"standard input (-) can be read only once",
                                           "standart girdi (-) yalnızca bir kez okunabilir"};
inline constexpr Sentence needs_language{"{} needs --lang, one of {}",
                                         "{} için --lang gerekir. Diller: {}"};
inline constexpr Sentence pass_with_set{
    "a program takes no arguments; to give it a value, use --set NAME={}",
    "programlar argüman almaz; değer vermek için --set AD={} yazın"};
inline constexpr Sentence leave_out_word{
    "leave out '{}'; a program is run by its name alone: polyrun {}",
    "'{}' sözcüğünü yazmayın; program yalnızca adıyla çalıştırılır: polyrun {}"};
inline constexpr Sentence command_first{"'{}' must come before the options: polyrun {} ...",
                                        "'{}' seçeneklerden önce gelmelidir: polyrun {} ..."};
inline constexpr Sentence needs_path{"name a file or a folder", "bir dosya veya klasör verin"};
inline constexpr Sentence takes_no_path{"this takes only options, and '{}' is none",
                                        "bu komut yalnızca seçenek alır, '{}' ise seçenek değil"};
inline constexpr Sentence not_both{"give {} or {}, not both", "{} ile {} birlikte verilemez"};

// For `polyrun test`.
inline constexpr Sentence a_positive_number{"a whole number from 1",
                                            "1 veya daha büyük bir tam sayı"};
inline constexpr Sentence a_shard{"I/N with I from 1 to N, such as 2/4",
                                  "2/4 gibi bir I/N (I, 1 ile N arasında)"};
inline constexpr Sentence unknown_language{"there is no language '{}'; --lang takes one of {}",
                                           "'{}' diye bir dil yok. --lang için diller: {}"};
inline constexpr Sentence not_for_runner{
    "{} is an option of polyrun's own runs; if the other interpreter has it, put it inside "
    "--runner",
    "{} yalnızca polyrun'ın kendi çalıştırmaları içindir; öteki yorumlayıcıda da varsa --runner "
    "içine yazın"};
inline constexpr Sentence own_file_unknown{
    "cannot find polyrun's own file, since /proc is not mounted",
    "/proc bağlı olmadığından polyrun kendi dosyasını bulamıyor"};

// The page that `polyrun --help` prints. It takes the commands, the options and the examples.
inline constexpr Sentence help_page{
    R"(Runs programs in several small languages, alone or together.

Usage:
{}Each subcommand has a --help of its own.
{}
Examples:
{}
Exit status: 0 success, 1 the program failed, 2 bad usage or an unreadable file,
3 a limit was passed.
)",
    R"(Birkaç küçük dilde yazılmış programları tek başına veya birlikte çalıştırır.

Kullanım:
{}Her alt komutun kendi --help sayfası vardır.
{}
Örnekler:
{}
Çıkış durumu: 0 başarı, 1 program hata verdi, 2 yanlış kullanım veya okunamayan dosya,
3 bir sınır aşıldı.
)"};
inline constexpr Sentence files_operands{"[OPTION]... FILE...", "[SEÇENEK]... DOSYA..."};
inline constexpr Sentence files_summary{"run the files in order; - is standard input",
                                        "dosyaları sırayla çalıştırır; - standart girdidir"};
inline constexpr Sentence snippet_operands{"--lang ID -e CODE", "--lang DİL -e KOD"};
inline constexpr Sentence snippet_summary{"run a snippet", "bir kod parçasını çalıştırır"};
inline constexpr Sentence example_program{"main", "ana"};
inline constexpr Sentence example_settings{"settings", "ayarlar"};
inline constexpr Sentence example_run{"run a program", "bir programı çalıştırır"};
inline constexpr Sentence example_trace{"watch it step by step", "onu adım adım gösterir"};
inline constexpr Sentence example_set{"pass variables along", "değişkenleri aktarır"};
inline constexpr Sentence example_dump{"read the variables as JSON",
                                       "değişkenleri JSON olarak verir"};
inline constexpr Sentence example_limits{"keep a program in bounds", "bir programa sınır koyar"};

// The headings of --list-langs.
inline constexpr Sentence id_column{"ID", "KİMLİK"};
inline constexpr Sentence aliases_column{"ALIASES", "TAKMA ADLAR"};
inline constexpr Sentence extensions_column{"EXTENSIONS", "UZANTILAR"};
inline constexpr Sentence language_column{"LANGUAGE", "DİL"};

}  // namespace polyrun::cli::messages
