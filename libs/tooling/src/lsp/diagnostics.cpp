#include "lsp/diagnostics.hpp"

#include <algorithm>

#include "lsp/messages.hpp"
#include "polyrun/core/correction.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling::lsp {
namespace {

/// An error in an imported file shows at the last place in this one that led there, or at its top.
void place_foreign(Analysis& program, const Diagnostic& diagnostic, Json& item) {
  for (const CallSite& call : diagnostic.traceback.calls) {
    if (program.is_here(call.location)) item["range"] = program.range_of(call.location);
  }
  const Location& place = diagnostic.location;
  item["relatedInformation"].push_back(
      {{"location", program.location_of(place)}, {"message", diagnostic.message}});
  item["message"] =
      fill("{}:{}: {}",
           {place.source->name(), std::to_string(place.source->position(place.span.begin).line),
            text_of(item["message"])});
}

Json diagnostic_json(Analysis& program, const Diagnostic& diagnostic) {
  const bool is_here = program.is_here(diagnostic.location);
  Json item = {
      {"range", is_here ? program.range_of(diagnostic.location) : range_json({}, {})},
      {"severity", diagnostic.severity == Severity::Error ? 1 : 2},
      {"code", diagnostic.name},
      {"source", "polyrun"},
      {"message", diagnostic.message + (diagnostic.hint.empty() ? "" : "\n") + diagnostic.hint},
  };
  if (!is_here && diagnostic.location.source) place_foreign(program, diagnostic, item);
  return item;
}

std::string trimmed_excerpt(std::string_view text) {
  constexpr std::string_view blanks = " \t\n";
  text = text.substr(0, text.find_last_not_of(blanks) + 1);
  return excerpt(text.substr(std::min(text.find_first_not_of(blanks), text.size())));
}

std::string title_of(const Source& source, const Edit& edit, Locale locale) {
  const std::string removed = trimmed_excerpt(source.text(edit.span));
  const std::string added = trimmed_excerpt(edit.replacement);
  if (added.empty() && !removed.empty()) return say::remove_text(locale, {removed});
  if (removed.empty() && edit.replacement.find('\n') != std::string::npos) {
    return say::insert_text(locale, {added});
  }
  const std::string line = corrected_line(source, edit);
  return say::change_to(locale, {line.empty() ? added : line});
}

bool asks_for_quick_fixes(const Json& params) {
  const Json& kinds = member(params, {"context", "only"});
  return kinds.empty() || std::any_of(kinds.begin(), kinds.end(),
                                      [](const Json& kind) { return kind == "quickfix"; });
}

}  // namespace

Json diagnostics(Analysis& program) {
  Json items = Json::array();
  for (const Diagnostic& diagnostic : program.check()) {
    const bool is_foreign = diagnostic.location.source && !program.is_here(diagnostic.location);
    if (is_foreign && diagnostic.severity != Severity::Error) continue;
    items.push_back(diagnostic_json(program, diagnostic));
  }
  return items;
}

Json quick_fixes(Analysis& program, const Json& params) {
  Json actions = Json::array();
  if (!asks_for_quick_fixes(params)) return actions;
  const std::uint32_t first_line = position_in(params.at("range").at("start")).line;
  const std::uint32_t last_line = position_in(params.at("range").at("end")).line;
  const PositionMap& map = program.positions(program.source());
  const auto is_in_range = [&](Span span) {
    return map.position(span.begin).line <= last_line && map.position(span.end).line >= first_line;
  };
  for (const Diagnostic& diagnostic : program.check()) {
    const std::optional<Edit>& edit = diagnostic.edit;
    if (!edit || !program.is_here(diagnostic.location)) continue;
    if (!is_in_range(diagnostic.location.span) && !is_in_range(edit->span)) continue;
    const Json change = program.text_edit({program.source(), edit->span}, edit->replacement);
    Json action = {{"title", title_of(*program.source(), *edit, program.locale())},
                   {"kind", "quickfix"},
                   {"isPreferred", true},
                   {"diagnostics", Json::array({diagnostic_json(program, diagnostic)})}};
    action["edit"]["changes"][program.uri()].push_back(change);
    actions.push_back(std::move(action));
  }
  return actions;
}

}  // namespace polyrun::tooling::lsp
