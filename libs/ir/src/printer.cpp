#include "polyrun/ir/printer.hpp"

#include "polyrun/bytecode/disassembler.hpp"
#include "polyrun/core/number_text.hpp"

namespace polyrun::ir {

namespace {

class Printer {
 public:
  explicit Printer(const Graph& graph) : graph_(graph), numbers_(graph.node_count()) {
    std::uint32_t next = 0;
    for_each_node(graph, [&](NodeId id, const Node& node) {
      if (node.type) numbers_[id] = next++;
    });
  }

  std::string run() const {
    std::string text;
    for (BlockId block = 0; block < graph_.block_count(); ++block) {
      const std::vector<BlockId>& sources = graph_.blocks[block].predecessors;
      text += "block" + std::to_string(block) + ':';
      if (sources.size() > 1) text += " <-" + names(sources);
      text += '\n';
      for (const NodeId id : graph_.blocks[block].nodes) text += "  " + line(id) + '\n';
    }
    return text;
  }

 private:
  static std::string names(const std::vector<BlockId>& blocks) {
    std::string text;
    for (const BlockId block : blocks) text += " block" + std::to_string(block);
    return text;
  }

  std::string immediate(const Node& node) const {
    return spell_operand(*graph_.program, info(node.op).immediate, node.immediate);
  }

  std::string name(NodeId id) const {
    const Node& node = graph_[id];
    NumberBuffer buffer;
    if (const auto integer = graph_.as_integer(id)) return std::to_string(*integer);
    if (const auto number = graph_.as_number(id)) return std::string(format_float(*number, buffer));
    if (node.op == Op::Constant) return "null";
    if (node.is_constant())
      return node.op == Op::Text ? immediate(node) : '<' + immediate(node) + '>';
    const char letter = node.borrowed ? 'b' : bytecode::type_letter(node.type.value());
    return letter + std::to_string(numbers_[id]);
  }

  std::string line(NodeId id) const {
    const Node& node = graph_[id];
    std::string text = node.type ? name(id) + " = " : "";
    text += info(node.op).name;
    if (info(node.op).immediate != bytecode::Operand::None) text += " [" + immediate(node) + ']';
    for (const NodeId input : node.inputs) text += ' ' + name(input);
    const std::vector<BlockId>& successors = graph_.blocks[node.block].successors;
    if (node.is_terminator() && !successors.empty()) text += " ->" + names(successors);
    return text;
  }

  const Graph& graph_;
  /// Values are numbered in the order of the listing, so that it does not show what was removed.
  std::vector<std::uint32_t> numbers_;
};

}  // namespace

std::string print(const Graph& graph) {
  return Printer(graph).run();
}

}  // namespace polyrun::ir
