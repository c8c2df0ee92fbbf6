#include "polyrun/core/name_table.hpp"

#include <algorithm>
#include <functional>

namespace polyrun {
namespace {

std::uint32_t hash_name(std::string_view name) {
  return static_cast<std::uint32_t>(std::hash<std::string_view>{}(name));
}

}  // namespace

std::uint32_t NameTable::intern(std::string_view name) {
  if (ends_.size() * 4 >= buckets_.size() * 3) grow();
  const std::uint32_t hash = hash_name(name);
  Bucket& bucket = buckets_[bucket_of(name, hash)];
  if (bucket.id_plus_one == 0) {
    // In this order, running out of memory leaves the table as it was.
    if (ends_.size() == ends_.capacity()) ends_.reserve(ends_.size() * 2 + 8);
    characters_.append(name);
    ends_.push_back(characters_.size());
    bucket = {hash, size()};
  }
  return bucket.id_plus_one - 1;
}

std::optional<std::uint32_t> NameTable::find(std::string_view name) const {
  if (buckets_.empty()) return std::nullopt;
  const Bucket& bucket = buckets_[bucket_of(name, hash_name(name))];
  if (bucket.id_plus_one == 0) return std::nullopt;
  return bucket.id_plus_one - 1;
}

void NameTable::prefetch(std::string_view name) const {
  if (!buckets_.empty()) __builtin_prefetch(&buckets_[hash_name(name) & (buckets_.size() - 1)]);
}

std::size_t NameTable::bucket_of(std::string_view name, std::uint32_t hash) const {
  const std::size_t mask = buckets_.size() - 1;
  for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
    const Bucket& bucket = buckets_[index];
    if (bucket.id_plus_one == 0) return index;
    if (bucket.hash == hash && (*this)[bucket.id_plus_one - 1] == name) return index;
  }
}

void NameTable::grow() {
  std::vector<Bucket> larger(std::max<std::size_t>(16, buckets_.size() * 2));
  const std::size_t mask = larger.size() - 1;
  for (const Bucket& bucket : buckets_) {
    if (bucket.id_plus_one == 0) continue;
    std::size_t index = bucket.hash & mask;
    while (larger[index].id_plus_one != 0) index = (index + 1) & mask;
    larger[index] = bucket;
  }
  buckets_ = std::move(larger);
}

}  // namespace polyrun
