// Everything that `polyrun test` says.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::test_messages {

// Scripts read these, so they are English unless --messages says otherwise.
inline constexpr Sentence failed_case{"FAIL {}: {}\n", "KALDI {}: {}\n"};
inline constexpr Sentence updated_case{"UPDATED {}\n", "GÜNCELLENDİ {}\n"};
inline constexpr Sentence skipped{"{} skipped\n", "{} atlandı\n"};
inline constexpr Sentence tally{"{} passed, {} failed\n", "{} geçti, {} kaldı\n"};

// The command line.
inline constexpr Sentence a_command_with_braces{
    "a command with {{}} for the file, such as 'lua {{}}'",
    "'lua {{}}' gibi, dosyanın yerinde {{}} olan bir komut"};
inline constexpr Sentence a_command_with_closed_quotes{"a command whose quotes are closed",
                                                       "tırnakları kapatılmış bir komut"};
inline constexpr Sentence a_command_that_exists{"a command that is installed and may be run",
                                                "kurulu ve çalıştırılabilir bir komut"};
inline constexpr Sentence report_over_program{"{} would overwrite the program '{}'",
                                              "{}, '{}' programının üzerine yazardı"};

// The suite as a whole.
inline constexpr Sentence progress{"{}/{} done, {} failed", "{}/{} bitti, {} kaldı"};
inline constexpr Sentence no_cases{
    "no case found: a case is a program with its expected output beside it, in NAME.out\n",
    "sınama bulunamadı: sınama, beklenen çıktısı yanındaki AD.out dosyasında olan bir "
    "programdır\n"};
inline constexpr Sentence no_shared_cases{"no case found: '{}' holds no file NAME.out\n",
                                          "sınama bulunamadı: '{}' içinde AD.out dosyası yok\n"};
inline constexpr Sentence no_programs{"no program found to run the cases on\n",
                                      "sınanacak program bulunamadı\n"};
inline constexpr Sentence no_cases_chosen{
    "no case found: --filter leaves none of the {}\n",
    "sınama bulunamadı: --filter, {} sınamanın hiçbirini seçmiyor\n"};
inline constexpr Sentence orphan_expectation{
    "note: '{}' has no program of its name, so it is no case\n",
    "not: '{}' ile aynı adda bir program yok, bu yüzden sınama sayılmadı\n"};
inline constexpr Sentence orphan_side_file{
    "note: '{}' has no .out of its name, so it is no case\n",
    "not: '{}' ile aynı adda bir .out yok, bu yüzden sınama sayılmadı\n"};
inline constexpr Sentence errors_not_graded{
    "note: '{}' is not used, since --cases does not compare standard error\n",
    "not: --cases standart hatayı karşılaştırmadığı için '{}' kullanılmadı\n"};
inline constexpr Sentence unknown_submission{
    "note: '{}' is not graded, since its extension names no language\n",
    "not: uzantısı hiçbir dile ait olmadığı için '{}' değerlendirilmedi\n"};

// One case.
inline constexpr Sentence no_expectation{"there is no '{}'; --update would write it",
                                         "'{}' yok; --update onu yazar"};
inline constexpr Sentence bad_exit_file{"'{}' must hold one number from 0 to 255",
                                        "'{}' içinde 0 ile 255 arasında tek bir sayı olmalı"};
inline constexpr Sentence cannot_start{"cannot run the program: {}",
                                       "program çalıştırılamıyor: {}"};
inline constexpr Sentence timed_out{"timed out after {} s", "{} saniyede bitmedi"};
inline constexpr Sentence too_much_output{"stopped for printing more than {} bytes",
                                          "{} bayttan fazla yazdığı için durduruldu"};
inline constexpr Sentence killed{"ended by signal {}", "{} numaralı sinyalle sonlandı"};
inline constexpr Sentence stdout_differs{"stdout differs", "çıktı farklı"};
inline constexpr Sentence stderr_differs{"stderr differs", "hata çıktısı farklı"};
inline constexpr Sentence exit_differs{"exit status {}, expected {}",
                                       "çıkış durumu {}, beklenen {}"};
inline constexpr Sentence only_trailing_space{
    "hint: only the ends of lines differ, which --ignore-trailing-space forgives\n",
    "ipucu: yalnızca satır sonları farklı; --ignore-trailing-space bunu hoş görür\n"};
inline constexpr Sentence disagreement{
    "'{0}' is not updated, since '{1}' and '{2}' share it and disagree",
    "'{0}' güncellenmedi, çünkü onu paylaşan '{1}' ile '{2}' uyuşmuyor"};

// Differences.
inline constexpr Sentence actual_stdout{"actual stdout", "programın çıktısı"};
inline constexpr Sentence actual_stderr{"actual stderr", "programın hata çıktısı"};
inline constexpr Sentence diff_place{"@@ line {} @@\n", "@@ satır {} @@\n"};
inline constexpr Sentence diff_no_line_end{"\\ no line break at the end\n",
                                           "\\ en sonda satır sonu yok\n"};
inline constexpr Sentence diff_cut{"... and more\n", "... ve devamı\n"};
inline constexpr Sentence stderr_heading{"stderr:\n", "hata çıktısı:\n"};

}  // namespace polyrun::tooling::test_messages
