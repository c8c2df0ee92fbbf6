#include "polyrun/core/view.hpp"

#include <algorithm>
#include <utility>

#include "polyrun/core/wording.hpp"
#include "utf8.hpp"

namespace polyrun {
namespace {

/// Pieces are equally long, but for moving each cut back to the start of a character.
std::string_view piece_of(std::string_view text, std::size_t index) {
  const auto cut = [&](std::size_t piece) {
    const std::size_t offset = piece * View::longest_text;
    return offset >= text.size() ? text.size() : unicode::character_start(text, offset);
  };
  return text.substr(cut(index), cut(index + 1) - cut(index));
}

View::PartMaker numbered(View::PartMaker make) {
  return [make = std::move(make)](std::size_t index) {
    View view = make(index);
    view.name = std::to_string(index);
    return view;
  };
}

}  // namespace

View integer_view(std::string_view name, std::string_view type, std::int64_t integer) {
  return {std::string(name), std::string(type), std::to_string(integer), integer};
}

View text_view(std::string_view name, std::string_view type, std::string_view text) {
  View view{std::string(name), std::string(type), '"' + escaped(piece_of(text, 0)) + '"', text};
  if (text.size() <= View::longest_text) return view;

  view.text += "…";
  view.part_count = (text.size() + View::longest_text - 1) / View::longest_text;
  view.is_list = true;
  view.part = numbered([text](std::size_t index) {
    const std::string_view piece = piece_of(text, index);
    return View{.text = '"' + escaped(piece) + '"', .scalar = piece};
  });
  return view;
}

View list_view(std::string_view name, std::string_view type, std::size_t size,
               View::PartMaker item) {
  constexpr std::size_t most_shown = 16;
  std::string items;
  std::size_t shown = 0;
  for (; shown < std::min(size, most_shown) && items.size() < View::longest_text; ++shown) {
    items.append(shown == 0 ? "" : ", ").append(item(shown).text);
  }
  return {.name = std::string(name),
          .type = std::string(type),
          .text = '[' + items + (shown < size ? ", …]" : "]"),
          .part_count = size,
          .is_list = true,
          .part = numbered(std::move(item))};
}

}  // namespace polyrun
