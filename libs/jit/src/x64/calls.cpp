// Steps, calls and returns.
#include "runtime_calls.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

/// A function with more registers than this would not fit on the stack anyway.
constexpr std::size_t largest_frame = std::size_t{1} << 20;

/// The bytes below the return address.
std::size_t slot_bytes(const Emitter& e) {
  return e.frame_bytes - sizeof(Slot);
}

std::uint32_t call_depth(const Emitter& e) {
  return e.function.call_depth_at(e.node().origin.instruction);
}

bool calls_itself(const Emitter& e) {
  return !e.unit.entry && e.node().immediate == e.unit.function;
}

/// Keeps the values that outlive a call, around `call`, which must end in that instruction.
template <typename Call>
void around_call(Emitter& e, Call call) {
  const std::vector<RegisterAllocation::Spill> spills = e.allocation.spills_around(e.current);
  for (const auto& [held, slot, is_stored] : spills) {
    if (!is_stored) e.values.move(Values::operand(slot), Values::operand(held));
  }
  e.as.sub(depth_register, call_depth(e));
  call();
  e.note_return_address();
  e.as.add(depth_register, call_depth(e));
  for (const auto& [held, slot, is_stored] : spills)
    e.values.move(Values::operand(held), Values::operand(slot));
}

std::vector<Location> locations_for(Emitter& e, const bytecode::Function& callee) {
  auto locations = argument_locations(target::register_file(), callee);
  if (locations) return std::move(*locations);
  e.assembly.abandon();
  return std::vector<Location>(callee.parameter_count);
}

}  // namespace

void emit_prologue(Emitter& e) {
  if (e.frame_bytes > largest_frame) e.assembly.abandon();
  e.as.sub(x86::rsp, slot_bytes(e));
  if (e.unit.entry) return;
  const std::vector<Location> arguments = locations_for(e, e.function);
  std::vector<ir::Move<Location>> moves;
  for (const NodeId id : e.graph.blocks[ir::entry_block].nodes) {
    if (e.graph[id].op != Op::Parameter) continue;
    moves.push_back({e.allocation.location(id), arguments[e.graph[id].immediate]});
  }
  e.values.move_all(std::move(moves));
}

void emit_step(Emitter& e) {
  const Label paid = e.as.newLabel();
  e.as.sub(fuel_register, 1);
  e.as.jl(e.out_of_line(paid, [&e] {
    e.call_runtime(runtime_call::refuel);
    e.exit_if_failed();
  }));
  e.as.bind(paid);
}

// The callee's inlined calls do not check the depth, so there must be enough for them too.
void emit_enter_call(Emitter& e) {
  const std::uint32_t callee = e.node().immediate;
  if (!calls_itself(e)) {
    e.as.cmp(e.absolute(&e.tables.callable[callee], rax), 0);
    e.as.je(e.exit(ExitPoint::Reason::Uncompiled));
  }
  e.as.cmp(depth_register, call_depth(e) + e.tables.inlined_depths[callee]);
  e.as.jl(e.exit());
  const std::size_t needed =
      std::min(called_frame_bytes(e.engine.program.routines[callee]), largest_frame);
  e.as.lea(rax, x86::ptr(x86::rsp, -static_cast<std::int32_t>(needed)));
  e.as.cmp(rax, POLYRUN_STATE(stack_limit));
  e.as.jb(e.exit());
  emit_step(e);
}

void emit_call(Emitter& e) {
  const std::uint32_t callee = e.node().immediate;
  around_call(e, [&] {
    e.values.move_all(locations_for(e, e.engine.program.source.functions[callee]), e.node().inputs);
    calls_itself(e) ? e.as.call(e.start) : e.as.call(e.absolute(&e.tables.callable[callee], rax));
  });
  if (e.node().type)
    e.define(e.node().type == ir::Type::Float ? asmjit::Operand(xmm0) : asmjit::Operand(rax));
}

void emit_invoke(Emitter& e) {
  const Label done = e.as.newLabel();
  e.values.load(operand_slot(0), e.input(0));
  e.values.load(operand_slot(1), e.input(1));
  e.as.lea(rax, x86::ptr(depth_register, -static_cast<std::int32_t>(call_depth(e))));
  e.as.mov(operand_slot(2), rax);
  e.call_runtime(runtime_call::invoke);
  e.as.cmp(rax, static_cast<int>(runtime_call::WasData));
  e.as.jb(e.exit(ExitPoint::Reason::Uncompiled));
  e.as.je(done);
  around_call(e, [&] { e.as.call(rax); });
  e.as.bind(done);
}

void emit_call_native(Emitter& e) {
  const std::vector<NodeId>& arguments = e.node().inputs;
  if (arguments.size() > e.tables.state.operands.size()) {
    e.as.jmp(e.exit());
    return;
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) e.values.load(operand_slot(i), arguments[i]);
  // A native may ask for a traceback, which begins by stepping over this frame.
  e.as.mov(POLYRUN_STATE(calling_frame_bytes), e.frame_bytes);
  const vm::Routine& routine = e.engine.program.routines[e.unit.function];
  e.call_runtime(runtime_call::call_native, {routine.entry + e.node().origin.instruction});
  e.exit_if_failed();
  if (e.node().type) e.define(operand_slot(0));
}

void emit_return(Emitter& e) {
  if (e.function.result == ir::Type::Float) {
    e.values.load(xmm0, e.input(0));
  } else if (e.function.result) {
    e.values.load(rax, e.input(0));
  }
  e.as.add(x86::rsp, slot_bytes(e));
  e.as.ret();
}

}  // namespace polyrun::jit::x64
