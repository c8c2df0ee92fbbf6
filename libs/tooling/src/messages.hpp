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

inline constexpr Text failed_case = "FAIL {}: {}\n";
inline constexpr Text updated_case = "UPDATED {}\n";
inline constexpr Text tally = "{} passed, {} failed\n";
inline constexpr Text no_cases =
    "no case found: a case is a program with its expected output beside it, in NAME.out\n";
inline constexpr Text no_cases_chosen =
    "no case found: --filter and --shard leave none of the {}\n";
inline constexpr Text orphan_expectation =
    "note: '{}' has no program of its name, so it is no case\n";
inline constexpr Text no_expectation = "there is no '{}'; --update would write it";
inline constexpr Text bad_exit_file = "'{}' must hold one number from 0 to 255";
inline constexpr Text cannot_start = "cannot start the program: {}";
inline constexpr Text timed_out = "timed out after {} s";
inline constexpr Text too_much_output = "stopped for printing more than {} bytes";
inline constexpr Text killed = "ended by signal {}";
inline constexpr Text stdout_differs = "stdout differs";
inline constexpr Text stderr_differs = "stderr differs";
inline constexpr Text exit_differs = "exit status {}, expected {}";
inline constexpr Text diff_heading = "--- {}\n+++ {}\n";
inline constexpr Text actual_stdout = "actual stdout";
inline constexpr Text actual_stderr = "actual stderr";
inline constexpr Text diff_place = "@@ line {} @@\n";
inline constexpr Text diff_no_line_end = "\\ no line break at the end\n";
inline constexpr Text diff_cut = "... and more\n";
inline constexpr Text stderr_heading = "stderr:\n";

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
