#include "debug/inspector.hpp"

#include <algorithm>
#include <span>

#include "debug/messages.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling::debug {
namespace {

/// Addresses and ranges come from an earlier pass, and hold unless this one took another course.
void require_within(std::size_t end, std::size_t size) {
  if (end > size) throw UsageError(say::replay_differs);
}

Frame frame_at(const Cursor& cursor, std::size_t index) {
  require_within(index, cursor.depth());
  return cursor.frame(static_cast<std::uint32_t>(index));
}

Item item_of(const View& view) {
  return {escaped(view.name), view.type, view.text, view.part_count, view.is_list};
}

/// `--set` gives only booleans, numbers and texts.
View view_of(const Member& given) {
  const auto& [name, value] = given;
  if (value.kind() == Value::Kind::Text) return text_view(name, {}, value.as_text());
  return {.name = name, .text = scalar_text(value)};
}

std::vector<FrameItem> read_frames(const Cursor& cursor, Range range) {
  std::vector<FrameItem> frames;
  for (std::size_t index = range.begin; index < range.end; ++index) {
    const Frame frame = frame_at(cursor, index);
    frames.push_back({excerpt(frame.name()), frame.location()});
  }
  return frames;
}

std::vector<Item> read_parts(View view, std::span<const std::size_t> path, Range range) {
  for (const std::size_t index : path) {
    require_within(index + 1, view.part_count);
    view = view.part(index);
  }
  require_within(range.end, view.part_count);
  std::vector<Item> items;
  for (std::size_t index = range.begin; index < range.end; ++index) {
    items.push_back(item_of(view.part(index)));
  }
  return items;
}

template <typename T>
std::vector<T> slice(const std::vector<T>& all, Range range) {
  const std::span<const T> part = std::span(all).subspan(range.begin, range.size());
  return {part.begin(), part.end()};
}

}  // namespace

std::vector<Debuggee::Scope> Inspector::scopes_of(const Frame& frame) const {
  std::vector<Debuggee::Scope> scopes = frame.debuggee.scopes(frame.level, frame.site);
  if (const std::vector<Member>& given = debugger_.launch().invocation.variables; !given.empty()) {
    const auto variable = [&given](std::size_t index) { return view_of(given[index]); };
    scopes.push_back(
        {Debuggee::Scope::Kind::Given, {.part_count = given.size(), .part = variable}});
  }
  return scopes;
}

void Inspector::remember(const Cursor& cursor) {
  const auto first_page = [](std::size_t size) { return Range{0, std::min(size, page_size)}; };
  snapshot_ = {cursor.now(), read_frames(cursor, first_page(std::size_t{cursor.depth()} + 1))};
  for (const auto& [kind, contents] : scopes_of(cursor.frame(0))) {
    snapshot_.scopes.push_back({kind, item_of(contents)});
    snapshot_.variables.push_back(read_parts(contents, {}, first_page(contents.part_count)));
  }
}

std::vector<FrameItem> Inspector::frames(Range range) {
  if (has_snapshot() && range.end <= snapshot_.frames.size()) return slice(snapshot_.frames, range);
  std::vector<FrameItem> frames;
  debugger_.inspect([&](const Cursor& cursor) { frames = read_frames(cursor, range); });
  return frames;
}

std::vector<ScopeItem> Inspector::scopes(std::uint32_t frame) {
  if (has_snapshot() && frame == 0) return snapshot_.scopes;
  std::vector<ScopeItem> scopes;
  debugger_.inspect([&](const Cursor& cursor) {
    for (const auto& [kind, contents] : scopes_of(frame_at(cursor, frame))) {
      scopes.push_back({kind, item_of(contents)});
    }
  });
  return scopes;
}

std::vector<Item> Inspector::parts(const Address& address, Range range) {
  const std::span<const std::size_t> path = address.path;
  const bool is_in_scope = address.expression.empty();
  if (has_snapshot() && address.frame == 0 && is_in_scope && path.size() == 1 &&
      range.end <= snapshot_.variables[path[0]].size()) {
    return slice(snapshot_.variables[path[0]], range);
  }

  std::vector<Item> items;
  debugger_.inspect([&](const Cursor& cursor) {
    const Frame frame = frame_at(cursor, address.frame);
    if (is_in_scope) {
      const std::vector<Debuggee::Scope> scopes = scopes_of(frame);
      require_within(path[0] + 1, scopes.size());
      items = read_parts(scopes[path[0]].contents, path.subspan(1), range);
    } else {
      debugger_.evaluator().evaluate(frame, address.expression, [&](const View& value) {
        items = read_parts(value, path, range);
      });
    }
  });
  return items;
}

Item Inspector::evaluate(std::uint32_t frame, const std::string& expression) {
  Item item;
  debugger_.inspect([&](const Cursor& cursor) {
    debugger_.evaluator().evaluate(frame_at(cursor, frame), expression,
                                   [&](const View& value) { item = item_of(value); });
  });
  return item;
}

}  // namespace polyrun::tooling::debug
