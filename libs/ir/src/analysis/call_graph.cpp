#include "analysis/call_graph.hpp"

#include <numeric>
#include <utility>

namespace polyrun::ir {

CallGraph::CallGraph(const bytecode::Program& program)
    : callees_(program.functions.size()),
      callers_(callees_.size()),
      effects_(callees_.size(), effect::Faults | effect::Allocates | effect::Steps),
      calls_itself_(callees_.size()) {
  for (std::uint32_t function = 0; function < callees_.size(); ++function) {
    for (const bytecode::Instruction& instruction : program.functions[function].code) {
      if (instruction.op != bytecode::Op::Call) {
        effects_[function] |= info(instruction.op).effects & effect::Anything;
        continue;
      }
      callees_[function].push_back(instruction.b);
      callers_[instruction.b].push_back(function);
      if (instruction.b == function) calls_itself_[function] = true;
    }
  }

  std::vector<std::uint32_t> pending(callees_.size());
  std::iota(pending.begin(), pending.end(), 0);
  while (!pending.empty()) {
    const std::uint32_t callee = pending.back();
    pending.pop_back();
    for (const std::uint32_t caller : callers_[callee]) {
      if ((effects_[callee] & ~effects_[caller]) != 0) pending.push_back(caller);
      effects_[caller] |= effects_[callee];
    }
  }
}

std::vector<std::uint32_t> CallGraph::callees_first() const {
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(callees_.size());
  // Each function on the path, and how many of its calls have been followed.
  std::vector<std::pair<std::uint32_t, std::size_t>> path;
  const auto visit = [&](std::uint32_t function) {
    if (!seen[function]) path.emplace_back(function, 0);
    seen[function] = true;
  };
  for (std::uint32_t root = 0; root < callees_.size(); ++root) {
    for (visit(root); !path.empty();) {
      auto& [function, followed] = path.back();
      if (followed < callees_[function].size()) {
        visit(callees_[function][followed++]);
      } else {
        order.push_back(function);
        path.pop_back();
      }
    }
  }
  return order;
}

}  // namespace polyrun::ir
