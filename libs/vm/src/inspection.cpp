#include "inspection.hpp"

#include <set>
#include <utility>
#include <vector>

#include "polyrun/vm/heap.hpp"

namespace polyrun::vm {

namespace {

/// Compares two values that are not both records.
bool equal_leaves(Box left, Box right, Budget& budget) {
  if (left.is_number() && right.is_number()) return left.as_number() == right.as_number();
  if (left.is(Box::Tag::Text) && right.is(Box::Tag::Text)) {
    if (left.bits() == right.bits()) return true;
    if (left.as_text()->size != right.as_text()->size) return false;
    budget.work(left.as_text()->size);
    return left.as_text()->view() == right.as_text()->view();
  }
  if (left.is(Box::Tag::Closure) && right.is(Box::Tag::Closure)) {
    return left.as_closure()->definition == right.as_closure()->definition;
  }
  return left.bits() == right.bits();
}

bool both_records(Box left, Box right) {
  return left.is(Box::Tag::Record) && right.is(Box::Tag::Record);
}

bool equal_records(const Record* left, const Record* right, Budget& budget) {
  using Pair = std::pair<const Record*, const Record*>;
  std::vector<Pair> pending;
  // Shared parts are compared once; otherwise a few lines could make this take exponential time.
  std::set<Pair> seen;
  while (left->size() == right->size()) {
    budget.work(left->size() * sizeof(Box));
    for (const Record::Member entry : left->members()) {
      const Box* other = right->find(entry.key);
      if (other == nullptr) return false;
      if (both_records(entry.value, *other)) {
        const Pair pair = {entry.value.as_record(), other->as_record()};
        const bool shared = pair.first->references > 1 || pair.second->references > 1;
        if (!shared || seen.insert(pair).second) pending.push_back(pair);
      } else if (!equal_leaves(entry.value, *other, budget)) {
        return false;
      }
    }
    if (pending.empty()) return true;
    std::tie(left, right) = pending.back();
    pending.pop_back();
  }
  return false;
}

}  // namespace

std::string_view spell_scalar(const Program& program, Box value, NumberBuffer& buffer) {
  if (value.is(Box::Tag::Text)) return value.as_text()->view();
  if (value.is_number()) return format_float(value.as_number(), buffer);
  if (!value.is(Box::Tag::Boolean)) return program.vocabulary.null;
  return value.as_boolean() ? program.vocabulary.yes : program.vocabulary.no;
}

void spell(const Program& program, const Heap& heap, Box value,
           const std::function<bool(std::string_view)>& write) {
  struct OpenRecord {
    const Record* record;
    std::uint32_t next;
  };
  std::vector<OpenRecord> open;
  const auto begin = [&](Box part) {
    if (part.is(Box::Tag::Record)) {
      open.push_back({part.as_record(), 0});
      return write("{");
    }
    if (part.is(Box::Tag::Closure)) {
      const std::string_view name = heap.key_name(part.as_closure()->definition->key);
      return write("<") && write(program.vocabulary.function) && write(": ") && write(name) &&
             write(">");
    }
    NumberBuffer buffer;
    return write(spell_scalar(program, part, buffer));
  };

  for (bool going = begin(value); going && !open.empty();) {
    OpenRecord& current = open.back();
    if (current.next == current.record->size()) {
      open.pop_back();
      going = write("}");
      continue;
    }
    const Record::Member entry = current.record->members()[current.next++];
    going = write(current.next == 1 ? "\"" : ", \"") && write(heap.key_name(entry.key)) &&
            write("\": ") && begin(entry.value);
  }
}

bool equal(Box left, Box right, Budget& budget) {
  return both_records(left, right) ? equal_records(left.as_record(), right.as_record(), budget)
                                   : equal_leaves(left, right, budget);
}

}  // namespace polyrun::vm
