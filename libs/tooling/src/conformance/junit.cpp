#include "conformance/junit.hpp"

#include <cmath>
#include <filesystem>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

/// `text` must be printable UTF-8 already, line breaks aside.
std::string xml_text(std::string_view text) {
  std::string xml;
  for (std::size_t offset = 0; offset < text.size();) {
    const unicode::Character character = unicode::character_at(text, offset);
    switch (character.code) {
      case '&': xml += "&amp;"; break;
      case '<': xml += "&lt;"; break;
      case '>': xml += "&gt;"; break;
      case '"': xml += "&quot;"; break;
      // Valid in UTF-8, but not in XML.
      case 0xFFFE: xml += "\\ufffe"; break;
      case 0xFFFF: xml += "\\uffff"; break;
      default: xml += text.substr(offset, character.size);
    }
    offset += character.size;
  }
  return xml;
}

std::string seconds_text(double seconds) {
  NumberBuffer buffer;
  return std::string(format_float(std::round(seconds * 1000) / 1000, buffer));
}

/// Jenkins takes the dots of a class name for separators, so `.` and `..` must not get into one.
std::string class_name(const std::string& path) {
  std::filesystem::path name;
  for (const auto& part : std::filesystem::path(path).lexically_normal()) {
    if (!part.empty() && part != "." && part != "..") name /= part;
  }
  if (name.empty()) name = name_of(os::real_path(path));
  return name.empty() ? "polyrun" : name.string();
}

/// With --cases, a program is a class with a test for each case. Otherwise a folder is.
std::string case_element(const CaseResult& result) {
  const TestCase& test = *result.test;
  const bool is_shared = !test.name.empty();
  const std::string start =
      fill(R"(    <testcase classname="{}" name="{}" time="{}")",
           {xml_text(escaped(class_name(is_shared ? test.program : folder_of(test.program) + "."))),
            xml_text(escaped(is_shared ? test.name : name_of(test.program))),
            seconds_text(result.seconds)});
  if (!result.has_failed()) return start + "/>\n";
  return fill("{}>\n      <failure message=\"{}\">{}</failure>\n    </testcase>\n",
              {start, xml_text(result.reason), xml_text(result.details)});
}

std::string fault_element(const Error& fault) {
  return fill(R"(    <testcase classname="polyrun" name="{0}" time="0">
      <error message="{0}"/>
    </testcase>
)",
              {xml_text(escaped(fault.what()))});
}

}  // namespace

std::string junit_report(Results results, std::span<const Error> faults) {
  std::string cases;
  double seconds = 0;
  for (const CaseResult& result : results) {
    cases += case_element(result);
    seconds += result.seconds;
  }
  for (const Error& fault : faults) cases += fault_element(fault);
  const std::string totals =
      fill(R"(name="polyrun" tests="{}" failures="{}" errors="{}" time="{}")",
           {std::to_string(results.size() + faults.size()), std::to_string(count_failures(results)),
            std::to_string(faults.size()), seconds_text(seconds)});
  return fill(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0}>
{1}  </testsuite>
</testsuites>
)",
              {totals, cases});
}

}  // namespace polyrun::tooling
