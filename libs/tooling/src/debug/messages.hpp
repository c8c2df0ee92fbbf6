// Everything the debugger says, in English and in Turkish.
#pragma once

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::debug::say {

// Headings.
inline constexpr Sentence locals{"Locals", "Yerel değişkenler"};
inline constexpr Sentence globals{"Globals", "Genel değişkenler"};
inline constexpr Sentence block{"Block {}", "Blok {}"};
inline constexpr Sentence stack{"Stack", "Küme"};
inline constexpr Sentence waiting{"Waiting operators", "Bekleyen işleçler"};
inline constexpr Sentence given{"Set at launch", "Başlangıçta verilenler"};

// The console.
inline constexpr Sentence input_wanted{
    "The program is waiting for input. Type a line here, or ^D to end the input.\n",
    "Program girdi bekliyor. Buraya bir satır, ya da girdiyi bitirmek için ^D yazın.\n"};
inline constexpr Sentence bad_condition{
    "The breakpoint at line {} is passed over while its condition '{}' fails: {}\n",
    "{}. satırdaki kesme noktası, '{}' koşulu hata verdiği sürece atlanıyor: {}\n"};

// Breakpoints.
inline constexpr Sentence no_step_here{"nothing runs on this line or below it",
                                       "bu satırda ve altında çalışan bir şey yok"};

// Expressions.
inline constexpr Sentence not_understood{
    "'{}' is neither a variable that exists here nor a comparison such as n > 3",
    "'{}' ne burada var olan bir değişken ne de n > 3 gibi bir karşılaştırma"};

// Requests.
inline constexpr Sentence not_a_request{
    "a message must be a JSON object with the type 'request', a seq and a command",
    "ileti, türü 'request' olan, seq ve command içeren bir JSON nesnesi olmalı"};
inline constexpr Sentence unknown_request{"there is no request '{}'", "'{}' diye bir istek yok"};
inline constexpr Sentence missing_argument{"the argument '{}' is missing", "'{}' değeri eksik"};
inline constexpr Sentence wants_text{"'{}' must be a string", "'{}' bir yazı olmalı"};
inline constexpr Sentence wants_flag{"'{}' must be true or false", "'{}' true ya da false olmalı"};
inline constexpr Sentence wants_count{"'{}' must be a whole number from 0 to 2147483647",
                                      "'{}' 0 ile 2147483647 arasında bir tam sayı olmalı"};
inline constexpr Sentence wants_list{"'{}' must be an array", "'{}' bir dizi olmalı"};
inline constexpr Sentence wants_object{"'{}' must be an object", "'{}' bir nesne olmalı"};
inline constexpr Sentence wants_granularity{"'granularity' must be 'line' or 'word'",
                                            "'granularity' 'line' ya da 'word' olmalı"};
inline constexpr Sentence option_lacks_value{"the option '{}' needs a value",
                                             "'{}' seçeneği bir değer istiyor"};
inline constexpr Sentence option_takes_no_value{"the option '{}' takes no value",
                                                "'{}' seçeneği değer almaz"};
inline constexpr Sentence option_unsuitable{"the option '{}' cannot be used in the debugger",
                                            "'{}' seçeneği hata ayıklayıcıda kullanılamaz"};
inline constexpr Sentence already_launched{"a program has been launched already",
                                           "zaten bir program başlatıldı"};
inline constexpr Sentence not_stopped{"the program is not stopped at a step",
                                      "program bir adımda durmuş değil"};
inline constexpr Sentence not_running{"no program is running", "çalışan bir program yok"};
inline constexpr Sentence not_at_error{"the program is not stopped at an error",
                                       "program bir hatada durmuş değil"};
inline constexpr Sentence input_closed{"the program's input has ended", "programın girdisi bitti"};
inline constexpr Sentence stale_frame{"there is no frame {} at this stop",
                                      "bu durakta {} numaralı bir çerçeve yok"};
inline constexpr Sentence stale_variable{"there is no variable reference {} at this stop",
                                         "bu durakta {} numaralı bir değişken yok"};
inline constexpr Sentence replay_differs{
    "the run could not be repeated up to this step; a file that it reads may have changed",
    "çalışma bu adıma kadar yinelenemedi; okuduğu bir dosya değişmiş olabilir"};

}  // namespace polyrun::tooling::debug::say
