// What a tr-lang session keeps between runs: the heap on which its texts, blocks and functions
// stay, and what the compiler must know of them.
//
// The compiler wants the types of the members that a program may meet. Walking the blocks to find
// them would take time in proportion to the data, so the store keeps a summary instead: for each
// member name, every kind of value that it has ever had in any block.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/types.hpp"
#include "polyrun/core/variables.hpp"
#include "polyrun/vm/session_heap.hpp"
#include "run/function_table.hpp"

namespace polyrun::tr_lang {

/// A set of compiler::Type::Kind.
using Kinds = std::uint8_t;

/// The empty set for Box::unbound.
inline Kinds kind_of(vm::Box value) {
  using compiler::Type;
  using Tag = vm::Box::Tag;
  if (value.is_number()) return Type::Number;
  if (value.is(Tag::Closure)) return Type::Function;
  if (value.is(Tag::Text)) return Type::Text;
  if (value.is(Tag::Record)) return Type::Block;
  if (value.is(Tag::Boolean)) return Type::Boolean;
  return value.is(Tag::Null) ? Type::Nothing : 0;
}

/// True for a block, and for a function that is tied to one.
inline bool reaches_block(vm::Box value) {
  return value.is(vm::Box::Tag::Record) ||
         (value.is(vm::Box::Tag::Closure) && value.as_closure()->home.is_object());
}

class Store : public std::enable_shared_from_this<Store> {
 public:
  vm::SessionHeap& session_heap() { return session_heap_; }
  vm::Heap& heap() { return session_heap_.heap(); }
  FunctionTable& functions() { return functions_; }

  /// Borrows the variable's value, converting it first if the host or another language assigned it.
  /// Gives Box::unbound if it has no form in tr-lang.
  vm::Box load(Variables& variables, std::uint32_t index);
  /// Whether tr-lang has a form of its own for this variable already.
  static bool keeps(const Variables& variables, std::uint32_t index);
  void save(Variables& variables, std::string_view name, vm::Box value);

  Kinds member_kinds(std::uint32_t key) const {
    return key < member_kinds_.size() ? member_kinds_[key] : 0;
  }
  /// Whether a member may be a function that is tied to another block.
  bool has_homed_members() const { return has_homed_members_; }
  void note_member(std::uint32_t key, Kinds kinds);
  void note_homed_member();
  /// Changes whenever blocks may have come to hold other kinds or other functions.
  std::uint64_t members_version() const { return members_version_; }
  void note_new_blocks() { ++members_version_; }

  /// What was under this name, if a member was left out for having no form.
  std::optional<Value::Kind> left_out(std::string_view name) const;
  void note_left_out(const Member& member) { left_out_[member.name] = member.value.kind(); }

  /// The bytes of text that one conversion to Values may make.
  std::uint64_t copy_allowance() const;
  void set_memory_limit(std::uint64_t bytes) { memory_limit_ = bytes; }

 private:
  class StoredValue;

  vm::SessionHeap session_heap_;
  FunctionTable functions_;
  std::vector<Kinds> member_kinds_;
  bool has_homed_members_ = false;
  std::uint64_t members_version_ = 0;
  std::map<std::string, Value::Kind, std::less<>> left_out_;
  std::uint64_t memory_limit_ = 0;
};

/// Reads one variable run after run, and goes to the store only when it has changed.
class VariableReader {
 public:
  explicit VariableReader(std::uint32_t index) : index_(index) {}

  /// True if `read` would give what it gave last time.
  bool is_current(const Variables& variables) const {
    // Without any assignment, another engine may have put its own form in place of this one.
    return stamp_ == variables.stamp_at(index_) && !(value_.is_object() && owner_.expired());
  }

  /// As Store::load.
  vm::Box read(Store& store, Variables& variables) {
    if (!is_current(variables)) refresh(store, variables);
    return value_;
  }

 private:
  void refresh(Store& store, Variables& variables);

  std::uint32_t index_;
  /// No variable has the stamp 0.
  std::uint64_t stamp_ = 0;
  /// Borrowed from `owner_`.
  vm::Box value_ = vm::Box::unbound();
  std::weak_ptr<EngineValue> owner_;
};

}  // namespace polyrun::tr_lang
