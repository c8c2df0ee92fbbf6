#include "polyrun/core/source.hpp"

#include <algorithm>
#include <mutex>
#include <vector>

#include "polyrun/core/unicode.hpp"

namespace polyrun {

/// Built when first asked for, as most runs never ask.
struct Source::LineIndex {
  /// Counting columns from the nearest block keeps a look-up fast on a line of many megabytes.
  static constexpr std::uint32_t block_size = 256;

  const LineIndex& of(std::string_view text) {
    std::call_once(built, [&] { build(text); });
    return *this;
  }

  void build(std::string_view text) {
    starts.assign(1, 0);
    for (auto end = text.find('\n'); end != std::string_view::npos;
         end = text.find('\n', end + 1)) {
      starts.push_back(static_cast<std::uint32_t>(end + 1));
    }
    code_points_before_block.clear();
    std::size_t count = 0;
    for (std::size_t block = 0; block <= text.size(); block += block_size) {
      code_points_before_block.push_back(static_cast<std::uint32_t>(count));
      count += unicode::count_code_points(text.substr(block, block_size));
    }
  }

  std::uint32_t code_points_before(std::string_view text, std::uint32_t offset) const {
    const std::uint32_t rest = offset % block_size;
    return code_points_before_block[offset / block_size] +
           static_cast<std::uint32_t>(unicode::count_code_points(text.substr(offset - rest, rest)));
  }

  std::once_flag built;
  std::vector<std::uint32_t> starts;
  std::vector<std::uint32_t> code_points_before_block;
};

Source::Source(std::string name, std::string text, std::string path)
    : name_(std::move(name)),
      text_(std::move(text)),
      path_(std::move(path)),
      lines_(std::make_unique<LineIndex>()) {}

Source::~Source() = default;

std::uint32_t Source::code_begin() const {
  if (!text_.starts_with("#!")) return 0;
  return static_cast<std::uint32_t>(std::min(text_.find('\n'), text_.size()));
}

Position Source::position(std::uint32_t offset) const {
  offset = std::min(offset, size());
  const LineIndex& index = lines_->of(text_);
  const auto next_line = std::upper_bound(index.starts.begin(), index.starts.end(), offset);
  return {static_cast<std::uint32_t>(next_line - index.starts.begin()),
          index.code_points_before(text_, offset) -
              index.code_points_before(text_, *(next_line - 1)) + 1};
}

std::uint32_t Source::line_count() const {
  return static_cast<std::uint32_t>(lines_->of(text_).starts.size());
}

Span Source::line_span(std::uint32_t line) const {
  const std::vector<std::uint32_t>& starts = lines_->of(text_).starts;
  if (line == 0 || line > starts.size()) return {size(), size()};
  return {starts[line - 1], line < starts.size() ? starts[line] - 1 : size()};
}

}  // namespace polyrun
