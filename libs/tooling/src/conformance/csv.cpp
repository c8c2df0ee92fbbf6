#include "conformance/csv.hpp"

#include <map>
#include <set>

#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

/// Without it, Excel reads the file in the system's code page.
constexpr std::string_view csv_byte_order_mark = "\uFEFF";

/// Students choose their files' names, so no name may become a formula or spill into another cell.
std::string text_cell(std::string_view name) {
  std::string text = unicode::to_nfc(escaped(name));
  const std::size_t first = text.find_first_not_of(' ');
  if (first != std::string::npos && text.find_first_of("=+-@") == first) text.insert(0, 1, '\'');
  // A spreadsheet may be set to split at semicolons or spaces too.
  if (text.find_first_of("\",; ") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char byte : text) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

std::string csv_row(Results program, const std::set<std::string>& case_names) {
  std::map<std::string, std::string> marks;
  for (const CaseResult& result : program)
    marks[result.test->name] = result.has_failed() ? '0' : '1';
  const std::size_t failed = count_failures(program);
  std::string row =
      fill("{},{},{}", {text_cell(program.front().test->program),
                        std::to_string(program.size() - failed), std::to_string(failed)});
  for (const std::string& name : case_names) row.append(",").append(marks[name]);
  return row + "\r\n";
}

}  // namespace

std::string csv_report(Results results) {
  std::set<std::string> case_names;
  for (const CaseResult& result : results) {
    if (!result.test->name.empty()) case_names.insert(result.test->name);
  }
  std::string csv = std::string(csv_byte_order_mark) + "program,passed,failed";
  for (const std::string& name : case_names) csv.append(",").append(text_cell(name));
  csv += "\r\n";
  for (const Results program : by_program(results)) csv += csv_row(program, case_names);
  return csv;
}

}  // namespace polyrun::tooling
