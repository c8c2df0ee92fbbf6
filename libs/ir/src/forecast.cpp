#include "polyrun/ir/forecast.hpp"

#include <utility>

#include "analysis/constants.hpp"
#include "polyrun/ir/lift.hpp"

namespace polyrun::ir {

namespace {

/// The SSA form takes several times the memory of the bytecode.
constexpr std::size_t largest_forecast_function = 100'000;

}  // namespace

std::vector<Forecast> forecast(bytecode::Program& program, const bytecode::Function& function) {
  std::vector<Forecast> forecasts(function.code.size(), Forecast::Unreachable);
  std::vector<std::uint32_t> pending = {0};
  while (!pending.empty()) {
    const std::uint32_t at = pending.back();
    pending.pop_back();
    if (std::exchange(forecasts[at], Forecast::Open) == Forecast::Open) continue;
    for_each_successor(function, at, [&](std::uint32_t next) { pending.push_back(next); });
  }

  if (function.code.size() > largest_forecast_function) return forecasts;
  std::optional<Graph> graph = lift(program, function);
  if (!graph) return forecasts;
  const std::vector<NodeId> constants = find_constants(*graph, Branches::BothWays);
  for_each_node(*graph, [&](NodeId, const Node& node) {
    if (node.op != Op::Expect || constants[node.inputs[0]] == no_node) return;
    if (graph->as_integer(constants[node.inputs[0]]) != static_cast<std::int32_t>(node.immediate)) {
      forecasts[node.origin.instruction] = Forecast::Fails;
    }
  });
  return forecasts;
}

}  // namespace polyrun::ir
