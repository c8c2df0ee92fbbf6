// A text or a list that stays on a session's heap between runs, in the form that the machine works
// with. A list is changed in place: it is lent to the machine for a run, and then taken back.
#pragma once

#include <cstdint>
#include <memory>

#include "polyrun/core/variables.hpp"
#include "polyrun/turl-common/names.hpp"
#include "polyrun/vm/machine.hpp"
#include "polyrun/vm/session_heap.hpp"

namespace polyrun::turl {

/// Copies a variable out of a machine. `place` is its register, or the number of its list.
Value value_at(const vm::Machine& machine, Space space, std::uint32_t place);

class HeldValue final : public EngineValue {
 public:
  /// An empty one, for `take_from` to fill.
  HeldValue(std::shared_ptr<vm::SessionHeap> heap, Space space)
      : heap_(std::move(heap)), space_(space) {}
  HeldValue(const HeldValue&) = delete;
  HeldValue& operator=(const HeldValue&) = delete;
  ~HeldValue() override;

  /// `form` is what an Adapter gave for this space.
  void fill(const Value& form);

  Space space() const { return space_; }
  bool is_on(const vm::SessionHeap& heap) const { return heap_.get() == &heap; }
  Value::Kind kind() const override;
  Value to_value() const override;

  /// Gives the machine the value itself. A list is not here again until `take_from`.
  void lend_to(const vm::Machine& machine, std::uint32_t place, vm::SessionHeap::Lease& lease);
  /// Gives the machine a value that it may change without anybody noticing.
  void copy_to(const vm::Machine& machine, std::uint32_t place,
               vm::SessionHeap::Lease& lease) const;
  bool is_lent() const { return borrower_ != nullptr; }
  /// Takes what the machine has in that place, which is left empty.
  void take_from(const vm::Machine& machine, std::uint32_t place) noexcept;

 private:
  std::shared_ptr<vm::SessionHeap> heap_;
  Space space_;
  // Only the one for `space_` is in use.
  vm::Box text_ = vm::Box::null();
  vm::Array<std::uint8_t> bytes_;
  vm::Array<vm::Box> texts_;
  /// Where a lent list is, in case the host asks for it during the run.
  const vm::Machine* borrower_ = nullptr;
  std::uint32_t borrowed_at_ = 0;
};

}  // namespace polyrun::turl
