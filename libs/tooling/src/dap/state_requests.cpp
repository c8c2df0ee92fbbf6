#include "dap/state_requests.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "debug/messages.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling::dap {
namespace {

namespace say = debug::say;
using debug::Range;
using ScopeKind = Debuggee::Scope::Kind;

constexpr std::size_t page_size = debug::Inspector::page_size;
/// The most that a client gets at once by asking for it.
constexpr std::size_t largest_page = 10 * page_size;

/// The `count` after the first `skipped` of `whole`, as far as there are so many; 0 means all.
Range subrange(Range whole, std::size_t skipped, std::size_t count) {
  const std::size_t begin = whole.begin + std::min(skipped, whole.size());
  return {begin, count == 0 ? whole.end : begin + std::min(count, whole.end - begin)};
}

std::string scope_title(const debug::ScopeItem& scope, Locale locale) {
  if (!scope.contents.name.empty()) return say::block(locale, {scope.contents.name});
  switch (scope.kind) {
    case ScopeKind::Locals: return say::locals(locale);
    case ScopeKind::Globals: return say::globals(locale);
    case ScopeKind::Stack: return say::stack(locale);
    case ScopeKind::Waiting: return say::waiting(locale);
    default: return say::given(locale);
  }
}

std::string_view kind_word(ScopeKind kind) {
  switch (kind) {
    case ScopeKind::Locals: return "locals";
    case ScopeKind::Globals: return "globals";
    case ScopeKind::Stack: return "stack";
    case ScopeKind::Waiting: return "waiting";
    default: return "given";
  }
}

debug::Address address_of_part(debug::Address whole, std::size_t index) {
  whole.path.push_back(index);
  return whole;
}

}  // namespace

void StateRequests::forget_ids() {
  first_id_ += referents_.size();
  referents_.clear();
  frame_ids_.clear();
}

std::uint64_t StateRequests::id_for(Referent referent) {
  referents_.push_back(std::move(referent));
  return first_id_ + referents_.size() - 1;
}

const StateRequests::Referent* StateRequests::find(std::uint32_t id) const {
  if (id < first_id_ || id - first_id_ >= referents_.size()) return nullptr;
  return &referents_[static_cast<std::size_t>(id - first_id_)];
}

std::uint32_t StateRequests::frame_of(std::uint32_t id) const {
  const Referent* frame = find(id);
  if (frame == nullptr || frame->parts) throw UsageError(say::stale_frame, {std::to_string(id)});
  return frame->address.frame;
}

Json StateRequests::stack_trace(const Arguments& arguments) {
  const std::size_t levels = arguments.count("levels").value_or(0);
  const Range range =
      subrange({0, debugger_.frame_count()}, arguments.count("startFrame").value_or(0),
               levels == 0 ? page_size : std::min(levels, largest_page));
  frame_ids_.resize(std::max(frame_ids_.size(), range.end));
  Json frames = Json::array();
  for (const debug::FrameItem& frame : inspector_.frames(range)) {
    frames.push_back(frame_json(frame, static_cast<std::uint32_t>(range.begin + frames.size())));
  }
  return {{"stackFrames", std::move(frames)}, {"totalFrames", debugger_.frame_count()}};
}

Json StateRequests::frame_json(const debug::FrameItem& frame, std::uint32_t index) {
  if (frame_ids_[index] == 0) frame_ids_[index] = id_for({.address = {.frame = index}});
  const Source& source = *frame.location.source;
  Json json = {
      {"id", frame_ids_[index]},
      {"name", frame.name},
      {"source", {{"name", debug::file_name(source)}, {"path", os::absolute_path(source.path())}}}};
  const auto add_position = [&](const char* line_field, const char* column_field,
                                std::uint32_t offset) {
    const std::uint32_t line = source.position(offset).line;
    const std::string_view before = source.text({source.line_span(line).begin, offset});
    json[line_field] = conventions_.to_client(line);
    json[column_field] = conventions_.first_column + unicode::count_utf16_units(before);
  };
  add_position("line", "column", frame.location.span.begin);
  add_position("endLine", "endColumn", frame.location.span.end);
  return json;
}

Json StateRequests::scopes(const Arguments& arguments) {
  const std::uint32_t frame = frame_of(arguments.required_count("frameId"));
  Json scopes = Json::array();
  for (const debug::ScopeItem& scope : inspector_.scopes(frame)) {
    const debug::Item& contents = scope.contents;
    // Even an empty scope has a reference, as clients ask for the variables of each.
    const Referent referent{address_of_part({.frame = frame}, scopes.size()),
                            Range{0, contents.part_count}, contents.is_list};
    Json json = {{"name", scope_title(scope, conventions_.locale)},
                 {"kind", kind_word(scope.kind)},
                 {"variablesReference", id_for(referent)},
                 {contents.is_list ? "indexedVariables" : "namedVariables", contents.part_count},
                 {"expensive", false}};
    if (scope.kind == ScopeKind::Locals) json["presentationHint"] = "locals";
    scopes.push_back(std::move(json));
  }
  return {{"scopes", std::move(scopes)}};
}

Json StateRequests::variables(const Arguments& arguments) {
  const std::uint32_t id = arguments.required_count("variablesReference");
  const Referent* found = find(id);
  if (found == nullptr || !found->parts)
    throw UsageError(say::stale_variable, {std::to_string(id)});
  const Referent whole = *found;
  if (arguments.text("filter") == (whole.is_list ? "named" : "indexed")) {
    return {{"variables", Json::array()}};
  }

  const std::size_t count = arguments.count("count").value_or(0);
  const Range range = subrange(*whole.parts, arguments.count("start").value_or(0), count);
  if (range.size() > (count == 0 ? page_size : largest_page)) {
    return {{"variables", groups(whole, range)}};
  }
  Json variables = Json::array();
  for (const debug::Item& item : inspector_.parts(whole.address, range)) {
    Json json = expansion(item, address_of_part(whole.address, range.begin + variables.size()));
    json["name"] = item.name;
    json["value"] = item.text;
    variables.push_back(std::move(json));
  }
  return {{"variables", std::move(variables)}};
}

/// For a client that does not page: a long range as at most a page of shorter ones.
Json StateRequests::groups(const Referent& whole, Range range) {
  std::size_t group_size = page_size;
  while ((range.size() - 1) / group_size >= page_size) group_size *= page_size;
  Json found = Json::array();
  for (std::size_t skipped = 0; skipped < range.size(); skipped += group_size) {
    const Range group = subrange(range, skipped, group_size);
    found.push_back(
        {{"name", fill("[{}..{}]", {std::to_string(group.begin), std::to_string(group.end - 1)})},
         {"value", ""},
         {"variablesReference", id_for({whole.address, group, whole.is_list})}});
  }
  return found;
}

Json StateRequests::evaluate(const Arguments& arguments) {
  const std::string expression = arguments.required_text("expression");
  const std::optional<std::uint32_t> id = arguments.count("frameId");
  const std::uint32_t frame = id ? frame_of(*id) : 0;
  const debug::Item item = inspector_.evaluate(frame, expression);
  Json json = expansion(item, {frame, expression});
  json["result"] = item.text;
  return json;
}

Json StateRequests::expansion(const debug::Item& item, debug::Address address) {
  Json json = {{"variablesReference", 0}};
  if (!item.type.empty()) json["type"] = item.type;
  if (item.part_count == 0) return json;
  json["variablesReference"] =
      id_for({std::move(address), Range{0, item.part_count}, item.is_list});
  json[item.is_list ? "indexedVariables" : "namedVariables"] = item.part_count;
  return json;
}

}  // namespace polyrun::tooling::dap
