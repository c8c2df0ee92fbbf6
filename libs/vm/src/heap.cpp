#include "polyrun/vm/heap.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>
#include <span>

#include "polyrun/core/stop.hpp"

namespace polyrun::vm {

namespace {

/// What a table is charged, with the nodes and buckets of its index.
constexpr std::size_t table_cost = sizeof(Shape);
constexpr std::size_t table_member_cost = 64;

std::size_t block_size(std::size_t text_capacity) {
  return BlockCache::rounded(sizeof(Text) + std::max(text_capacity, Text::least_capacity));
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

void* Heap::allocate_afresh(std::size_t size, std::size_t cost) {
  // Polling may throw, and nothing is charged then.
  budget_->refund(cost);
  budget_->work(cost);
  budget_->charge(cost);
  void* block = std::malloc(BlockCache::rounded(size));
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
  const std::size_t bytes = block_size(capacity);
  // A literal gets no spare room, as what is appended to it would never be freed.
  if (charged) capacity = bytes - sizeof(Text);
  void* block = allocate(bytes, charged ? sizeof(Text) + size : 0);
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
  return Box::of(
      &unfilled_record(shapes_.empty(expected_size > largest_shape ? 0 : expected_size)));
}

void Heap::set_member(Record& record, std::uint32_t key, Box value) {
  if (Box* member = record.find(key)) return store(*member, retain(value));
  const bool has_room = !record.shape->is_table && record.size() < record.shape->capacity;
  Shape* const extended = has_room ? shapes_.try_extended(*record.shape, key) : nullptr;
  if (extended == nullptr) return add_to_table(record, key, value);
  record.inline_values()[record.size()] = retain(value);
  record.shape = extended;
}

void Heap::add_to_table(Record& record, std::uint32_t key, Box value) {
  const std::size_t size = record.size();
  if (!record.shape->is_table) {
    auto table = std::make_unique<Shape>(Shape{record.shape->capacity, true, record.shape->keys});
    table->values.assign(record.inline_values(), record.inline_values() + size);
    for (std::uint32_t i = 0; i < size; ++i) table->positions.emplace(table->keys[i], i);
    budget_->charge(table_cost + size * table_member_cost);
    record.shape = table.release();
  }
  // The key goes in last, so that the record is whole if anything before it throws.
  Shape& table = *record.shape;
  if (size == table.keys.capacity()) table.keys.reserve(2 * size + 4);
  table.values.reserve(table.keys.capacity());
  budget_->work(table_member_cost);
  if (budget_->memory_left() < table_member_cost) throw Stop(StopCause::Memory);
  table.positions.emplace(key, size);
  budget_->charge(table_member_cost);
  table.values.push_back(retain(value));
  table.keys.push_back(key);
}

Box Heap::closure(Definition& definition, Box home) {
  void* block = allocate(sizeof(Closure), home.is_object() ? sizeof(Closure) : 0);
  ++definition.closure_count;
  return Box::of(new (block) Closure{{1}, &definition, retain(home)});
}

inline void Heap::destroy_text(Text* text) noexcept {
  if (Text* owner = text->owner; owner != text) {
    deallocate(text, sizeof(Text), sizeof(Text));
    if (--owner->references != 0) return;
    text = owner;
  }
  deallocate(text, block_size(text->capacity), text->charged ? sizeof(Text) + text->used : 0);
}

void Heap::destroy(Box box) noexcept {
  if (box.is(Box::Tag::Text)) return destroy_text(box.as_text());
  destroy_containers(box);
}

// A long list must not be freed by recursion. A dead record needs no count, so that field links the
// records that wait their turn.
[[gnu::noinline]] void Heap::destroy_containers(Box box) noexcept {
  Record* waiting = nullptr;
  const auto dispose = [&](Box object) {
    if (object.is(Box::Tag::Closure)) {
      const Box home = object.as_closure()->home;
      --object.as_closure()->definition->closure_count;
      deallocate(object.as_closure(), sizeof(Closure), home.is_object() ? sizeof(Closure) : 0);
      if (!home.is_object() || --home.as_object()->references != 0) return;
      object = home;
    }
    if (object.is(Box::Tag::Text)) return destroy_text(object.as_text());
    object.as_record()->references = reinterpret_cast<std::uintptr_t>(waiting);
    waiting = object.as_record();
  };
  dispose(box);
  while (waiting != nullptr) {
    Record* record = std::exchange(waiting, reinterpret_cast<Record*>(waiting->references));
    for (const Box value : std::span(record->values(), record->size())) {
      if (value.is_object() && --value.as_object()->references == 0) dispose(value);
    }
    const std::size_t bytes = Record::bytes_for(record->shape->capacity);
    if (record->shape->is_table) [[unlikely]] {
      budget_->refund(table_cost + record->size() * table_member_cost);
      delete record->shape;
    }
    deallocate(record, bytes, bytes);
  }
}

}  // namespace polyrun::vm
