#include "plain_form.hpp"

#include "messages.hpp"

namespace polyrun::tr_lang {
namespace {

/// The tag, and the position just past the word.
std::string heading(Severity severity, const Location& location, Locale locale) {
  std::string line((severity == Severity::Error ? say::error_tag : say::warning_tag).in(locale));
  if (!location.source) return line;
  const Position end = location.source->position(location.span.end);
  return line + ' ' +
         say::place(locale, {location.source->name(), std::to_string(end.line),
                             std::to_string(end.column)});
}

}  // namespace

std::string plain_form(const Diagnostic& diagnostic, Locale locale) {
  const std::string indent = "    ";
  const Traceback& traceback = diagnostic.traceback;
  std::string text = "\n";
  for (std::size_t i = 0; i < traceback.calls.size(); ++i) {
    if (i == Traceback::kept_at_each_end && traceback.omitted > 0) {
      text += indent + say::omitted_calls(locale, {std::to_string(traceback.omitted)}) + '\n';
    }
    const CallSite& call = traceback.calls[i];
    text += heading(diagnostic.severity, call.location, locale) + ": " + call.callee + '\n';
  }
  text += heading(diagnostic.severity, diagnostic.location, locale) + '\n';
  text += indent + diagnostic.name + ": " + diagnostic.message + '\n';
  if (!diagnostic.hint.empty()) text += indent + say::hint_line(locale, {diagnostic.hint}) + '\n';
  return text;
}

}  // namespace polyrun::tr_lang
