// Boxes, the stack and cells. The fast paths count references, but leave allocating and freeing to
// the engine.
#include <bit>

#include "layout.hpp"
#include "region_compiler.hpp"

namespace polyrun::jit {

using asmjit::imm;
using vm::Box;
using vm::Op;
using x86::qword_ptr;
using x86::rax;
using x86::rcx;
using x86::rdx;

void RegionCompiler::read_bits(x86::Gp to, vm::Register reg) {
  const asmjit::Operand from = place(reg);
  as_.emit(x86::Reg::isXmm(from) ? x86::Inst::kIdMovq : x86::Inst::kIdMov, to, from);
}

void RegionCompiler::compare_tag(x86::Mem box, Box::Tag tag) {
  as_.mov(rdx, box);
  as_.shr(rdx, Box::tag_shift);
  as_.cmp(x86::edx, tag);
}

void RegionCompiler::retain_rax() {
  const Label done = as_.newLabel();
  as_.cmp(rax, constant(first_bits_of(Box::Tag::Text)));
  as_.jb(done);
  as_.mov(rdx, rax);
  strip_tag(as_, rdx);
  as_.inc(qword_ptr(rdx));
  as_.bind(done);
}

/// Goes to `last` instead if the reference is the last one. Uses rdx.
void RegionCompiler::release_or(x86::Mem box, Label last) {
  const Label done = as_.newLabel();
  as_.mov(rdx, box);
  as_.cmp(rdx, constant(first_bits_of(Box::Tag::Text)));
  as_.jb(done);
  strip_tag(as_, rdx);
  as_.cmp(qword_ptr(rdx), 1);
  as_.je(last);
  as_.dec(qword_ptr(rdx));
  as_.bind(done);
}

/// Uses rax.
void RegionCompiler::store_bits(x86::Mem to, vm::Register reg) {
  if (type_of(reg) == vm::Type::Float) return move_float(to, read_float(place(reg), x86::xmm0));
  as_.mov(to, read_int(reg, rax));
}

/// Writes a new reference over a place that holds none. Uses rax and rdx.
void RegionCompiler::store_copy(x86::Mem to, vm::Register reg) {
  store_bits(to, reg);
  if (may_be_counted(reg)) retain_rax();
}

/// The same, but a register that is about to be cleared hands its own reference over.
void RegionCompiler::store_box(x86::Mem to, vm::Register reg) {
  const vm::Instruction& next = function_.code[at_ + 1];
  if (next.op != Op::LoadNull || next.a != reg) return store_copy(to, reg);
  store_bits(to, reg);
  as_.mov(slot(reg), 0);
}

/// Storing what is there already would change one count twice, each time waiting for the last.
void RegionCompiler::skip_if_holding_rax(vm::Register reg) {
  if (!may_be_counted(reg)) return;
  as_.cmp(slot(reg), rax);
  as_.je(label_at(at_ + 1));
}

void RegionCompiler::load_box(vm::Register reg, x86::Mem from) {
  release_or_give_up(reg);
  as_.mov(rax, from);
  retain_rax();
  as_.mov(slot(reg), rax);
}

void RegionCompiler::load_number(vm::Register reg, x86::Mem from) {
  compare_tag(from, Box::Tag::Unbound);
  as_.jae(general_path());
  write_float(reg, from);
}

bool RegionCompiler::emit_box(const vm::Instruction& instruction) {
  const auto [op, a, b, c, site] = instruction;
  switch (op) {
    case Op::LoadNull:
      release_or_give_up(a);
      as_.mov(rax, Box::null().bits());
      as_.mov(slot(a), rax);
      return true;
    case Op::LoadText: {
      const Box text = engine_.literal(b);
      as_.mov(rax, text.bits());
      skip_if_holding_rax(a);
      release_or_give_up(a);
      as_.mov(slot(a), rax);
      as_.mov(rax, imm(&text.as_object()->references));
      as_.inc(qword_ptr(rax));
      return true;
    }
    case Op::Copy:
      if (may_be_counted(b)) {
        read_bits(rax, b);
        skip_if_holding_rax(a);
      }
      release_or_give_up(a);
      store_box(slot(a), b);
      return true;
    case Op::Take:
      if (a == b) return true;
      release_or_give_up(a);
      as_.mov(rax, slot(b));
      as_.mov(slot(a), rax);
      as_.mov(rax, Box::null().bits());
      as_.mov(slot(b), rax);
      return true;
    case Op::BoxBool:
      release_or_give_up(a);
      as_.mov(rax, Box::boolean(false).bits());
      as_.emit(x86::Inst::kIdCmp, place(b), imm(0));
      as_.setne(x86::al);
      as_.mov(slot(a), rax);
      return true;
    case Op::AsBool:
      if (type_of(b) != vm::Type::Box) return false;
      compare_tag(slot(b), Box::Tag::Boolean);
      as_.jne(general_path());
      as_.mov(rax, slot(b));
      as_.and_(x86::eax, 1);
      write_int(a, rax);
      return true;
    case Op::IsBool:
    case Op::IsNull:
      if (type_of(b) != vm::Type::Box) return false;
      compare_tag(slot(b), op == Op::IsBool ? Box::Tag::Boolean : Box::Tag::Null);
      finish_with_truth(a, {x86::CondCode::kE});
      return true;
    case Op::AsFloat:
      if (type_of(b) != vm::Type::Box) return false;
      load_number(a, slot(b));
      return true;
    case Op::Add: emit_boxed_arithmetic(x86::Inst::kIdAddsd, instruction); return true;
    case Op::Multiply: emit_boxed_arithmetic(x86::Inst::kIdMulsd, instruction); return true;
    default: return false;
  }
}

void RegionCompiler::emit_boxed_arithmetic(asmjit::InstId operation,
                                           const vm::Instruction& instruction) {
  for (const vm::Register operand : {instruction.b, instruction.c}) {
    if (type_of(operand) != vm::Type::Box) continue;
    compare_tag(slot(operand), Box::Tag::Unbound);
    as_.jae(general_path());
  }
  release_or_give_up(instruction.a);
  emit_float_operation(operation, instruction.a, place(instruction.b), place(instruction.c));
}

/// Adds an item to one of State's arrays, if it has room, and leaves the item's address in rcx.
void RegionCompiler::reserve_item(std::size_t array, unsigned item_size) {
  as_.mov(rcx, state_field(array + size_offset));
  as_.cmp(rcx, state_field(array + capacity_offset));
  as_.je(general_path());
  as_.lea(rax, x86::ptr(rcx, 1));
  as_.mov(state_field(array + size_offset), rax);
  as_.shl(rcx, std::countr_zero(item_size));
  as_.add(rcx, state_field(array + data_offset));
}

/// Leaves the address of an array's last word in rax and its size without that in rcx.
void RegionCompiler::find_last_item(std::size_t array) {
  as_.mov(rcx, state_field(array + size_offset));
  as_.sub(rcx, 1);
  as_.jb(general_path());
  as_.mov(rax, state_field(array + data_offset));
  as_.lea(rax, x86::ptr(rax, rcx, 3));
}

void RegionCompiler::lower_floor(x86::Gp size) {
  const Label done = as_.newLabel();
  as_.cmp(size, POLYRUN_STATE(floor));
  as_.jae(done);
  as_.mov(POLYRUN_STATE(floor), size);
  as_.bind(done);
}

bool RegionCompiler::emit_stack(const vm::Instruction& instruction) {
  const vm::Register a = instruction.a;
  switch (instruction.op) {
    case Op::Push:
      reserve_item(offsetof(vm::State, stack), sizeof(Box));
      store_box(qword_ptr(rcx), a);
      return true;
    case Op::Pop:
    case Op::PopFloat:
      find_last_item(offsetof(vm::State, stack));
      if (instruction.op == Op::PopFloat) {
        load_number(a, qword_ptr(rax));
      } else {
        release_or_give_up(a);
        as_.mov(rax, qword_ptr(rax));
        as_.mov(slot(a), rax);
      }
      as_.mov(POLYRUN_STATE(stack.size), rcx);
      lower_floor(rcx);
      return true;
    case Op::OpenStack:
      reserve_item(offsetof(vm::State, outer_floors), sizeof(std::size_t));
      as_.mov(rax, POLYRUN_STATE(floor));
      as_.mov(qword_ptr(rcx), rax);
      as_.mov(rax, POLYRUN_STATE(stack.size));
      as_.mov(POLYRUN_STATE(floor), rax);
      return true;
    case Op::CloseStack:
      if (a != 1) return false;
      as_.mov(rax, POLYRUN_STATE(floor));
      as_.cmp(rax, POLYRUN_STATE(stack.size));
      as_.jne(general_path());
      find_last_item(offsetof(vm::State, outer_floors));
      as_.mov(POLYRUN_STATE(outer_floors.size), rcx);
      as_.mov(rax, qword_ptr(rax));
      lower_floor(rax);
      return true;
    default: return false;
  }
}

bool RegionCompiler::emit_cell(const vm::Instruction& instruction) {
  const vm::Register a = instruction.a;
  const auto find_cell = [&](x86::Gp into) {
    as_.mov(into, imm(&engine_.cells[instruction.b]));
    return qword_ptr(into);
  };
  switch (instruction.op) {
    case Op::CheckCell:
    case Op::LoadCell:
      compare_tag(find_cell(rcx), Box::Tag::Unbound);
      as_.je(general_path());
      if (instruction.op == Op::LoadCell) load_box(a, qword_ptr(rcx));
      return true;
    case Op::LoadCellFloat: load_number(a, find_cell(rcx)); return true;
    case Op::StoreCell:
      release_or_give_up(find_cell(rcx));
      store_box(qword_ptr(rcx), a);
      return true;
    case Op::OpenScope:
      reserve_item(offsetof(vm::State, scopes), sizeof(std::size_t));
      as_.mov(rax, POLYRUN_STATE(saved_cells.size));
      as_.mov(qword_ptr(rcx), rax);
      return true;
    case Op::SaveCell:
      reserve_item(offsetof(vm::State, saved_cells), sizeof(vm::SavedCell));
      find_cell(rax);
      as_.mov(qword_ptr(rcx, offsetof(vm::SavedCell, cell)), rax);
      as_.mov(rax, qword_ptr(rax));
      retain_rax();
      as_.mov(qword_ptr(rcx, offsetof(vm::SavedCell, value)), rax);
      return true;
    case Op::CloseScope:
      if (a == 1) emit_close_scope();
      return a == 1;
    default: return false;
  }
}

/// Restores one cell a pass. Giving up part-way is safe, as the general form does the rest.
void RegionCompiler::emit_close_scope() {
  const Label next = as_.newLabel();
  const Label done = as_.newLabel();
  as_.bind(next);
  find_last_item(offsetof(vm::State, scopes));
  as_.mov(rdx, POLYRUN_STATE(saved_cells.size));
  as_.cmp(rdx, qword_ptr(rax));
  as_.jbe(done);
  as_.lea(rax, x86::ptr(rdx, -1));
  as_.shl(rax, std::countr_zero(sizeof(vm::SavedCell)));
  as_.add(rax, POLYRUN_STATE(saved_cells.data));
  as_.mov(rcx, qword_ptr(rax, offsetof(vm::SavedCell, cell)));
  release_or_give_up(qword_ptr(rcx));
  as_.mov(rax, qword_ptr(rax, offsetof(vm::SavedCell, value)));
  as_.mov(qword_ptr(rcx), rax);
  as_.dec(POLYRUN_STATE(saved_cells.size));
  as_.jmp(next);
  as_.bind(done);
  as_.mov(POLYRUN_STATE(scopes.size), rcx);
}

}  // namespace polyrun::jit
