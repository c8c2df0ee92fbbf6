// A running program's value as a person sees it. A view points into the engine instead of copying
// from it, and makes the views of its parts on demand, so a list of millions costs no more to look
// at than a number. It is valid until the program takes its next step.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <variant>

namespace polyrun {

struct View {
  using Scalar = std::variant<std::monostate, bool, std::int64_t, double, std::string_view>;
  using PartMaker = std::function<View(std::size_t index)>;

  /// The most bytes of a value that `text` shows.
  static constexpr std::size_t longest_text = 200;

  std::string name;
  /// In the language's own words.
  std::string type;
  /// On one line, and cut short if it is long.
  std::string text;
  /// The whole value, if it is a simple one. Conditions compare these.
  Scalar scalar;

  std::size_t part_count = 0;
  /// True if the parts go by number, and false if they go by name.
  bool is_list = false;
  PartMaker part;
};

View integer_view(std::string_view name, std::string_view type, std::int64_t integer);
/// Shows the text in quotes. The parts of a long text are its pieces.
View text_view(std::string_view name, std::string_view type, std::string_view text);
/// Shows the first few items. `item` need not name them.
View list_view(std::string_view name, std::string_view type, std::size_t size,
               View::PartMaker item);

}  // namespace polyrun
