// Everything the tools say for themselves.
#pragma once

#include <string_view>

#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::messages {

using Text = std::string_view;

inline constexpr Text usage_error = "Usage Error";

inline constexpr Sentence no_programs{"there are no programs in '{}'", "'{}' içinde program yok"};
inline constexpr Sentence language_needed{"say which language with --lang: one of {}",
                                          "dili --lang ile belirtin; şunlardan biri olmalı: {}"};
inline constexpr Sentence no_formatter{"{} has no formatter", "{} için biçimlendirici yok"};
inline constexpr Sentence cannot_rewrite{
    "--write needs a regular file, and '{}' is not one",
    "--write bir dosya ister, ama '{}' sıradan bir dosya değil"};
inline constexpr Sentence cannot_encode{"the result has no form in {}",
                                        "sonuç {} kodlamasıyla yazılamıyor"};
inline constexpr Sentence not_formatted{"{}: not formatted\n", "{}: biçimlendirilmemiş\n"};

inline constexpr Text bad_header = "a message needs a Content-Length of at most 1 GiB";
inline constexpr Text not_json = "the message is not JSON, or is nested too deeply";
inline constexpr Text not_a_request = "the message is not a request or a notification";
inline constexpr Text not_initialised = "the server has not been initialised";
inline constexpr Text already_initialised = "the server has been initialised already";
inline constexpr Text shut_down = "the server has been shut down";
inline constexpr Text unknown_method = "there is no method '{}'";
inline constexpr Text bad_parameters = "the parameters do not fit the method: {}";
inline constexpr Text in_other_file = "{}:{}: {}";

}  // namespace polyrun::tooling::messages
