#include "x64/emitter.hpp"

#include <algorithm>
#include <utility>

#include "runtime_calls.hpp"

namespace polyrun::jit::x64 {

namespace {

/// The registers that a C++ function must give back as they were.
bool survives_runtime_calls(Location reg) {
  return reg.bank == Bank::General &&
         (reg.index == x86::rbx.id() || reg.index == x86::rbp.id() || reg.index == x86::r15.id());
}

std::size_t frame_bytes_of(const Unit& unit, const vm::Engine& engine, std::uint32_t slot_count) {
  if (!unit.entry) return called_frame_bytes(engine.program.routines[unit.function]);
  return (std::size_t{slot_count} / 2 + 1) * 2 * sizeof(Slot);
}

}  // namespace

Emitter::Emitter(const ir::Graph& compiled, Unit& for_unit, Tables& shared)
    : as(assembly.assembler()),
      graph(compiled),
      unit(for_unit),
      tables(shared),
      engine(*shared.state.engine),
      function(engine.program.source.functions[unit.function]),
      allocation(graph, function, target::register_file()),
      values(as, graph, allocation, engine.program),
      frame_bytes(frame_bytes_of(unit, engine, allocation.slot_count())),
      start(as.newLabel()),
      kinds_(find_kinds(graph)),
      ranges_(find_ranges(graph)),
      common_exit_(as.newLabel()) {
  if (allocation.slot_count() >= frame_bytes / sizeof(Slot)) assembly.abandon();
}

Mem Emitter::absolute(const void* address, Gp scratch) {
  const auto distance =
      reinterpret_cast<std::intptr_t>(address) - reinterpret_cast<std::intptr_t>(&tables);
  if (distance == static_cast<std::int32_t>(distance)) return state_field(distance);
  as.mov(scratch, imm(address));
  return x86::qword_ptr(scratch);
}

const ExitPoint& Emitter::add_exit_point(ExitPoint::Reason reason, bool in_call) {
  const ir::FrameState& state = node().state.value();
  ExitPoint& point = tables.exit_points.emplace_back(
      ExitPoint{&unit, frame_bytes, state.instruction, {}, reason, node().origin.instruction});
  for (const auto& [reg, value] : state.entries) {
    ExitPoint::Value& entry = point.values.emplace_back(ExitPoint::Value{reg});
    entry.is_narrowed =
        graph[value].type == ir::Type::Int && function.registers[reg].type != ir::Type::Int;
    if (graph[value].is_constant()) {
      entry.constant = values.constant_bits(value);
    } else {
      entry.location = in_call ? allocation.location_in_calls(value) : allocation.location(value);
    }
  }
  return point;
}

Label Emitter::exit(ExitPoint::Reason reason) {
  const auto [entry, is_new] = exits_.try_emplace({current, reason});
  if (!is_new) return entry->second;
  return entry->second = out_of_line([this, reason] {
           as.mov(rax, imm(&add_exit_point(reason, false)));
           as.jmp(common_exit_);
         });
}

// Any node that works on integers where its instruction works on floats is a guard too.
Label Emitter::exit() {
  const bytecode::Op original = function.code[node().origin.instruction].op;
  const bool is_guard =
      node().op == Op::ToNatural || node().op == Op::CheckShape ||
      (node().type == ir::Type::Int && info(original).operands[0] == bytecode::Operand::FloatOut);
  return exit(is_guard ? ExitPoint::Reason::Refuted : ExitPoint::Reason::Unhandled);
}

void Emitter::note_return_address() {
  const Label here = as.newLabel();
  as.bind(here);
  return_addresses_.emplace_back(here, &add_exit_point(ExitPoint::Reason::Unhandled, true));
}

Label Emitter::out_of_line(std::function<void()> code) {
  return deferred_.emplace_back(Deferred{current, as.newLabel(), std::move(code)}).label;
}

Label Emitter::out_of_line(Label resume, std::function<void()> code) {
  return out_of_line([this, resume, body = std::move(code)] {
    body();
    as.jmp(resume);
  });
}

void Emitter::transfer_volatile_registers(bool to_memory) {
  for (const Location reg : allocation.registers_in_use(current)) {
    if (survives_runtime_calls(reg)) continue;
    const asmjit::Operand held = Values::operand(reg);
    const Mem saved = saved_register(reg.bank, reg.index);
    to_memory ? values.move(saved, held) : values.move(held, saved);
  }
}

void Emitter::call_on_host_stack(const void* callee, std::initializer_list<const void*> arguments) {
  const bool takes_steps = node().has_effect(ir::effect::Steps);
  transfer_volatile_registers(true);
  if (takes_steps) as.mov(absolute(&engine.runtime.budget.fuel(), rax), fuel_register);
  as.mov(x86::rdi, state_register);
  for (std::size_t i = 0; i < arguments.size(); ++i)
    as.mov(i == 0 ? x86::rsi : rdx, imm(arguments.begin()[i]));
  as.mov(POLYRUN_STATE(native_stack), x86::rsp);
  as.mov(x86::rsp, POLYRUN_STATE(host_stack));
  as.mov(rax, imm(callee));
  as.call(rax);
  as.mov(x86::rsp, POLYRUN_STATE(native_stack));
  if (takes_steps) as.mov(fuel_register, absolute(&engine.runtime.budget.fuel(), rcx));
  transfer_volatile_registers(false);
}

void Emitter::exit_if_failed() {
  // A node without a state has no way to fail.
  if (!node().state) return;
  as.test(x86::al, x86::al);
  as.jz(exit(ExitPoint::Reason::Unhandled));
}

void Emitter::call_slow_path() {
  const bytecode::Op op = to_bytecode(node().op);
  std::array<std::uint32_t, 3> operands = {};
  std::size_t next = 0;
  for (std::uint32_t i = 0; i < operands.size(); ++i) {
    const bytecode::Operand kind = info(op).operands[i];
    operands[i] = ir::is_immediate(kind) ? node().immediate : i == 1 && node().in_place ? 0 : i;
    if (reads_register(kind)) values.load(operand_slot(operands[i]), input(next++));
  }
  // Zero bits are a number, and so hold no reference for the result to replace.
  if (node().type == ir::Type::Box && !node().in_place) as.mov(operand_slot(0), 0);

  vm::Threaded& instruction = tables.instructions.emplace_back(vm::Threaded{
      nullptr, operands[0], operands[1], operands[2], op, node().has_effect(ir::effect::Lends)});
  const vm::SlowPath path = vm::slow_path(op);
  if (path == vm::access_member) {
    instruction.set_payload(&tables.member_accesses.emplace_back(
        vm::MemberAccess{{.key = engine.program.member_keys[node().immediate]},
                         node().immediate,
                         op,
                         instruction.borrows}));
  }
  call_runtime(runtime_call::slow_path, {reinterpret_cast<const void*>(path), &instruction});
  exit_if_failed();
  if (node().type) define(operand_slot(0));
}

bool Emitter::finish(const target::Stubs& stubs, CodeMemory& memory) {
  for (; !deferred_.empty(); deferred_.pop_front()) {
    current = deferred_.front().node;
    as.bind(deferred_.front().label);
    deferred_.front().code();
  }
  as.bind(common_exit_);
  as.mov(rcx, imm(stubs.exit));
  as.jmp(rcx);
  values.emit_constants();
  if (!assembly.install(memory)) return false;

  for (const auto& [label, point] : return_addresses_)
    tables.call_sites[assembly.address_of(label)] = point;
  unit.code = assembly.address_of(start);
  unit.frame_bytes = frame_bytes;
  return true;
}

}  // namespace polyrun::jit::x64
