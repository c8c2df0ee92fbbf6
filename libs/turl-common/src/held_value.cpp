#include "polyrun/turl-common/held_value.hpp"

#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

namespace polyrun::turl {

using vm::Box;

namespace {

Value text_value(Box text) {
  return std::string(text.as_text()->view());
}

Value list_value(const vm::Array<std::uint8_t>& bytes) {
  const std::span<const std::uint8_t> items = bytes.items();
  return Value::list({items.begin(), items.end()}, Value::Elements::Bytes);
}

Value list_value(const vm::Array<Box>& texts) {
  // One long text in a million elements must not be copied a million times.
  std::unordered_map<std::uint64_t, Value> copies;
  std::vector<Value> items;
  items.reserve(texts.size);
  for (const Box text : texts.items()) {
    const auto [copy, is_new] = copies.try_emplace(text.bits());
    if (is_new) copy->second = text_value(text);
    items.push_back(copy->second);
  }
  return Value::list(std::move(items), Value::Elements::Texts);
}

}  // namespace

Value value_at(const vm::Machine& machine, Space space, std::uint32_t place) {
  switch (space) {
    case Space::ByteList: return list_value(machine.byte_list(place));
    case Space::TextList: return list_value(machine.text_list(place));
    case Space::Text: return text_value(machine.main_register(place).box);
    default: return machine.main_register(place).integer;
  }
}

HeldValue::~HeldValue() {
  vm::Heap& heap = heap_->heap();
  heap.release(text_);
  for (const Box text : texts_.items()) heap.release(text);
  texts_.free(heap);
  bytes_.free(heap);
}

void HeldValue::fill(const Value& form) {
  vm::Heap& heap = heap_->heap();
  if (space_ == Space::Text) {
    text_ = heap.text(form.as_text());
  } else if (space_ == Space::ByteList) {
    bytes_.make_room(heap, form.as_list().size());
    for (const Value& item : form.as_list()) {
      bytes_.push(heap, static_cast<std::uint8_t>(item.as_integer()));
    }
  } else {
    texts_.make_room(heap, form.as_list().size());
    for (const Value& item : form.as_list()) texts_.push(heap, heap.text(item.as_text()));
  }
}

Value::Kind HeldValue::kind() const {
  return space_ == Space::Text ? Value::Kind::Text : Value::Kind::List;
}

Value HeldValue::to_value() const {
  if (is_lent()) return value_at(*borrower_, space_, borrowed_at_);
  if (space_ == Space::Text) return text_value(text_);
  return space_ == Space::ByteList ? list_value(bytes_) : list_value(texts_);
}

void HeldValue::lend_to(const vm::Machine& machine, std::uint32_t place,
                        vm::SessionHeap::Lease& lease) {
  // A text is never changed where another holder could see it, so sharing it is enough.
  if (space_ == Space::Text) return copy_to(machine, place, lease);
  if (space_ == Space::ByteList) {
    lease.count_held(bytes_.capacity);
    std::swap(machine.byte_list(place), bytes_);
  } else {
    lease.count_all_held();
    std::swap(machine.text_list(place), texts_);
  }
  borrower_ = &machine;
  borrowed_at_ = place;
}

void HeldValue::copy_to(const vm::Machine& machine, std::uint32_t place,
                        vm::SessionHeap::Lease& lease) const {
  vm::Heap& heap = heap_->heap();
  if (space_ == Space::Text) {
    lease.count_held(text_.as_text()->view().size());
    heap.store(machine.main_register(place).box, vm::Heap::retain(text_));
  } else if (space_ == Space::ByteList) {
    vm::Array<std::uint8_t>& list = machine.byte_list(place);
    list.make_room(heap, bytes_.size);
    for (const std::uint8_t byte : bytes_.items()) list.push(heap, byte);
  } else {
    vm::Array<Box>& list = machine.text_list(place);
    list.make_room(heap, texts_.size);
    for (const Box text : texts_.items()) list.push(heap, vm::Heap::retain(text));
  }
}

void HeldValue::take_from(const vm::Machine& machine, std::uint32_t place) noexcept {
  if (space_ == Space::Text) {
    std::swap(machine.main_register(place).box, text_);
  } else if (space_ == Space::ByteList) {
    std::swap(machine.byte_list(place), bytes_);
  } else {
    std::swap(machine.text_list(place), texts_);
  }
  borrower_ = nullptr;
}

}  // namespace polyrun::turl
