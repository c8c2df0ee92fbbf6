// What concerns the whole program: which functions are optimised, in which order, and which calls
// are inlined.
#include "polyrun/ir/optimiser.hpp"

#include <algorithm>
#include <utility>

#include "analysis/call_graph.hpp"
#include "lowering/lower.hpp"
#include "passes/passes.hpp"
#include "pipeline.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/ir/analysis/loops.hpp"
#include "polyrun/ir/lift.hpp"
#include "polyrun/ir/printer.hpp"

namespace polyrun::ir {

namespace {

// In instructions. Some passes take more than linear time, and these keep that in bounds.
constexpr std::size_t largest_optimised_function = 6'000;
constexpr std::size_t optimising_allowance = 30'000;

// In nodes. A larger callee is worth copying into a loop, or if nothing else calls it.
constexpr std::size_t largest_inlined_anywhere = 64;
constexpr std::size_t largest_inlined_where_it_pays = 320;
constexpr std::size_t largest_caller = 1'500;
constexpr std::size_t inlining_allowance = 12'000;
/// With more recursive calls than this, unrolling costs more in saved registers than it spares.
constexpr std::size_t most_unrolled_calls = 2;

/// Whether one run of the function can make more than one of these calls.
bool has_calls_in_a_row(const Graph& graph, const std::vector<NodeId>& calls) {
  const Dominators dominators(graph);
  const Loops loops(graph, dominators);
  return std::any_of(calls.begin(), calls.end(), [&](NodeId call) {
    const auto precedes = [&](NodeId other) {
      return other != call && dominators.dominates(graph[other].block, graph[call].block);
    };
    return loops.depth(graph[call].block) > 0 || std::any_of(calls.begin(), calls.end(), precedes);
  });
}

class Optimiser {
 public:
  Optimiser(bytecode::Program& program, const Budget& budget)
      : program_(program), budget_(budget), calls_(program) {}

  void optimise() {
    std::size_t allowance = optimising_allowance;
    for (const std::uint32_t function : calls_.callees_first()) {
      const std::size_t size = program_.functions[function].code.size();
      if (size > std::min(largest_optimised_function, allowance)) continue;
      allowance -= size;
      budget_.poll();
      if (auto graph = lift(program_, program_.functions[function])) {
        optimise(function, std::move(*graph));
      }
    }
    for (auto& [function, graph] : graphs_) settle_ownership(graph);
  }

  void lower_all() {
    std::vector<std::uint32_t> owned_parameters(program_.functions.size());
    for (std::uint32_t function = 0; function < owned_parameters.size(); ++function) {
      for (const Register reg : owned_parameters_of(function)) {
        if (reg < bytecode::Arguments::most_moved) owned_parameters[function] |= 1U << reg;
      }
    }
    for (auto& [function, graph] : graphs_) {
      program_.functions[function] = lower(graph, program_.functions[function], owned_parameters);
    }
  }

  const std::map<std::uint32_t, Graph>& graphs() const { return graphs_; }

 private:
  void optimise(std::uint32_t function, Graph graph) {
    for_each_node(graph, [&](NodeId, Node& node) {
      if (node.op == Op::Call) node.effects = calls_.effects_of_calling(node.immediate);
    });
    clean_up(graph);
    if (inline_calls(graph, function)) clean_up(graph);
    optimise_function(graph);
    graphs_.emplace(function, std::move(graph));
  }

  /// A callee that is not finished is part of a recursion, and stays a call unless it is this
  /// function.
  bool inline_calls(Graph& graph, std::uint32_t function) {
    std::vector<std::pair<std::uint32_t, NodeId>> by_depth;
    const Loops loops(graph, Dominators(graph));
    for_each_node(graph, [&](NodeId id, const Node& node) {
      if (node.op == Op::Call) by_depth.emplace_back(loops.depth(node.block), id);
    });
    std::stable_sort(by_depth.begin(), by_depth.end(),
                     [](auto one, auto other) { return one.first > other.first; });

    const std::size_t allowance_before = inlining_allowance_;
    for (const auto& [depth, call] : by_depth) {
      const auto callee = graphs_.find(graph[call].immediate);
      if (callee == graphs_.end() || calls_.calls_itself(callee->first)) continue;
      const bool pays = depth > 0 || calls_.call_count(callee->first) == 1;
      try_inlining(graph, call, callee->second,
                   pays ? largest_inlined_where_it_pays : largest_inlined_anywhere);
    }
    if (calls_.calls_itself(function)) inline_recursion(graph, function);
    return inlining_allowance_ != allowance_before;
  }

  /// Unrolls the recursion once, which halves the calls, and then spares those of the base cases.
  void inline_recursion(Graph& graph, std::uint32_t function) {
    const auto find_calls = [&] {
      std::vector<NodeId> calls;
      for_each_node(graph, [&](NodeId id, const Node& node) {
        if (node.op == Op::Call && node.immediate == function) calls.push_back(id);
      });
      return calls;
    };
    clean_up(graph);
    split_branches(graph);
    clean_up(graph);
    const Graph unchanged = graph;
    const std::vector<NodeId> calls = find_calls();
    if (calls.empty()) return;
    const std::optional<Graph> base_cases = extract_base_cases(unchanged, unchanged[calls.front()]);
    if (calls.size() <= most_unrolled_calls) {
      for (const NodeId call : calls)
        try_inlining(graph, call, unchanged, largest_inlined_anywhere);
    }
    // Where each call makes just one more, only the last of them meets a base case.
    if (!base_cases || !has_calls_in_a_row(unchanged, calls)) return;
    for (const NodeId call : find_calls()) {
      if (afford(graph, *base_cases, largest_inlined_anywhere))
        inline_base_cases(graph, call, *base_cases);
    }
  }

  bool afford(const Graph& graph, const Graph& copied, std::size_t largest) {
    const std::size_t size = copied.size();
    if (size > std::min(largest, inlining_allowance_) || graph.size() + size > largest_caller)
      return false;
    inlining_allowance_ -= size;
    return true;
  }

  void try_inlining(Graph& graph, NodeId call, const Graph& callee, std::size_t largest) {
    if (afford(graph, callee, largest)) inline_call(graph, call, callee);
  }

  std::vector<Register> owned_parameters_of(std::uint32_t function) const {
    const auto graph = graphs_.find(function);
    if (graph == graphs_.end()) return owned_boxes(program_.functions[function]);
    std::vector<Register> owned;
    for (const NodeId id : graph->second.blocks[entry_block].nodes) {
      const Node& node = graph->second[id];
      if (node.op == Op::Parameter && node.type == Type::Box && !node.borrowed) {
        owned.push_back(node.immediate);
      }
    }
    return owned;
  }

  bytecode::Program& program_;
  const Budget& budget_;
  CallGraph calls_;
  /// The functions that have been optimised.
  std::map<std::uint32_t, Graph> graphs_;
  std::size_t inlining_allowance_ = inlining_allowance;
};

bool runs_each_instruction_once(const bytecode::Program& program) {
  const std::vector<bytecode::Instruction>& code = program.functions.front().code;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (has_target(code[at].op) && code[at].a <= at) return false;
  }
  return program.functions.size() == 1;
}

/// After the passes, or without them as it was lifted.
std::string dump(bytecode::Program& program, const Budget& budget, bool optimised) {
  Optimiser optimiser(program, budget);
  if (optimised) optimiser.optimise();
  std::string text;
  for (std::uint32_t index = 0; index < program.functions.size(); ++index) {
    const bytecode::Function& function = program.functions[index];
    text += fill("{}function {}\n", {index == 0 ? "" : "\n", excerpt(function.name)});
    if (const auto found = optimiser.graphs().find(index); found != optimiser.graphs().end()) {
      text += print(found->second);
    } else if (const auto lifted = optimised ? std::nullopt : lift(program, function)) {
      text += print(*lifted);
    } else {
      text += "  ; not optimised\n";
    }
  }
  return text;
}

}  // namespace

void optimise(bytecode::Program& program, const Budget& budget) {
  if (runs_each_instruction_once(program)) return;
  Optimiser optimiser(program, budget);
  optimiser.optimise();
  optimiser.lower_all();
}

bool prepare(bytecode::Program& program, Runtime& runtime) {
  const bool optimises = runtime.options().optimise && runtime.probe == nullptr;
  if (runtime.options().dump_ir) {
    runtime.output.write(dump(program, runtime.budget, optimises));
    return false;
  }
  if (optimises) optimise(program, runtime.budget);
  return true;
}

}  // namespace polyrun::ir
