// What the code for any node needs: its values, a way out, code that is rarely run, and calls to
// the runtime. The files beside this one each emit one family of nodes with it.
#pragma once

#include <deque>
#include <functional>
#include <initializer_list>
#include <map>

#include "polyrun/ir/analysis/kinds.hpp"
#include "polyrun/ir/analysis/ranges.hpp"
#include "x64/values.hpp"

namespace polyrun::jit::x64 {

using ir::Kinds;
using ir::Op;

class Emitter {
 public:
  Emitter(const ir::Graph& compiled, Unit& for_unit, Tables& shared);

  /// The node that is being emitted, and its inputs.
  const ir::Node& node() const { return graph[current]; }
  NodeId input(std::size_t index) const { return node().inputs[index]; }
  void define(const asmjit::Operand& from) { values.define(current, from); }
  Kinds kinds(NodeId value) const {
    return kinds_[value].bits != 0 ? kinds_[value] : Kinds{Kinds::Any};
  }
  ir::Range range(NodeId value) const { return ranges_[value]; }

  /// Something of the engine's. If it is far from the tables, this overwrites `scratch`.
  Mem absolute(const void* address, Gp scratch);

  /// Leaves native code, for the interpreter to run this node's instruction.
  Label exit(ExitPoint::Reason reason);
  /// The same, with the reason that suits this node.
  Label exit();
  /// For a call that has just been emitted: how to rebuild this frame from inside the callee.
  void note_return_address();
  /// Emits `code` after all the blocks, for this node, and returns where.
  Label out_of_line(std::function<void()> code);
  /// The same, and then goes back to `resume`.
  Label out_of_line(Label resume, std::function<void()> code);

  /// Calls one of runtime_call's that take the Tables first, and keeps every value.
  template <typename Function>
  void call_runtime(Function* callee, std::initializer_list<const void*> arguments = {}) {
    call_on_host_stack(reinterpret_cast<const void*>(callee), arguments);
  }
  /// Calls one of those that cannot fail. `pass` sets its arguments, and may overwrite any
  /// register.
  template <typename Function, typename Pass>
  void call_leaf(Function* callee, Pass pass) {
    transfer_volatile_registers(true);
    pass();
    as.mov(rax, imm(callee));
    as.call(rax);
    transfer_volatile_registers(false);
  }
  void exit_if_failed();
  /// Does all of this node by the interpreter's slow path.
  void call_slow_path();
  Label slow_path(Label resume) {
    return out_of_line(resume, [this] { call_slow_path(); });
  }

  /// Emits what was put off, and installs the code.
  bool finish(const target::Stubs& stubs, CodeMemory& memory);

  Assembly assembly;
  x86::Assembler& as;
  const ir::Graph& graph;
  Unit& unit;
  Tables& tables;
  vm::Engine& engine;
  const bytecode::Function& function;
  const RegisterAllocation allocation;
  Values values;
  /// With its return address.
  const std::size_t frame_bytes;
  const Label start;
  NodeId current = ir::no_node;

 private:
  struct Deferred {
    NodeId node;
    Label label;
    std::function<void()> code;
  };

  const ExitPoint& add_exit_point(ExitPoint::Reason reason, bool in_call);
  void call_on_host_stack(const void* callee, std::initializer_list<const void*> arguments);
  void transfer_volatile_registers(bool to_memory);

  std::vector<Kinds> kinds_;
  std::vector<ir::Range> ranges_;
  std::deque<Deferred> deferred_;
  std::map<std::pair<NodeId, ExitPoint::Reason>, Label> exits_;
  std::vector<std::pair<Label, const ExitPoint*>> return_addresses_;
  const Label common_exit_;
};

}  // namespace polyrun::jit::x64
