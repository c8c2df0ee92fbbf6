// Which function calls which, and what a call can do in all.
#pragma once

#include <vector>

#include "polyrun/ir/opcodes.hpp"

namespace polyrun::ir {

class CallGraph {
 public:
  explicit CallGraph(const bytecode::Program& program);

  /// Each function comes after those that it calls, unless they call it back.
  std::vector<std::uint32_t> callees_first() const;
  /// The effects of the function, and of all that it calls.
  effect::Set effects_of_calling(std::uint32_t function) const { return effects_[function]; }
  /// How many instructions of the program call it.
  std::size_t call_count(std::uint32_t function) const { return callers_[function].size(); }
  bool calls_itself(std::uint32_t function) const { return calls_itself_[function]; }

 private:
  // By function, with an entry for each call.
  std::vector<std::vector<std::uint32_t>> callees_;
  std::vector<std::vector<std::uint32_t>> callers_;
  std::vector<effect::Set> effects_;
  std::vector<bool> calls_itself_;
};

}  // namespace polyrun::ir
