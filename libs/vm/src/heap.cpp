#include "polyrun/vm/heap.hpp"

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <new>

#include "polyrun/core/stop.hpp"

namespace polyrun::vm {

namespace {

std::size_t table_bytes(std::uint32_t capacity) {
  const std::size_t index_bytes = capacity > Record::most_unindexed ? 2 * sizeof(std::uint32_t) : 0;
  return capacity * (sizeof(Record::Entry) + index_bytes);
}

/// The bucket that holds `key`, or the empty one where it belongs.
std::uint32_t& bucket_for(const Record& record, std::uint32_t key) {
  const std::size_t mask = std::size_t{record.capacity} * 2 - 1;
  for (std::size_t at = (key * 0x9E3779B97F4A7C15U) >> 32;; ++at) {
    std::uint32_t& bucket = record.index[at & mask];
    if (bucket == 0 || record.entries[bucket - 1].key == key) return bucket;
  }
}

/// Copies the first and the last `sizeof(Word)` bytes, which may overlap.
template <typename Word>
void copy_ends(char* to, std::string_view from) {
  const std::size_t last = from.size() - sizeof(Word);
  std::memcpy(to, from.data(), sizeof(Word));
  std::memcpy(to + last, from.data() + last, sizeof(Word));
}

// Most texts are so short that calling memcpy would be most of the cost.
[[gnu::always_inline]] inline void copy_bytes(char* to, std::string_view from) {
  if (from.size() > 16) {
    std::memcpy(to, from.data(), from.size());
  } else if (from.size() >= 8) {
    copy_ends<std::uint64_t>(to, from);
  } else if (from.size() >= 4) {
    copy_ends<std::uint32_t>(to, from);
  } else if (from.size() >= 2) {
    copy_ends<std::uint16_t>(to, from);
  } else if (!from.empty()) {
    *to = from.front();
  }
}

}  // namespace

Record::Entry* Record::find(std::uint32_t key) const {
  if (index != nullptr) {
    const std::uint32_t bucket = bucket_for(*this, key);
    return bucket == 0 ? nullptr : entries + bucket - 1;
  }
  Entry* found =
      std::find_if(entries, entries + size, [&](const Entry& entry) { return entry.key == key; });
  return found == entries + size ? nullptr : found;
}

void* Heap::resize(void* block, std::size_t old_size, std::size_t new_size) {
  budget_->work(new_size);
  budget_->charge(new_size - old_size);
  void* resized = block == nullptr ? std::malloc(new_size) : std::realloc(block, new_size);
  if (resized == nullptr) {
    budget_->refund(new_size - old_size);
    throw std::bad_alloc();
  }
  return resized;
}

void Heap::free(void* block, std::size_t size) noexcept {
  budget_->refund(size);
  std::free(block);
}

inline void* Heap::allocate(std::size_t size, std::size_t cost) {
  budget_->work(cost);
  budget_->charge(cost);
  void* block = cache_.allocate(size);
  if (block == nullptr) [[unlikely]] {
    budget_->refund(cost);
    throw std::bad_alloc();
  }
  return block;
}

inline void Heap::deallocate(void* block, std::size_t size, std::size_t cost) noexcept {
  budget_->refund(cost);
  cache_.deallocate(block, size);
}

// Spare room is charged only as it is filled: until then, its pages are not touched.
inline Text* Heap::new_owner(std::size_t size, std::size_t capacity, bool charged) {
  // A literal gets no spare room, as what is appended to it would never be freed.
  if (charged) capacity = BlockCache::rounded(sizeof(Text) + capacity) - sizeof(Text);
  void* block = allocate(sizeof(Text) + capacity, charged ? sizeof(Text) + size : 0);
  return new (block) Text{{1}, size, static_cast<Text*>(block), size, capacity, charged};
}

Box Heap::text(std::string_view bytes) {
  Text* text = new_owner(bytes.size(), bytes.size());
  copy_bytes(text->bytes(), bytes);
  return Box::of(text);
}

Box Heap::literal(std::string_view bytes) {
  Text* text = new_owner(bytes.size(), bytes.size(), false);
  copy_bytes(text->bytes(), bytes);
  return Box::of(text);
}

inline bool Heap::extend_buffer(const Text& text, std::string_view right) {
  Text& owner = *text.owner;
  if (text.size != owner.used || right.size() > owner.capacity - owner.used) return false;
  budget_->work(right.size());
  budget_->charge(right.size());
  copy_bytes(owner.bytes() + owner.used, right);
  owner.used += right.size();
  return true;
}

Box Heap::concatenate(Text& left, std::string_view right) {
  if (right.empty()) return retain(Box::of(&left));
  const std::size_t size = left.size + right.size();
  if (extend_buffer(left, right)) {
    void* header = allocate(sizeof(Text), sizeof(Text));
    ++left.owner->references;
    return Box::of(new (header) Text{{1}, size, left.owner, 0, 0, true});
  }
  Text* joined = new_owner(size, size + size / 2 + 16);
  copy_bytes(joined->bytes(), left.view());
  copy_bytes(joined->bytes() + left.size, right);
  return Box::of(joined);
}

void Heap::append(Box& place, std::string_view right) {
  Text& text = *place.as_text();
  if (text.references == 1) {
    // Nobody else can see this buffer, so whatever longer texts wrote to it is free again.
    Text& owner = *text.owner;
    if (owner.references == 1 && owner.used > text.size) {
      budget_->refund(owner.used - text.size);
      owner.used = text.size;
    }
    if (extend_buffer(text, right)) {
      text.size += right.size();
      return;
    }
  }
  store(place, concatenate(text, right));
}

Box Heap::repeat(std::string_view piece, std::uint64_t count) {
  if (piece.empty() || count == 0) return text({});
  if (count > std::min<std::uint64_t>(budget_->memory_left(), PTRDIFF_MAX / 2) / piece.size()) {
    throw Stop(StopCause::Memory);
  }
  const std::size_t size = piece.size() * count;
  Text* text = new_owner(size, size);
  copy_bytes(text->bytes(), piece);
  for (std::size_t filled = piece.size(); filled < size; filled *= 2) {
    std::memcpy(text->bytes() + filled, text->bytes(), std::min(filled, size - filled));
  }
  return Box::of(text);
}

Box Heap::record(std::uint32_t expected_size) {
  const std::uint32_t capacity = std::min(expected_size, Record::most_unindexed);
  const std::size_t size = sizeof(Record) + table_bytes(capacity);
  auto* record =
      new (allocate(size, size)) Record{{1}, nullptr, 0, capacity, nullptr, nullptr, size};
  record->entries = reinterpret_cast<Record::Entry*>(record + 1);
  return Box::of(record);
}

std::uint32_t Heap::set_member(Record& record, std::uint32_t key, Box value) {
  if (Record::Entry* entry = record.find(key)) {
    store(entry->value, retain(value));
    return static_cast<std::uint32_t>(entry - record.entries);
  }
  if (record.size == record.capacity) grow(record);
  record.entries[record.size++] = {key, retain(value)};
  if (record.index != nullptr) bucket_for(record, key) = record.size;
  return record.size - 1;
}

void Heap::free_table(const Record& record) noexcept {
  const std::size_t bytes = table_bytes(record.capacity);
  const bool is_apart = record.block_size != sizeof(Record) + bytes;
  if (is_apart) deallocate(record.entries, bytes, bytes);
}

void Heap::grow(Record& record) {
  const std::uint32_t capacity = std::bit_ceil(record.capacity + 2);
  auto* entries =
      static_cast<Record::Entry*>(allocate(table_bytes(capacity), table_bytes(capacity)));
  std::copy_n(record.entries, record.size, entries);
  free_table(record);
  record.entries = entries;
  record.capacity = capacity;
  if (capacity <= Record::most_unindexed) return;
  record.index = reinterpret_cast<std::uint32_t*>(record.entries + capacity);
  std::fill_n(record.index, std::size_t{capacity} * 2, 0);
  for (std::uint32_t i = 0; i < record.size; ++i) bucket_for(record, record.entries[i].key) = i + 1;
}

Box Heap::closure(Definition& definition, Box home) {
  void* block = allocate(sizeof(Closure), sizeof(Closure));
  ++definition.closure_count;
  return Box::of(new (block) Closure{{1}, &definition, retain(home)});
}

inline void Heap::destroy_text(Text* text) noexcept {
  if (Text* owner = text->owner; owner != text) {
    deallocate(text, sizeof(Text), sizeof(Text));
    if (--owner->references != 0) return;
    text = owner;
  }
  deallocate(text, sizeof(Text) + text->capacity, text->charged ? sizeof(Text) + text->used : 0);
}

void Heap::destroy(Box box) noexcept {
  if (box.is(Box::Tag::Text)) return destroy_text(box.as_text());
  destroy_containers(box);
}

[[gnu::noinline]] void Heap::destroy_containers(Box box) noexcept {
  Record* dead = nullptr;
  const auto bury = [&](Box object) {
    if (object.is(Box::Tag::Closure)) {
      const Box home = object.as_closure()->home;
      --object.as_closure()->definition->closure_count;
      deallocate(object.as_closure(), sizeof(Closure), sizeof(Closure));
      if (!home.is_object() || --home.as_object()->references != 0) return;
      object = home;
    }
    if (object.is(Box::Tag::Text)) {
      destroy_text(object.as_text());
    } else {
      object.as_record()->next_dead = std::exchange(dead, object.as_record());
    }
  };
  bury(box);
  while (dead != nullptr) {
    Record* record = std::exchange(dead, dead->next_dead);
    for (const Record::Entry& entry : record->members()) {
      if (entry.value.is_object() && --entry.value.as_object()->references == 0) bury(entry.value);
    }
    free_table(*record);
    deallocate(record, record->block_size, record->block_size);
  }
}

}  // namespace polyrun::vm
