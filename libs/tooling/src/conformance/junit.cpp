#include "conformance/junit.hpp"

#include <cmath>

#include "polyrun/core/number_text.hpp"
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

std::string case_element(const CaseResult& result) {
  const std::size_t slash = result.path.rfind('/');
  const std::string folder = slash == std::string::npos ? "." : result.path.substr(0, slash);
  const std::string start =
      fill(R"(    <testcase classname="{}" name="{}" time="{}")",
           {xml_text(escaped(folder)), xml_text(escaped(result.path.substr(slash + 1))),
            seconds_text(result.seconds)});
  if (result.outcome != CaseResult::Outcome::Failed) return start + "/>\n";
  return fill("{}>\n      <failure message=\"{}\">{}</failure>\n    </testcase>\n",
              {start, xml_text(result.reason), xml_text(result.details)});
}

}  // namespace

std::string junit_report(std::span<const CaseResult> results) {
  std::string cases;
  std::size_t failures = 0;
  double seconds = 0;
  for (const CaseResult& result : results) {
    cases += case_element(result);
    failures += result.outcome == CaseResult::Outcome::Failed ? 1 : 0;
    seconds += result.seconds;
  }
  const std::string totals =
      fill(R"(name="polyrun" tests="{}" failures="{}" errors="0" time="{}")",
           {std::to_string(results.size()), std::to_string(failures), seconds_text(seconds)});
  return fill(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0}>
{1}  </testsuite>
</testsuites>
)",
              {totals, cases});
}

}  // namespace polyrun::tooling
