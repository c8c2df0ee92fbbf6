// Turns names into small dense numbers. Programs may hold millions of names, so they share one
// buffer and one open-addressed index rather than taking a node each.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace polyrun {

class NameTable {
 public:
  /// The number of `name`; a new name takes the next one, starting from 0.
  std::uint32_t intern(std::string_view name);
  std::optional<std::uint32_t> find(std::string_view name) const;
  /// Starts to bring the place of `name` into the cache, for a look-up that will follow soon.
  void prefetch(std::string_view name) const;

  /// Valid until the next `intern`.
  std::string_view operator[](std::uint32_t id) const {
    const std::size_t begin = id == 0 ? 0 : ends_[id - 1];
    return std::string_view(characters_).substr(begin, ends_[id] - begin);
  }
  std::uint32_t size() const { return static_cast<std::uint32_t>(ends_.size()); }

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    std::uint32_t id_plus_one = 0;
  };

  std::size_t bucket_of(std::string_view name, std::uint32_t hash) const;
  void grow();

  std::string characters_;
  std::vector<std::size_t> ends_;
  std::vector<Bucket> buckets_;
};

}  // namespace polyrun
