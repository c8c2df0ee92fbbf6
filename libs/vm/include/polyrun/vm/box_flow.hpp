// What is certain of a function's box registers at each instruction: which may yet be read, and
// which hold nothing that is counted, and so can be overwritten without a look.
//
// A set of them is one word. Nothing is known of the registers that do not fit in it, of those that
// are observed, or of any in a long function.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "polyrun/vm/bytecode_names.hpp"

namespace polyrun::vm {

class BoxFlow {
 public:
  static constexpr std::size_t longest_function = 4096;

  explicit BoxFlow(const Function& function);

  /// The registers that are followed, in order.
  const std::vector<Register>& followed() const { return followed_; }
  /// The register's place among them.
  std::optional<unsigned> rank_of(Register reg) const;

  bool is_live_before(std::uint32_t instruction, Register reg) const;
  bool is_live_after(std::uint32_t instruction, Register reg) const;
  bool is_uncounted_before(std::uint32_t instruction, Register reg) const;

 private:
  using Set = std::uint64_t;

  Set set_of(Register reg) const;
  Set live_after(std::uint32_t instruction) const;
  Set uncounted_after(std::uint32_t instruction) const;
  bool find_live();
  bool find_uncounted();

  const Function& function_;
  std::vector<Register> followed_;
  std::vector<Set> live_before_;
  std::vector<Set> uncounted_before_;
};

}  // namespace polyrun::vm
