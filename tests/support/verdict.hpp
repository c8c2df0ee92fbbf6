// What a property says of one case.
#pragma once

#include <optional>
#include <string>
#include <utility>

namespace polyrun::test {

/// A case breaks the property, holds it, or is skipped because there was nothing to compare.
struct Verdict {
  static Verdict holds() { return {}; }
  static Verdict skipped() { return {std::nullopt, true}; }

  /// What is wrong, if anything is.
  std::optional<std::string> problem;
  bool is_skipped = false;
};

}  // namespace polyrun::test
