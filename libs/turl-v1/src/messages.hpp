// Every sentence that Turl v1 says about a program. `{0}` is the word, name or text concerned.
// A keyword between backticks is shown as the program spells it, which turl.lang may have changed.
#pragma once

#include <string_view>

namespace polyrun::turl_v1 {

struct Message {
  std::string_view name;
  std::string_view text;
  /// Shown unless there is something more specific to say.
  std::string_view hint = {};
};

namespace say {

inline constexpr std::string_view syntax_error = "Syntax Error";
inline constexpr std::string_view byte_math_error = "Byte Math Error";
inline constexpr std::string_view list_index_error = "List Index Error";
inline constexpr std::string_view input_error = "Input Error";

// Words.
inline constexpr Message open_quote{syntax_error, "this quote is not closed on its line",
                                    "for a line break inside quotes, write \\n"};
inline constexpr Message curly_quote{syntax_error, "{0} is a curly quote",
                                     "type the straight quote \" in its place"};

// Commands.
inline constexpr Message unknown_command{
    syntax_error, "there is no command '{0}'",
    "the commands are `create`, `delete`, `print`, `if`, `while`, `else`, `then`, `break`, `end`, "
    "and assignments such as: `byte` n `=` `value` 1"};
inline constexpr Message spare_word{syntax_error, "the command is complete before '{0}'",
                                    "start another on a new line, or after ';'"};
inline constexpr Message open_block{syntax_error, "this block is never closed",
                                    "end it with '`then`'"};
inline constexpr Message not_assignable{
    syntax_error, "only a byte, a string or a list's element can be assigned to"};
inline constexpr Message list_initialiser{syntax_error, "a list always starts empty",
                                          "add to it with: `list` TYPE NAME `new` `=` ..."};
inline constexpr Message misplaced_new{syntax_error,
                                       "'`new`' adds an element, so it can only stand before '`=`'",
                                       "to read the latest element, write '`last`'"};
inline constexpr Message string_arithmetic{syntax_error,
                                           "strings can only be joined with '`+`', not '{0}'"};

/// What the grammar wants next: one sentence for a wrong word, and one for none.
struct Expectation {
  Message wrong;
  Message missing;
};

inline constexpr Expectation an_operand{
    {syntax_error,
     "expected `value`, `byte`, `string`, `list`, `input` or `condition`, but found '{0}'",
     "to use the word itself, write: `value` {0}"},
    {syntax_error, "an operand must follow '{0}'", "for example: `value` 1"}};
inline constexpr Expectation a_type{
    {syntax_error, "expected '`byte`', '`string`' or '`list`', but found '{0}'"},
    {syntax_error, "'`byte`', '`string`' or '`list`' must follow '{0}'"}};
inline constexpr Expectation a_simple_type{
    {syntax_error, "expected '`byte`' or '`string`', but found '{0}'"},
    {syntax_error, "'`byte`' or '`string`' must follow '{0}'"}};
inline constexpr Expectation a_selector{
    {syntax_error, "expected `at`, `byte`, `first`, `last` or `new`, but found '{0}'"},
    {syntax_error, "`at`, `byte`, `first`, `last` or `new` must follow the list '{0}'"}};
inline constexpr Expectation a_comparison{
    {syntax_error, "expected one of `=` `!=` `<` `<=` `>` `>=`, but found '{0}'"},
    {syntax_error, "one of `=` `!=` `<` `<=` `>` `>=` must follow '{0}'"}};
inline constexpr Message missing_name{syntax_error, "a name must follow '{0}'"};
inline constexpr Message missing_literal{syntax_error, "a word or a quoted text must follow '{0}'"};
inline constexpr Message expected_equals{syntax_error, "expected '`=`', but found '{0}'",
                                         "an operator needs a space on each side"};
inline constexpr Message expected_operator{
    syntax_error, "expected one of `+` `-` `*` `/`, but found '{0}'",
    "an operator needs a space on each side, and text with spaces needs quotes"};

// These take the place of a message's text or hint when the word gives the cause away.
inline constexpr std::string_view wrong_case =
    "'{0}' is in the wrong letter case; the keyword is '{1}'";
inline constexpr std::string_view renamed = "turl.lang renames '{0}' to '{1}'";
inline constexpr std::string_view other_dialect =
    "'{0}' is Turl v2, but this file is read as Turl v1";
inline constexpr std::string_view other_dialect_hint =
    "if the whole program is Turl v2, run it with --lang turl-v2 or name it .turl2";
inline constexpr std::string_view did_you_mean = "did you mean '{0}'?";
inline constexpr Message bare_comparison{
    syntax_error, "a comparison without '`condition`' is Turl v2, but this file is read as Turl v1",
    "put '`condition`' before the left side; or, if the whole program is Turl v2, run it with "
    "--lang turl-v2"};
inline constexpr Message input_command{
    syntax_error, "'`input`' with a name is Turl v2, but this file is read as Turl v1",
    "write: `string` NAME `=` `input` `string`; or, if the whole program is Turl v2, run it with "
    "--lang turl-v2"};

// turl.lang.
inline constexpr Message malformed_renaming{
    syntax_error, "expected a keyword, '=' and its new spelling", "for example: print = say"};
inline constexpr Message unknown_keyword{syntax_error, "there is no keyword '{0}' to rename"};
inline constexpr Message renamed_twice{syntax_error, "'{0}' has been renamed already"};
inline constexpr Message spelling_clash{syntax_error,
                                        "'{1}' and '{2}' would both be spelled '{0}'"};
inline constexpr Message renaming_forbidden{
    "Usage Error", "--turl-lang names a file, but --no-imports lets no file be opened"};
inline constexpr std::string_view renaming_option_help =
    "rename Turl v1's keywords by this file, not by the turl.lang beside the program";

// Names. In the hint, `{1}` is the variable's type as a program writes it.
inline constexpr std::string_view create_hint = "make it first, with: `create` {1} {0}";
inline constexpr Message missing_byte{"Byte Reference Error", "there is no byte named '{0}'",
                                      create_hint};
inline constexpr Message missing_string{"String Reference Error", "there is no string named '{0}'",
                                        create_hint};
inline constexpr Message missing_list{"List Reference Error", "there is no {1} named '{0}'",
                                      create_hint};
inline constexpr std::string_view not_now =
    "its '`create`' has not run at this point, or it has been deleted since";
inline constexpr std::string_view formless = "Turl v1 has no type for the {1} that '{0}' holds";
inline constexpr std::string_view other_type = "'{0}' is a {1}";

// Values.
inline constexpr std::string_view byte_range = "a byte is a whole number from 0 to 255, in digits";
inline constexpr Message not_a_byte{byte_math_error, "'{0}' is not a byte", byte_range};
inline constexpr Message division_by_zero{byte_math_error, "division by zero"};
inline constexpr Message empty_list{list_index_error, "the list '{0}' is empty"};
inline constexpr Message missing_element{list_index_error, "the list '{0}' has no element {1}",
                                         "its indexes run from 0 to {2}"};
inline constexpr Message negative_index{list_index_error, "the index {0} is negative",
                                        "indexes count from 0"};
inline constexpr Message input_not_a_byte{input_error, "expected a byte, but the input is '{0}'",
                                          byte_range};
inline constexpr Message input_ended{input_error, "expected a byte, but the input has ended"};

// Warnings.
inline constexpr Message unreachable{"Unreachable Code", "this command can never run"};

// --trace.
inline constexpr std::string_view deleted = " deleted";
inline constexpr std::string_view now_empty = " is empty";

}  // namespace say
}  // namespace polyrun::turl_v1
