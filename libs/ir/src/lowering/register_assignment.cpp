#include "lowering/register_assignment.hpp"

#include <algorithm>

#include "polyrun/ir/analysis/webs.hpp"

namespace polyrun::ir {

RegisterAssignment assign_registers(const Graph& graph, const Liveness& liveness,
                                    const bytecode::Function& original) {
  RegisterAssignment assignment = {.register_of = std::vector<Register>(graph.node_count())};
  std::vector<bytecode::RegisterInfo>& registers = assignment.registers;
  for (Register reg = 0; reg < original.registers.size(); ++reg) {
    if (reg >= original.parameter_count && !original.registers[reg].observed) continue;
    registers.resize(reg, {Type::Int});
    registers.push_back(original.registers[reg]);
  }

  struct Shared {
    Register reg;
    LiveRange busy;
  };
  std::vector<Shared> shared;
  const auto give = [&](const Web& web, Shared& place) {
    const Node& first = graph[web.values.front()];
    registers[place.reg] = {first.type.value(), false, first.borrowed};
    place.busy.add(web.range);
    for (const NodeId value : web.values) assignment.register_of[value] = place.reg;
  };

  std::vector<Web> webs = find_webs(graph, liveness);
  std::erase_if(webs, [&](const Web& web) {
    const auto parameter = std::find_if(web.values.begin(), web.values.end(),
                                        [&](NodeId id) { return graph[id].op == Op::Parameter; });
    if (parameter == web.values.end()) return false;
    give(web, shared.emplace_back(Shared{graph[*parameter].immediate}));
    return true;
  });
  for (const Web& web : webs) {
    const Node& first = graph[web.values.front()];
    auto free = std::find_if(shared.begin(), shared.end(), [&](const Shared& place) {
      return registers[place.reg].type == first.type &&
             registers[place.reg].borrowed == first.borrowed && !place.busy.overlaps(web.range);
    });
    if (free == shared.end()) {
      free = shared.insert(free, {static_cast<Register>(registers.size())});
      registers.emplace_back();
    }
    give(web, *free);
  }
  return assignment;
}

}  // namespace polyrun::ir
