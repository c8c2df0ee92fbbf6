// What the core itself says, in English and in Turkish. file_messages.hpp has the rest.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "polyrun/core/options.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::core_messages {

struct Sentence {
  std::string_view english;
  std::string_view turkish;

  std::string operator()(Locale locale,
                         std::initializer_list<std::string_view> arguments = {}) const {
    return fill(locale == Locale::Turkish ? turkish : english, arguments);
  }
};

// Tools match on the names of faults, so these are the same in every locale.
inline constexpr std::string_view limit_exceeded = "Limit Exceeded";
inline constexpr std::string_view cancelled = "Cancelled";
inline constexpr std::string_view input_error = "Input Error";
inline constexpr std::string_view output_error = "Output Error";
inline constexpr std::string_view file_error = "File Error";
inline constexpr std::string_view encoding_error = "Encoding Error";
inline constexpr std::string_view encoding_guessed = "Encoding Guessed";
inline constexpr std::string_view unknown_language = "Unknown Language";
inline constexpr std::string_view unknown_function = "Unknown Function";
inline constexpr std::string_view host_error = "Host Error";
inline constexpr std::string_view too_many_warnings = "Too Many Warnings";

// Limits and streams.
inline constexpr Sentence too_many_steps{"the program took more steps than --max-steps {} allows",
                                         "program --max-steps {} sınırından fazla adım attı"};
inline constexpr Sentence too_much_memory{
    "the program needs more memory than --max-memory {} allows",
    "program --max-memory {} sınırından fazla bellek istiyor"};
inline constexpr Sentence too_deep{"the program went deeper than --max-depth {} allows",
                                   "program --max-depth {} sınırından daha derine indi"};
inline constexpr Sentence too_much_output{"the program printed more than --max-output {} allows",
                                          "program --max-output {} sınırından fazla çıktı verdi"};
inline constexpr Sentence too_slow{"the program ran longer than --timeout {} allows",
                                   "program --timeout {} sınırından uzun sürdü"};
inline constexpr Sentence source_too_large{"a source with its imports may be at most {} MiB",
                                           "bir kaynak, yükledikleriyle en çok {} MiB olabilir"};
inline constexpr Sentence nested_too_deeply{"blocks and parentheses may nest at most {} deep",
                                            "en çok {} blok veya parantez iç içe olabilir"};
inline constexpr Sentence imports_too_deep{"imports may nest at most {} deep",
                                           "en çok {} yükleme iç içe olabilir"};
inline constexpr Sentence system_out_of_memory{
    "the system ran out of memory before --max-memory {} was reached",
    "--max-memory {} sınırına varılmadan sistemin belleği tükendi"};
inline constexpr Sentence run_cancelled{"the run was cancelled", "çalıştırma iptal edildi"};
inline constexpr Sentence output_closed{"nothing reads the output any more",
                                        "çıktıyı artık okuyan yok"};
inline constexpr Sentence cannot_write{"cannot write the output: {}", "çıktı yazılamıyor: {}"};
inline constexpr Sentence cannot_read_input{"cannot read the input: {}", "girdi okunamıyor: {}"};
inline constexpr Sentence no_reason{"no reason was given", "bir neden belirtilmedi"};

// The host.
inline constexpr Sentence exception_thrown{"an exception ended the run: {}",
                                           "bir istisna çalıştırmayı sonlandırdı: {}"};
inline constexpr Sentence already_running{"this context is already running a program",
                                          "bu bağlam zaten bir program çalıştırıyor"};
inline constexpr Sentence no_such_function{"there is no function named '{}'",
                                           "'{}' adında bir işlev yok"};
inline constexpr Sentence not_a_function{"'{}' is not a function that can be called",
                                         "'{}' çağrılabilecek bir işlev değil"};
inline constexpr Sentence use_another_context{"evaluate it in a second context",
                                              "ikinci bir bağlamda çalıştırın"};
inline constexpr Sentence warnings_omitted{"only the first {} warnings are shown",
                                           "yalnızca ilk {} uyarı gösteriliyor"};

// Languages.
inline constexpr Sentence no_such_language{"there is no language '{}'; --lang takes {}",
                                           "'{}' diye bir dil yok; --lang şunları alır: {}"};
inline constexpr Sentence cannot_tell_language{
    "the name '{}' does not tell its language; choose one with --lang: {}",
    "'{}' adından dili anlaşılmıyor; --lang ile birini seçin: {}"};
inline constexpr Sentence did_you_mean{"did you mean '{}'?", "'{}' mi demek istediniz?"};

// The frame around a diagnostic.
inline constexpr Sentence error_label{"error", "hata"};
inline constexpr Sentence warning_label{"warning", "uyarı"};
inline constexpr Sentence hint_label{"hint", "ipucu"};
inline constexpr Sentence corrected_label{"corrected", "düzeltilmiş hali"};
inline constexpr Sentence called_at{"in {}, called at {}", "{} içinde, çağrıldığı yer {}"};
inline constexpr Sentence calls_omitted{"... {} more calls", "... {} çağrı daha"};

}  // namespace polyrun::core_messages
