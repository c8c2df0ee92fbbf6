// Everything tyler says to its users.
#pragma once

#include <array>
#include <string_view>

#include "polyrun/core/frontend.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::tyler::messages {

using Text = std::string_view;

inline constexpr std::array<Keyword, 5> keywords{{
    {"t",
     "`t TEXT` prints a line. Given one name, it prints that list's items or that exec's code."},
    {"y", "`y TEXT` prints what `t` would, in capitals."},
    {"l", "`l NAME ITEM...` makes a list. An item may name another list or an exec."},
    {"e", "`e NAME COMMAND` stores a command. From then on, a line that says NAME runs it."},
    {"r",
     "`r` alone runs the line above again. `r LIST` goes through a list, printing its values and "
     "running its execs."},
}};

inline constexpr Text unknown_command = "Unknown Command";
inline constexpr Text missing_operand = "Missing Operand";
inline constexpr Text unexpected_arguments = "Unexpected Arguments";
inline constexpr Text reserved_name = "Reserved Name";
inline constexpr Text not_a_list = "Not A List";
inline constexpr Text nothing_to_repeat = "Nothing To Repeat";
inline constexpr Text limit_exceeded = "Limit Exceeded";
inline constexpr Text ignored_words = "Ignored Words";
inline constexpr Text unreachable_code = "Unreachable Code";
inline constexpr Text compat_difference = "Compat Difference";

inline constexpr Text no_such_exec = "'{}' is neither a command nor an exec";
inline constexpr Text command_in_capitals = "commands are lower case: write '{}', not '{}'";
inline constexpr Text list_is_no_command = "'{}' is a list, which cannot stand as a command";
inline constexpr Text no_such_list = "there is no list named '{}'";
inline constexpr Text exec_is_no_list = "'{}' is an exec, and 'r' goes through lists only";
inline constexpr Sentence exec_takes_no_arguments{
    "the exec '{}' takes no arguments; set a variable that it reads instead",
    "'{}' bir exec olduğundan argüman almaz; bunun yerine okuduğu bir değişkene değer verin"};
inline constexpr Text list_needs_name = "'l' needs a name for the list";
inline constexpr Text exec_needs_name = "'e' needs a name and a command to store";
inline constexpr Text exec_needs_code = "the exec '{}' needs a command to store";
inline constexpr Text name_is_command = "'{}' is a command, so it cannot name an exec";
inline constexpr Text no_line_above = "'r' repeats the line above it, and there is none";
inline constexpr Text nests_too_deeply = "this nests execs and lists deeper than --max-depth ({})";
inline constexpr Text words_after_exec = "an exec takes no arguments, so these words do nothing";
inline constexpr Text words_after_list = "'r' takes one list, so these words do nothing";
inline constexpr Text replaced_at_once = "'{}' is defined again on the next line, before any use";
inline constexpr Text would_fail = "{}; this exec would fail if it were run";
inline constexpr Text layout_differs =
    "--compat prints '{}' in the original's layout, under its name";

inline constexpr Text did_you_mean = "did you mean '{}'?";
inline constexpr Text walk_it = "write 'r {0}' to go through it, or 't {0}' to print it";
inline constexpr Text call_it = "write '{}' alone to run it";
inline constexpr Text no_comments = "tyler has no comments";
inline constexpr Text list_example = "for example: l pets cat dog";
inline constexpr Text exec_example = "for example: e greet t hello";
inline constexpr Text has_no_form = "'{}' holds a {} from outside, which tyler has no form for";
inline constexpr Text list_has_no_form =
    "'{}' holds a list from outside whose items are not all plain values";
inline constexpr Text calls_itself = "an exec that calls itself never ends";

}  // namespace polyrun::tyler::messages
