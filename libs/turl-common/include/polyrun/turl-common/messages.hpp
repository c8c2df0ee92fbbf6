// The shape of a catalogue entry, and the sentences that both Turls say in the same words.
// Tools match on the names of errors, so those are the same in every locale.
#pragma once

#include <string_view>

#include "polyrun/core/sentence.hpp"

namespace polyrun::turl {

struct Message {
  std::string_view name;
  Sentence text;
  /// Shown unless there is something more specific to say.
  Sentence hint = {};
};

namespace say {

inline constexpr std::string_view syntax_error = "Syntax Error";

inline constexpr Message curly_quote{
    syntax_error,
    {"{0} is a curly quote", "{0} kıvrık bir tırnak"},
    {"type the straight quote \" in its place", "yerine düz tırnak (\") yazın"}};
inline constexpr Message unreachable{
    "Unreachable Code", {"this command can never run", "bu komut hiçbir zaman çalışmaz"}};

inline constexpr Sentence no_such_command{"there is no command '{0}'", "'{0}' diye bir komut yok"};
inline constexpr Sentence name_must_follow{"a name must follow '{0}'",
                                           "'{0}' sözcüğünden sonra bir ad gelmeli"};
inline constexpr Sentence divides_by_zero{"division by zero", "sıfıra bölme"};
inline constexpr Sentence spacing_hint{"an operator needs a space on each side",
                                       "işlecin iki yanında da boşluk olmalı"};
inline constexpr Sentence did_you_mean{"did you mean '{0}'?", "'{0}' mı demek istediniz?"};

// Why a name is missing.
inline constexpr Sentence not_now{
    "its '{0}' has not run at this point, or it has been deleted since",
    "'{0}' komutu henüz çalışmadı ya da değişken sonradan silindi"};
inline constexpr Sentence formless{"{2} has no type for the {1} that '{0}' holds",
                                   "'{0}' adının tuttuğu değer için {2} dilinde bir tür yok"};
inline constexpr Sentence other_type{"'{0}' is a {1}", "'{0}' adının türü {1}"};

}  // namespace say
}  // namespace polyrun::turl
