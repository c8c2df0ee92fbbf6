// Priority-based register allocation, after Chow and Hennessy (1990). The webs that would cost most
// in memory choose first, and each keeps one place for all its life.
//
// A call keeps no register. A web that is in one is stored before each call that it outlives and
// loaded after it, and so it stays in memory if it meets more calls than uses.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "polyrun/ir/analysis/dominators.hpp"
#include "polyrun/ir/analysis/webs.hpp"

namespace polyrun::jit {

/// Integers and boxes go in general registers.
enum class Bank : std::uint8_t { General, Float };

constexpr Bank bank_of(ir::Type type) {
  return type == ir::Type::Float ? Bank::Float : Bank::General;
}

/// By bank, the processor's numbers for the registers that may be given out. The first of each bank
/// carry the arguments of a call, in order.
using RegisterFile = std::array<std::vector<std::uint32_t>, 2>;

struct Location {
  enum class Kind : std::uint8_t { Register, StackSlot } kind = Kind::Register;
  Bank bank = Bank::General;
  std::uint32_t index = 0;

  bool is_register() const { return kind == Kind::Register; }
  friend bool operator==(Location one, Location other) {
    return one.kind == other.kind && one.index == other.index &&
           (!one.is_register() || one.bank == other.bank);
  }
};

/// Where each argument of these types is passed; nothing if they do not fit in registers.
std::optional<std::vector<Location>> argument_locations(const RegisterFile& file,
                                                        const bytecode::Function& callee);

class RegisterAllocation {
 public:
  struct Spill {
    Location in_register;
    Location on_stack;
    bool is_stored_already;
  };

  RegisterAllocation(const ir::Graph& graph, const bytecode::Function& function,
                     const RegisterFile& file);

  /// Not for a constant.
  Location location(ir::NodeId value) const { return places_[web_of_[value]].location; }
  /// Where a value that outlives a call is during it.
  Location location_in_calls(ir::NodeId value) const { return places_[web_of_[value]].on_stack; }
  std::uint32_t slot_count() const { return static_cast<std::uint32_t>(slots_.size()); }

  /// The registers that hold something just before `node`.
  std::vector<Location> registers_in_use(ir::NodeId node) const;
  /// Whether it is a register that holds nothing needed after `node`.
  bool is_free_after(Location location, ir::NodeId node) const;
  /// What must be stored before `call`, and loaded after it.
  std::vector<Spill> spills_around(ir::NodeId call) const;

 private:
  struct Place {
    double priority = 0;
    bool outlives_calls = false;
    std::optional<Location> preferred;
    bool is_chosen = false;
    Location location;
    Location on_stack;
  };

  bool outlives(std::size_t web, ir::NodeId call) const;
  bool is_stored_before(std::size_t web, ir::NodeId call) const;
  void weigh(const bytecode::Function& function);
  void prefer_convention(const bytecode::Function& callee,
                         const std::vector<ir::NodeId>& arguments);
  std::vector<std::uint32_t> candidates(std::size_t web, Bank bank) const;
  void choose(std::size_t web);

  const ir::Graph& graph_;
  const RegisterFile& file_;
  ir::Liveness liveness_;
  ir::Dominators dominators_;
  std::vector<ir::NodeId> calls_;
  std::vector<ir::Web> webs_;
  std::vector<Place> places_;
  /// By node.
  std::vector<std::size_t> web_of_;
  /// Where each is taken: by bank and the processor's number, and by stack slot.
  std::array<std::array<ir::LiveRange, 32>, 2> registers_;
  std::vector<ir::LiveRange> slots_;
};

}  // namespace polyrun::jit
