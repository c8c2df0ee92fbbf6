// What a fuzz target does with one input: every tool reads it, and every tier runs it.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyrun::test {

/// The promise that `bytes` made polyrun break, if any. Opens no file, and takes bounded time.
std::optional<std::string> exercise(std::string_view language, const std::string& bytes);

}  // namespace polyrun::test
