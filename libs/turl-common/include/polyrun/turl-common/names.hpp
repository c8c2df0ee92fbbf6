// The names in a script, numbered densely, with what the parser saw done to each. One word may name
// several things, one in each space.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/name_table.hpp"

namespace polyrun::turl {

enum class Space : std::uint8_t { Integer, Text, ByteList, TextList, Label };

/// Where a name is held in several of these, the first is the one that other languages see.
inline constexpr std::array variable_spaces = {Space::Integer, Space::Text, Space::ByteList,
                                               Space::TextList};

using NameId = std::uint32_t;

struct Usage {
  /// Some command creates the variable or places the label.
  bool defined = false;
  /// It exists without being created.
  bool built_in = false;
};

class Names {
 public:
  NameId intern(Space space, std::string_view name);
  std::optional<NameId> find(Space space, std::string_view name) const;

  std::uint32_t size() const { return keys_.size(); }
  std::string_view name(NameId id) const { return keys_[id].substr(1); }
  Space space(NameId id) const { return static_cast<Space>(keys_[id].front()); }
  Usage& usage(NameId id) { return usages_[id]; }
  const Usage& usage(NameId id) const { return usages_[id]; }

 private:
  /// Each key is a byte for the space, then the name.
  NameTable keys_;
  std::vector<Usage> usages_;
};

}  // namespace polyrun::turl
