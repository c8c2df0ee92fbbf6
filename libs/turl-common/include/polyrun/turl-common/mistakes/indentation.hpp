// Indentation means nothing to Turl, but it shows which commands the writer meant to belong
// together.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "polyrun/core/source.hpp"

namespace polyrun::turl {

/// The blanks before `offset` on its line; nothing if anything else stands there.
std::optional<std::string_view> indentation_before(const Source& source, std::uint32_t offset);

/// The line under `header`, without the blanks around it, if it alone is indented under it and no
/// `else` or closing word follows.
std::optional<Span> sole_indented_line(const Source& source, Span header);

}  // namespace polyrun::turl
