#include "polyrun/core/render.hpp"

#include <algorithm>
#include <memory>

#include "messages.hpp"
#include "plain_form.hpp"
#include "polyrun/core/correction.hpp"
#include "polyrun/core/json.hpp"
#include "polyrun/core/registry.hpp"
#include "polyrun/core/unicode.hpp"
#include "snippet.hpp"
#include "utf8.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;

/// Frontends quote by `excerpt`; this bound is for one that forgets.
constexpr std::size_t longest_message = 4000;
constexpr std::size_t trace_change_column = 56;

std::string bounded(std::string_view text) {
  if (text.size() <= longest_message) return std::string(text);
  return std::string(text.substr(0, unicode::character_start(text, longest_message))) + "...";
}

template <typename Transform>
Diagnostic with_texts(Diagnostic diagnostic, Transform transform) {
  for (std::string* text : {&diagnostic.name, &diagnostic.message, &diagnostic.hint}) {
    *text = transform(*text);
  }
  for (CallSite& call : diagnostic.traceback.calls) call.callee = transform(call.callee);
  return diagnostic;
}

std::string escaped_by_line(std::string_view text) {
  std::string result;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos;) {
    result += escaped(text.substr(0, end)) + '\n';
    text.remove_prefix(end + 1);
  }
  return result + escaped(text);
}

std::string place_text(const Location& location) {
  if (!location.source) return "polyrun";
  const Position position = location.source->position(location.span.begin);
  return escaped(location.source->name()) + ':' + std::to_string(position.line) + ':' +
         std::to_string(position.column);
}

/// Plain forms have no place for an edit, so their hint gives the corrected line.
std::string hint_with_correction(const Diagnostic& diagnostic, Locale locale) {
  if (!diagnostic.edit || !diagnostic.location.source) return diagnostic.hint;
  const std::string line = corrected_line(*diagnostic.location.source, *diagnostic.edit);
  if (line.empty() || diagnostic.hint.find(line) != std::string::npos) return diagnostic.hint;
  const char* gap = diagnostic.hint.empty() ? "" : diagnostic.hint.ends_with('?') ? " " : "; ";
  return diagnostic.hint + gap + say::corrected_label(locale) + ": " + line;
}

class RichText {
 public:
  RichText(const Diagnostic& diagnostic, Locale locale, bool colour)
      : diagnostic_(diagnostic), locale_(locale), colour_(colour) {
    if (const SourcePtr& source = diagnostic.location.source) {
      line_ = source->position(diagnostic.location.span.begin).line;
      if (diagnostic.edit) corrected_ = corrected_lines(*source, *diagnostic.edit);
      const std::uint32_t last = corrected_ ? corrected_->first_line + corrected_count() - 1 : 0;
      margin_width_ = std::to_string(std::max(line_, last)).size();
    }
  }

  std::string text() const { return heading() + source_lines() + calls() + hint() + correction(); }

 private:
  static constexpr std::string_view bold = "1";
  static constexpr std::string_view red = "1;31";
  static constexpr std::string_view yellow = "1;33";
  static constexpr std::string_view blue = "1;34";
  static constexpr std::string_view cyan = "1;36";
  static constexpr std::string_view green = "1;32";
  static constexpr std::uint32_t most_corrected_lines = 8;

  bool is_error() const { return diagnostic_.severity == Severity::Error; }
  std::string_view accent() const { return is_error() ? red : yellow; }

  std::string paint(std::string_view style, const std::string& text) const {
    return colour_ ? "\x1B[" + std::string(style) + 'm' + text + "\x1B[0m" : text;
  }

  std::string margin(std::string_view sign) const {
    return std::string(margin_width_, ' ') + paint(blue, std::string(sign));
  }

  std::string numbered(std::uint32_t line, const std::string& text) const {
    const std::string number = std::to_string(line);
    return std::string(margin_width_ - number.size(), ' ') + paint(blue, number + " |") + ' ' +
           text + '\n';
  }

  std::string underline(const Snippet& snippet, char mark, std::string_view style) const {
    const std::string marker(std::max<std::size_t>(snippet.width, 1), mark);
    return margin(" |") + std::string(snippet.indent + 1, ' ') + paint(style, marker) + '\n';
  }

  std::string heading() const {
    const auto& label = is_error() ? say::error_label : say::warning_label;
    return paint(accent(), label(locale_) + ": " + diagnostic_.name) +
           paint(bold, ": " + diagnostic_.message) + '\n';
  }

  std::string source_lines() const {
    if (!diagnostic_.location.source) return {};
    const Snippet snippet = snippet_at(diagnostic_.location);
    return margin("-->") + ' ' + place_text(diagnostic_.location) + '\n' + margin(" |") + '\n' +
           numbered(line_, snippet.text) + underline(snippet, '^', accent());
  }

  /// Innermost first, so that they read outward from the marked place.
  std::string calls() const {
    const Traceback& traceback = diagnostic_.traceback;
    std::string lines;
    for (std::size_t i = traceback.calls.size(); i-- > 0;) {
      const CallSite& call = traceback.calls[i];
      lines += note(say::called_at(locale_, {call.callee, place_text(call.location)}));
      if (i == Traceback::kept_at_each_end && traceback.omitted > 0) {
        lines += note(say::calls_omitted(locale_, {std::to_string(traceback.omitted)}));
      }
    }
    return lines;
  }

  std::string hint() const {
    const std::string label = paint(cyan, say::hint_label(locale_) + ':') + ' ';
    const std::string& hint = diagnostic_.hint;
    if (!corrected_) return hint.empty() ? "" : note(label + hint);
    // A hint that ends by quoting the corrected line leads into it instead.
    const Span first = corrected_->text->line_span(1);
    std::string_view line = corrected_->text->text(first);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    for (const std::string& quoted : {" `" + std::string(line) + '`', ' ' + std::string(line)}) {
      if (hint.ends_with(':' + quoted))
        return note(label + hint.substr(0, hint.size() - quoted.size()));
    }
    return (hint.empty() ? "" : note(label + hint)) +
           note(paint(green, say::corrected_label(locale_) + ':'));
  }

  std::uint32_t corrected_count() const {
    return std::min(corrected_->text->line_count(), most_corrected_lines);
  }

  /// The user's own lines with the edit made, and what is new in them underlined.
  std::string correction() const {
    if (!corrected_) return {};
    const auto& [text, first_line, changed] = *corrected_;
    std::string lines;
    for (std::uint32_t line = 1; line <= corrected_count(); ++line) {
      const Span whole = text->line_span(line);
      const Span part = {std::clamp(changed.begin, whole.begin, whole.end),
                         std::clamp(changed.end, whole.begin, whole.end)};
      const Snippet snippet = snippet_at({text, part});
      lines += numbered(first_line + line - 1, snippet.text);
      if (snippet.width > 0) lines += underline(snippet, '~', green);
    }
    return lines;
  }

  std::string note(const std::string& text) const { return margin(" =") + ' ' + text + '\n'; }

  const Diagnostic& diagnostic_;
  Locale locale_;
  bool colour_;
  std::uint32_t line_ = 0;
  std::optional<CorrectedLines> corrected_;
  std::size_t margin_width_ = 0;
};

}  // namespace

// Editors and CI logs look for the English words `error` and `warning`, whatever the locale.
std::string standard_plain_text(const Diagnostic& diagnostic, Locale locale) {
  std::string text = place_text(diagnostic.location);
  text += diagnostic.severity == Severity::Error ? ": error: " : ": warning: ";
  text += diagnostic.name + ": " + diagnostic.message + '\n';
  if (!diagnostic.hint.empty()) {
    text += "  " + say::hint_label(locale) + ": " + diagnostic.hint + '\n';
  }
  return text;
}

std::string render(const Diagnostic& diagnostic, const Registry& registry,
                   const RenderOptions& options) {
  Diagnostic shown = with_texts(diagnostic, bounded);
  if (options.format == DiagnosticFormat::Json) return to_json(shown) + '\n';

  shown = with_texts(std::move(shown), escaped);
  const auto frontends = registry.named(diagnostic.language);
  const Frontend* frontend = frontends.empty() ? nullptr : frontends.front();
  const Locale locale =
      options.messages.value_or(frontend ? frontend->info().locale : Locale::English);
  if (options.format == DiagnosticFormat::Rich) {
    return RichText(shown, locale, options.colour).text();
  }
  shown.hint = hint_with_correction(shown, locale);
  return frontend ? escaped_by_line(frontend->plain_text(shown, locale))
                  : standard_plain_text(shown, locale);
}

std::string render_step(const Location& step, std::string_view change) {
  const std::size_t indent = std::min(change.find_first_not_of(' '), change.size());
  std::string text = std::string(indent, ' ') + place_text(step) + ':';
  change.remove_prefix(indent);
  if (step.source) {
    const std::string line = snippet_at(step).text;
    text += ' ' + line.substr(std::min(line.find_first_not_of(' '), line.size()));
  }
  if (!change.empty()) {
    const std::size_t width = unicode::display_width(text);
    text.append(std::max(width, trace_change_column) - width, ' ');
    text += " | " + std::string(indent, ' ') + escaped(bounded(change));
  }
  return text + '\n';
}

}  // namespace polyrun
