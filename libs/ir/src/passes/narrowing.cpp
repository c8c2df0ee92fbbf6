// Narrowing: tr-lang's numbers are all floats, but those that meet `%` are nearly always whole, and
// an integer remainder is several times quicker. So each remainder, and the arithmetic that leads
// to it, is done on integers:
//
//   f2 = MulFloat f1 48271       i2 = CheckNatural (MulInt i1 48271)
//   f3 = ModFloat f2 65537       i3 = Remainder i2 65537
//
// Below 2^53 both give the same, and staying at or above zero rules out -0. A guard that fails
// exits to the interpreter, and its instruction is left in floats when the code is compiled again.
#include <algorithm>
#include <cmath>
#include <utility>

#include "passes/passes.hpp"
#include "polyrun/ir/analysis/loops.hpp"
#include "polyrun/ir/analysis/ranges.hpp"

namespace polyrun::ir {

namespace {

std::optional<Op> integer_form(Op op) {
  switch (op) {
    case Op::AddFloat: return Op::AddInt;
    case Op::SubFloat: return Op::SubInt;
    case Op::MulFloat: return Op::MulInt;
    case Op::DivFloat: return Op::ExactQuotient;
    case Op::ModFloat: return Op::Remainder;
    case Op::Phi: return Op::Phi;
    default: return std::nullopt;
  }
}

bool is_natural(double number) {
  return !std::signbit(number) && number <= static_cast<double>(largest_natural) &&
         std::trunc(number) == number;
}

class Narrowing {
 public:
  Narrowing(Graph& graph, const std::set<std::uint32_t>& refuted)
      : graph_(graph),
        refuted_(refuted),
        dominators_(graph),
        loops_(graph, dominators_),
        users_(find_users(graph)),
        is_fractional_(graph.node_count()),
        narrowed_(graph.node_count(), no_node) {}

  void run() {
    spread_fractions();
    const std::vector<NodeId> chosen = choose();
    for (const NodeId id : chosen) add_integer_form(id);
    for (const NodeId id : chosen) connect_inputs(id);
    for (const NodeId id : chosen) {
      if (is_whole_division(graph_[id])) divide_directly(graph_[narrowed_[id]], id);
    }
    for (const NodeId id : chosen) graph_.remove(id);
    for (const NodeId id : chosen) {
      for (const NodeId user : users_[id]) {
        if (!graph_[user].removed) redirect(user);
      }
    }
    // The states of the new nodes were copied while they still named floats.
    for_each_node(graph_, [&](NodeId, Node& node) { redirect_state(node); });
    graph_.sweep();
  }

 private:
  bool is_arithmetic(NodeId id) const {
    return graph_[id].type == Type::Float && integer_form(graph_[id].op).has_value();
  }
  bool is_narrowed(NodeId id) const { return id < narrowed_.size() && narrowed_[id] != no_node; }

  /// The node before which a phi's input is needed.
  NodeId end_of_way(const Node& phi, std::size_t way) const {
    return graph_.terminator(graph_.blocks[phi.block].predecessors[way]);
  }

  /// The divisor, if `node` multiplies by its exact reciprocal.
  std::optional<double> hidden_divisor(const Node& node) const {
    if (node.op != Op::MulFloat) return std::nullopt;
    const double factor = graph_.as_number(node.inputs[1]).value_or(1);
    int exponent = 0;
    const bool divides =
        factor < 1 && std::frexp(factor, &exponent) == 0.5 && is_natural(1 / factor);
    return divides ? std::optional(1 / factor) : std::nullopt;
  }

  /// Whether it is `(a - a % b) / b`, which is how a language of floats divides whole numbers.
  bool is_whole_division(const Node& node) const {
    const std::optional<double> hidden = hidden_divisor(node);
    if (node.op != Op::DivFloat && !hidden) return false;
    const Node& difference = graph_[node.inputs[0]];
    if (difference.op != Op::SubFloat) return false;
    const Node& remainder = graph_[difference.inputs[1]];
    return remainder.op == Op::ModFloat && remainder.inputs[0] == difference.inputs[0] &&
           (hidden ? graph_.as_number(remainder.inputs[1]) == hidden
                   : remainder.inputs[1] == node.inputs[1]);
  }

  /// Dividing `a` itself gives the same, and need not wait for the remainder.
  void divide_directly(Node& quotient, NodeId division) {
    const NodeId remainder = graph_[graph_[division].inputs[0]].inputs[1];
    if (!is_narrowed(remainder)) return;
    quotient.op = Op::DivInt;
    quotient.inputs = graph_[narrowed_[remainder]].inputs;
  }

  bool is_known_fractional(const Node& node) const {
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
      const Node& guard = node.op == Op::Phi ? graph_[end_of_way(node, i)] : node;
      const std::optional<double> constant = graph_.as_number(node.inputs[i]);
      if (!guard.state || refuted_.contains(guard.origin.instruction)) return true;
      if (!constant || (i == 1 && hidden_divisor(node))) continue;
      if (!is_natural(node.op == Op::AddFloat ? std::fabs(*constant) : *constant)) return true;
    }
    return false;
  }

  void spread_fractions() {
    std::vector<NodeId> pending;
    for_each_node(graph_, [&](NodeId id, const Node& node) {
      if (is_arithmetic(id) && is_known_fractional(node)) pending.push_back(id);
    });
    while (!pending.empty()) {
      const NodeId id = pending.back();
      pending.pop_back();
      if (is_fractional_[id]) continue;
      is_fractional_[id] = true;
      for (const NodeId user : users_[id]) {
        const std::vector<NodeId>& inputs = graph_[user].inputs;
        if (is_arithmetic(user) && std::count(inputs.begin(), inputs.end(), id) > 0) {
          pending.push_back(user);
        }
      }
    }
  }

  /// Outside loops, such a phi would convert its inputs even on the way to other uses.
  bool joins_floats(const Node& node) const {
    const auto is_integer = [&](NodeId id) {
      return graph_[id].is_constant() || graph_[id].op == Op::ModFloat;
    };
    return node.op == Op::Phi && !std::all_of(node.inputs.begin(), node.inputs.end(), is_integer);
  }

  /// The remainders and whole divisions, and the arithmetic that they depend on. That of an inner
  /// loop is left out, as converting its result once is cheaper than guarding each pass.
  std::vector<NodeId> choose() const {
    std::vector<NodeId> chosen;
    std::vector<bool> seen(graph_.node_count());
    const std::vector<std::uint32_t> nesting = find_nesting(graph_);
    const auto consider = [&](NodeId id) {
      if (is_arithmetic(id) && !is_fractional_[id] && !seen[id]) chosen.push_back(id);
      seen[id] = true;
    };
    for_each_node(graph_, [&](NodeId id, const Node& node) {
      if (node.op == Op::ModFloat || is_whole_division(node)) consider(id);
    });
    for (std::size_t next = 0; next < chosen.size(); ++next) {
      const Node& user = graph_[chosen[next]];
      for (const NodeId input : user.inputs) {
        if (!is_arithmetic(input)) continue;
        const std::uint32_t depth = nesting[graph_[input].block];
        if (depth <= nesting[user.block] && (depth > 0 || !joins_floats(graph_[input])))
          consider(input);
      }
    }
    return chosen;
  }

  void add_integer_form(NodeId id) {
    const Node& node = graph_[id];
    if (node.op == Op::Phi) {
      narrowed_[id] = graph_.add_phi(node.block, Type::Int);
      return;
    }
    const Op op = hidden_divisor(node) ? Op::ExactQuotient : integer_form(node.op).value();
    narrowed_[id] = graph_.insert_before(id, {.op = op, .type = Type::Int, .state = node.state});
    if (op == Op::ExactQuotient || op == Op::Remainder) return;
    narrowed_[id] = graph_.insert_before(id, {.op = Op::CheckNatural,
                                              .type = Type::Int,
                                              .inputs = {narrowed_[id]},
                                              .state = node.state});
  }

  void connect_inputs(NodeId id) {
    const Node& node = graph_[id];
    const Node& result = graph_[narrowed_[id]];
    const NodeId form = result.op == Op::CheckNatural ? result.inputs[0] : narrowed_[id];
    std::vector<NodeId> inputs = node.inputs;
    if (const auto divisor = hidden_divisor(node)) inputs[1] = graph_.number(*divisor);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      inputs[i] = integer_for(inputs[i], node.op == Op::Phi ? end_of_way(node, i) : form);
    }
    graph_[form].inputs = std::move(inputs);
  }

  /// Any other float is converted under a guard, before as many loops as it does not change in.
  NodeId integer_for(NodeId value, NodeId user) {
    if (is_narrowed(value)) return narrowed_[value];
    if (const auto number = graph_.as_number(value)) {
      return graph_.integer(static_cast<std::int64_t>(*number));
    }
    NodeId place = user;
    for (const Loop* loop = loops_.around(graph_[user].block); loop != nullptr;
         loop = loop->outer) {
      const BlockId before = dominators_.parent(loop->header);
      if (loops_.contains(*loop, graph_[value].block) || loops_.around(before) != loop->outer ||
          !graph_[graph_.terminator(before)].state) {
        break;
      }
      place = graph_.terminator(before);
    }
    const NodeId guard = graph_.insert_before(
        place,
        {.op = Op::ToNatural, .type = Type::Int, .inputs = {value}, .state = graph_[place].state});
    graph_[guard].origin = graph_[user].origin;
    return guard;
  }

  void redirect_state(Node& node) const {
    if (!node.state) return;
    for (FrameState::Entry& entry : node.state->entries) {
      if (is_narrowed(entry.value)) entry.value = narrowed_[entry.value];
    }
  }

  /// Makes a node that is not narrowed itself use the integers, or floats converted from them.
  void redirect(NodeId id) {
    if (use_integers(id)) return;
    Node& node = graph_[id];
    for (std::size_t i = 0; i < node.inputs.size(); ++i) {
      if (!is_narrowed(node.inputs[i])) continue;
      node.inputs[i] =
          graph_.insert_before(node.op == Op::Phi ? end_of_way(node, i) : id,
                               {Op::IntToFloat, Type::Float, {narrowed_[node.inputs[i]]}});
    }
  }

  bool use_integers(NodeId id) {
    std::vector<NodeId> inputs = graph_[id].inputs;
    const Op op = graph_[id].op;
    for (NodeId& input : std::span(inputs).subspan(op == Op::AddSpelled ? 1 : 0)) {
      if (!is_narrowed(input) && !is_natural(graph_.as_number(input).value_or(-1))) return false;
      input = integer_for(input, id);
    }
    switch (op) {
      case Op::EqualFloat: graph_.rewrite(id, Op::EqualInt, inputs); return true;
      case Op::IfEqualFloat: graph_.rewrite(id, Op::IfEqualInt, inputs); return true;
      case Op::IfLessFloat: graph_.rewrite(id, Op::IfLessInt, inputs); return true;
      case Op::AddSpelled: graph_.rewrite(id, Op::AddDigits, inputs); return true;
      case Op::ToText: graph_.rewrite(id, Op::IntToText, inputs); return true;
      case Op::Print: graph_.rewrite(id, Op::PrintInt, inputs); return true;
      case Op::IfAtMostFloat: {
        graph_.rewrite(id, Op::IfLessInt, {inputs[1], inputs[0]});
        std::vector<BlockId>& successors = graph_.blocks[graph_[id].block].successors;
        std::swap(successors[0], successors[1]);
        return true;
      }
      default: return false;
    }
  }

  Graph& graph_;
  const std::set<std::uint32_t>& refuted_;
  Dominators dominators_;
  Loops loops_;
  std::vector<std::vector<NodeId>> users_;
  std::vector<bool> is_fractional_;
  /// By float node: the integer that stands for it.
  std::vector<NodeId> narrowed_;
};

}  // namespace

void narrow_floats(Graph& graph, const std::set<std::uint32_t>& refuted) {
  Narrowing(graph, refuted).run();
}

}  // namespace polyrun::ir
