// The machine's own storage: lists, the operand stack, cells, and observed registers.
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

/// Every vm::Array has these three, wherever its elements are.
struct ArrayFields {
  template <typename T>
  explicit ArrayFields(const vm::Array<T>& array)
      : data(&array.data), size(&array.size), capacity(&array.capacity) {}

  const void* data;
  const void* size;
  const void* capacity;
};

bool is_byte_list(const Emitter& e) {
  return info(e.node().op).immediate == bytecode::Operand::ByteList;
}

ArrayFields list_of(const Emitter& e) {
  const std::uint32_t list = e.node().immediate;
  return is_byte_list(e) ? ArrayFields(e.engine.byte_lists[list])
                         : ArrayFields(e.engine.text_lists[list]);
}

/// Uses rax and rcx.
Mem element_at(Emitter& e, NodeId index, Label out_of_range) {
  const Gp position = e.values.in_general(index, rax);
  e.as.cmp(position, e.absolute(list_of(e).size, rcx));
  e.as.jae(out_of_range);
  e.as.mov(rcx, e.absolute(list_of(e).data, rcx));
  return is_byte_list(e) ? x86::byte_ptr(rcx, position) : x86::qword_ptr(rcx, position, 3);
}

/// Makes the array one longer, and puts the address of the new element in rcx. Uses rax.
void append_to(Emitter& e, ArrayFields array, std::size_t element_bytes, Label full) {
  e.as.mov(rax, e.absolute(array.size, rcx));
  e.as.cmp(rax, e.absolute(array.capacity, rcx));
  e.as.je(full);
  e.as.inc(rax);
  e.as.mov(e.absolute(array.size, rcx), rax);
  e.as.mov(rcx, e.absolute(array.data, rcx));
  if (element_bytes == 2 * sizeof(Slot)) e.as.add(rax, rax);
  e.as.lea(rcx, x86::ptr(rcx, rax, 3, -static_cast<std::int32_t>(element_bytes)));
}

/// Puts the index of the array's last element in rax, and its data in rcx.
void find_last(Emitter& e, ArrayFields array, Label empty) {
  e.as.mov(rax, e.absolute(array.size, rcx));
  e.as.sub(rax, 1);
  e.as.jb(empty);
  e.as.mov(rcx, e.absolute(array.data, rcx));
}

/// Lowers the stack's floor to `height`, if it is above that. Uses rcx.
void lower_floor(Emitter& e, Gp height) {
  const Label done = e.as.newLabel();
  const Mem floor = e.absolute(&e.engine.stack.floor, rcx);
  e.as.cmp(height, floor);
  e.as.jae(done);
  e.as.mov(floor, height);
  e.as.bind(done);
}

Mem cell_of(Emitter& e, Gp scratch) {
  return e.absolute(&e.engine.cells.values[e.node().immediate], scratch);
}

}  // namespace

void emit_get_element(Emitter& e) {
  const Mem element = element_at(e, e.input(0), e.exit());
  if (!is_byte_list(e)) return e.define(element);
  const Gp result = e.values.general_result(e.current, rax);
  e.as.movzx(result.r32(), element);
  e.define(result);
}

void emit_set_element(Emitter& e) {
  const Label done = e.as.newLabel();
  const Mem element = element_at(e, e.input(1), e.slow_path(done));
  if (is_byte_list(e)) {
    e.as.mov(element, e.values.in_general(e.input(0), rdx).r8());
  } else {
    e.as.lea(rcx, element);
    store_counted(e, x86::qword_ptr(rcx), e.input(0));
  }
  e.as.bind(done);
}

void emit_count_elements(Emitter& e) {
  e.define(e.absolute(list_of(e).size, rax));
}

void emit_push(Emitter& e) {
  const Label done = e.as.newLabel();
  append_to(e, ArrayFields(e.engine.stack.values), sizeof(Box), e.slow_path(done));
  e.values.load(x86::qword_ptr(rcx), e.input(0));
  if (e.kinds(e.input(0)).may_be(Kinds::Counted)) emit_retain(e);
  e.as.bind(done);
}

void emit_pop(Emitter& e) {
  find_last(e, ArrayFields(e.engine.stack.values), e.exit());
  define_from_memory(e, x86::qword_ptr(rcx, rax, 3));
  e.as.mov(e.absolute(&e.engine.stack.values.size, rcx), rax);
  lower_floor(e, rax);
}

void emit_open_stack(Emitter& e) {
  vm::OperandStack& stack = e.engine.stack;
  const Label done = e.as.newLabel();
  append_to(e, ArrayFields(stack.outer_floors), sizeof(std::size_t), e.slow_path(done));
  e.values.move(x86::qword_ptr(rcx), e.absolute(&stack.floor, rax));
  e.as.mov(rax, e.absolute(&stack.values.size, rax));
  e.as.mov(e.absolute(&stack.floor, rcx), rax);
  e.as.bind(done);
}

void emit_close_stack(Emitter& e) {
  if (e.node().immediate != 1) return e.call_slow_path();
  vm::OperandStack& stack = e.engine.stack;
  const Label done = e.as.newLabel();
  const Label slow = e.slow_path(done);
  e.as.mov(rax, e.absolute(&stack.values.size, rax));
  e.as.cmp(rax, e.absolute(&stack.floor, rcx));
  e.as.jne(slow);
  find_last(e, ArrayFields(stack.outer_floors), slow);
  e.as.mov(rdx, x86::qword_ptr(rcx, rax, 3));
  e.as.mov(e.absolute(&stack.outer_floors.size, rcx), rax);
  lower_floor(e, rdx);
  e.as.bind(done);
}

void emit_load_cell(Emitter& e) {
  if (e.node().type == ir::Type::Float) return define_from_memory(e, cell_of(e, rax));
  e.as.mov(rax, cell_of(e, rax));
  e.as.cmp(rax, e.values.constant(Box::unbound().bits()));
  e.as.je(e.exit());
  if (e.node().type) e.define(rax);
}

void emit_store_cell(Emitter& e) {
  store_counted(e, cell_of(e, rcx), e.input(0));
}

void emit_open_scope(Emitter& e) {
  const Label done = e.as.newLabel();
  append_to(e, ArrayFields(e.engine.cells.scopes), sizeof(std::size_t), e.slow_path(done));
  e.values.move(x86::qword_ptr(rcx), e.absolute(&e.engine.cells.saved.size, rax));
  e.as.bind(done);
}

void emit_save_cell(Emitter& e) {
  const Label done = e.as.newLabel();
  append_to(e, ArrayFields(e.engine.cells.saved), sizeof(vm::SavedCell), e.slow_path(done));
  e.as.lea(rax, cell_of(e, rax));
  e.as.mov(field(rcx, &vm::SavedCell::cell), rax);
  e.as.mov(rax, x86::qword_ptr(rax));
  e.as.mov(field(rcx, &vm::SavedCell::value), rax);
  retain(e, rax);
  e.as.bind(done);
}

void emit_close_scope(Emitter& e) {
  if (e.node().immediate != 1) return e.call_slow_path();
  vm::Cells& cells = e.engine.cells;
  const Label next = e.as.newLabel();
  const Label restored = e.as.newLabel();
  const Label done = e.as.newLabel();
  e.as.bind(next);
  find_last(e, ArrayFields(cells.scopes), done);
  e.as.mov(rdx, e.absolute(&cells.saved.size, rdx));
  e.as.cmp(rdx, x86::qword_ptr(rcx, rax, 3));
  e.as.jbe(restored);

  e.as.dec(rdx);
  e.as.mov(e.absolute(&cells.saved.size, rcx), rdx);
  e.as.imul(rdx, rdx, sizeof(vm::SavedCell));
  e.as.add(rdx, e.absolute(&cells.saved.data, rcx));
  e.as.mov(rcx, field(rdx, &vm::SavedCell::cell));
  e.as.mov(rax, x86::qword_ptr(rcx));
  e.values.move(x86::qword_ptr(rcx), field(rdx, &vm::SavedCell::value));
  release(e, rax);
  e.as.jmp(next);

  e.as.bind(restored);
  e.as.mov(e.absolute(&cells.scopes.size, rcx), rax);
  e.as.bind(done);
}

// The frame that was taken over stays the current one for as long as native code runs.
Mem frame_register(Emitter& e) {
  e.as.mov(rax, e.absolute(&e.engine.calls.frame, rax));
  return x86::qword_ptr(rax, static_cast<std::int32_t>(e.node().immediate * sizeof(Slot)));
}

}  // namespace polyrun::jit::x64
