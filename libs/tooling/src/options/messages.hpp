// What is said about an option that is unknown, or whose value is refused.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::option_messages {

inline constexpr Sentence unknown{"there is no option '{}'", "'{}' diye bir seçenek yok"};
inline constexpr Sentence unknown_but_near{"there is no option '{}'; did you mean '{}'?",
                                           "'{}' diye bir seçenek yok; '{}' mi demek istediniz?"};
inline constexpr Sentence bad_value{"--{0} takes {1}, not '{2}'",
                                    "--{0} için '{2}' olmaz; beklenen: {1}"};

// What an option takes, to go into `bad_value`.
inline constexpr Sentence a_count{"a whole number from 0 to 2^64-1",
                                  "0 ile 2^64-1 arasında bir tam sayı"};
inline constexpr Sentence a_size{"a size such as 4096, 512K, 64M or 2G",
                                 "4096, 512K, 64M veya 2G gibi bir boyut"};
inline constexpr Sentence some_seconds{"a number of seconds above 0, such as 2 or 0.5",
                                       "saniye olarak, 2 veya 0.5 gibi, 0'dan büyük bir sayı"};
inline constexpr Sentence an_assignment{"NAME=VALUE, with no space in the name",
                                        "AD=DEĞER (adda boşluk olmadan)"};
inline constexpr Sentence a_path{"the name of a file or a folder", "bir dosya veya klasör adı"};
inline constexpr Sentence a_file_or_dash{"a file's name, or -", "bir dosya adı veya -"};
inline constexpr Sentence a_language{"a language's id or alias",
                                     "bir dilin kimliği veya takma adı"};
inline constexpr Sentence an_encoding{"an encoding such as utf-8, utf-16le or windows-1254",
                                      "utf-8, utf-16le veya windows-1254 gibi bir kodlama"};
inline constexpr Sentence one_of{"{} or {}", "{} veya {}"};

}  // namespace polyrun::tooling::option_messages
