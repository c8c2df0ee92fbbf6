// Every sentence that Turl v2 says about a program. `{0}` is the word, name or text concerned;
// in a hint, `{1}` is the same as a program would write it, in quotes if it needs them.
#pragma once

#include <string_view>

namespace polyrun::turl_v2 {

struct Message {
  std::string_view name;
  std::string_view text;
  /// Shown unless there is something more specific to say.
  std::string_view hint = {};
};

namespace say {

inline constexpr std::string_view low_operand_count = "Low Operand Count";
inline constexpr std::string_view number_math_error = "Number Math Error";
inline constexpr std::string_view string_math_error = "String Math Error";
inline constexpr std::string_view compat_difference = "Compat Difference";

// Commands that are cut short or unknown.
inline constexpr Message unknown_command{low_operand_count, "there is no command '{0}'",
                                         "the commands are create, delete, number, string, print, "
                                         "output, input, if, mark, goto and end"};
inline constexpr Message short_create{low_operand_count, "'create' needs a type and a name",
                                      "for example: create number count"};
inline constexpr Message short_delete{low_operand_count, "'delete' needs a type and a name",
                                      "for example: delete number count"};
inline constexpr Message short_input{low_operand_count, "'input' needs a type and a name",
                                     "for example: input number count"};
inline constexpr Message short_goto{low_operand_count,
                                    "'goto' needs 'mark', 'line' or 'offset', and then a target",
                                    "for example: goto mark top"};
inline constexpr Message short_mark{low_operand_count, "'mark' needs a name",
                                    "for example: mark top"};
inline constexpr Message short_assignment{low_operand_count,
                                          "an assignment needs a name, an operator and a value",
                                          "for example: number count += value 1"};
inline constexpr Message short_if{low_operand_count,
                                  "'if' needs a comparison, and a command on the same line",
                                  "for example: if number count > value 9 goto mark done"};
inline constexpr Message missing_name{low_operand_count, "a name must follow '{0}'"};
inline constexpr Message guarded_mark{low_operand_count,
                                      "a mark names a place, so it cannot depend on an 'if'",
                                      "to jump there, write 'goto mark'"};

// Words out of place.
inline constexpr std::string_view literal_hint = "to use the word itself, write: value {0}";
inline constexpr Message invalid_print_type{
    "Invalid Print Type", "expected 'value', 'number' or 'string', but found '{0}'", literal_hint};
inline constexpr Message invalid_if_type{
    "Invalid If Type", "expected 'value', 'number' or 'string', but found '{0}'", literal_hint};
inline constexpr Message invalid_comparison{"Invalid If Type",
                                            "expected one of = != < <= > >=, but found '{0}'"};
inline constexpr Message invalid_create_type{
    "Invalid Create Type", "only a 'number' or a 'string' can be created, not '{0}'"};
inline constexpr Message invalid_delete_type{
    "Invalid Delete Type", "only a 'number' or a 'string' can be deleted, not '{0}'"};
inline constexpr Message invalid_input_type{"Invalid Input Type",
                                            "input goes into a 'number' or a 'string', not '{0}'"};
inline constexpr Message invalid_goto_type{"Invalid Goto Type",
                                           "expected 'mark', 'line' or 'offset', but found '{0}'"};
inline constexpr Message invalid_goto_target{"Invalid Goto Type",
                                             "a line or an offset must be an integer, not '{0}'",
                                             "to jump to a name, write: goto mark {0}"};
inline constexpr Message curly_quote{"Syntax Error", "{0} is a curly quote",
                                     "type the straight quote \" in its place"};

/// Bad typemath is named after the type of its target.
struct TypemathMessages {
  Message bad_assignment;
  Message bad_operator;
  Message bad_operand;
  Message unfinished;
};

inline constexpr std::string_view spacing_hint = "an operator needs a space on each side";
inline constexpr std::string_view bad_operand =
    "expected 'value', 'number', 'string' or an integer, but found '{0}'";
inline constexpr std::string_view unfinished = "the calculation stops short after '{0}'";
inline constexpr TypemathMessages number_math{
    {number_math_error, "expected one of = += -= *= /=, but found '{0}'", spacing_hint},
    {number_math_error, "expected one of + - * /, but found '{0}'", spacing_hint},
    {number_math_error, bad_operand, "to use a variable, write: number {0}"},
    {number_math_error, unfinished}};
inline constexpr TypemathMessages string_math{
    {string_math_error, "a string takes only '=' and '+=', not '{0}'"},
    {string_math_error, "strings can only be joined with '+', but found '{0}'",
     "text that holds spaces or commas needs quotes around it"},
    {string_math_error, bad_operand, literal_hint},
    {string_math_error, unfinished}};

// These take the place of a message's text or hint when the word gives the cause away.
inline constexpr std::string_view wrong_case =
    "'{0}' is in the wrong letter case; the keyword is '{1}'";
inline constexpr std::string_view other_dialect =
    "'{0}' is Turl v1, but this file is read as Turl v2";
inline constexpr std::string_view other_dialect_hint =
    "if the whole program is Turl v1, run it with --lang turl-v1 or name it .turl1";
inline constexpr std::string_view did_you_mean = "did you mean '{0}'?";
inline constexpr Message if_of_other_dialect{
    low_operand_count, "an 'if' with one operand is Turl v1, but this file is read as Turl v2",
    other_dialect_hint};

// Names.
inline constexpr Message missing_number{"Number Reference Error", "there is no number named '{0}'",
                                        "make it first, with: create number {1}"};
inline constexpr Message missing_string{"String Reference Error", "there is no string named '{0}'",
                                        "make it first, with: create string {1}"};
inline constexpr Message missing_mark{"Mark Reference Error", "there is no mark named '{0}'"};
inline constexpr Message number_exists{"Number Redeclaration", "the number '{0}' already exists",
                                       "to change it, leave out 'create'; or delete it first"};
inline constexpr Message string_exists{"String Redeclaration", "the string '{0}' already exists",
                                       number_exists.hint};
inline constexpr Message mark_exists{"Mark Redeclaration", "there is already a mark named '{0}'"};
inline constexpr std::string_view not_now =
    "its 'create' has not run at this point, or it has been deleted since";
inline constexpr std::string_view formless = "Turl v2 has no type for the {1} that '{0}' holds";
inline constexpr std::string_view other_type = "'{0}' is a {1}";

// Values.
inline constexpr Message not_a_number{number_math_error, "'{0}' is not an integer"};
inline constexpr Message number_too_large{number_math_error, "'{0}' does not fit in a number",
                                          "numbers run from -9223372036854775808 to "
                                          "9223372036854775807"};
inline constexpr Message overflow{number_math_error, "the result does not fit in a number",
                                  number_too_large.hint};
inline constexpr Message division_by_zero{number_math_error, "division by zero"};
inline constexpr Message negative_line{
    "Line Reference Error", "'{0}' leads to a line before the first", "lines count from 0"};
inline constexpr Message input_not_a_number{"Input Error",
                                            "expected an integer, but the input is '{0}'"};
inline constexpr Message input_too_large{"Input Error", "the input '{0}' does not fit in a number",
                                         number_too_large.hint};
inline constexpr Message input_ended{"Input Error", "expected an integer, but the input has ended"};

// Warnings.
inline constexpr Message unreachable{"Unreachable Code", "this command can never run"};
inline constexpr Message open_quote{"Open Quote",
                                    "this quote is not closed, so it takes the rest of the line"};
inline constexpr Message compat_goto{compat_difference,
                                     "this goto lands one line later with --compat than without",
                                     "'goto mark' means the same in both"};
inline constexpr Message compat_input{
    compat_difference, "this reads one word with --compat, and a whole line without"};
inline constexpr Message compat_number{compat_difference,
                                       "'{0}' is not an integer; only --compat reads it as one"};
inline constexpr Message compat_delete{compat_difference,
                                       "'{0}' is never created; only --compat lets it be deleted"};

// --trace.
inline constexpr std::string_view deleted = " deleted";

}  // namespace say
}  // namespace polyrun::turl_v2
