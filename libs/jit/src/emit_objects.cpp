// Looking inside lists and records.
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

namespace {

using Entry = vm::Record::Entry;

/// Turns the position in rcx into the address of that entry of the record in rax.
void find_entry(x86::Assembler& as) {
  as.shl(rcx, std::countr_zero(sizeof(Entry)));
  as.add(rcx, qword_ptr(rax, offset_of(&vm::Record::entries)));
}

}  // namespace

/// Puts the address of the register's object in `to`, or gives up if it has another type.
void RegionCompiler::find_object(x86::Gp to, vm::Register reg, Box::Tag tag) {
  read_bits(to, reg);
  as_.sub(to, constant(first_bits_of(tag)));
  as_.mov(rdx, to);
  as_.shr(rdx, Box::tag_shift);
  as_.jnz(general_path());
}

bool RegionCompiler::emit_byte_list(const vm::Instruction& instruction) {
  const auto [op, a, b, c, site] = instruction;
  if (op != Op::GetByte && op != Op::SetByte && op != Op::CountBytes) return false;
  as_.mov(rax, imm(&engine_.byte_lists[c]));
  if (op == Op::CountBytes) {
    as_.mov(rax, qword_ptr(rax, size_offset));
    write_int(a, rax);
    return true;
  }
  const x86::Gp index = read_int(b, rcx);
  as_.cmp(index, qword_ptr(rax, size_offset));
  as_.jae(general_path());
  as_.mov(rax, qword_ptr(rax, data_offset));
  if (op == Op::SetByte) {
    as_.mov(x86::byte_ptr(rax, index), read_int(a, rdx).r8());
  } else {
    as_.movzx(x86::eax, x86::byte_ptr(rax, index));
    write_int(a, rax);
  }
  return true;
}

bool RegionCompiler::emit_text_list(const vm::Instruction& instruction) {
  const auto [op, a, b, c, site] = instruction;
  if (op != Op::GetText && op != Op::SetText) return false;
  const x86::Gp index = read_int(b, rcx);
  as_.mov(rax, imm(&engine_.text_lists[c]));
  as_.cmp(index, qword_ptr(rax, size_offset));
  as_.jae(general_path());
  as_.mov(rax, qword_ptr(rax, data_offset));
  as_.lea(rcx, x86::ptr(rax, index, 3));
  if (op == Op::GetText) {
    load_box(a, qword_ptr(rcx));
  } else {
    release_or_give_up(qword_ptr(rcx));
    store_box(qword_ptr(rcx), a);
  }
  return true;
}

bool RegionCompiler::emit_member(const vm::Instruction& instruction) {
  const auto [op, a, b, key, site] = instruction;
  switch (op) {
    case Op::AddMember: emit_add_member(instruction); return true;
    case Op::BindMember: emit_bind_member(instruction); return true;
    case Op::GetMember: load_box(a, guess_member(b, key)); return true;
    case Op::GetMemberFloat: load_number(a, guess_member(b, key)); return true;
    case Op::SetMember: {
      const x86::Mem member = guess_member(b, key);
      release_or_give_up(member);
      store_box(member, a);
      return true;
    }
    case Op::GetHome:
      find_object(rcx, b, Box::Tag::Closure);
      load_box(a, qword_ptr(rcx, offset_of(&vm::Closure::home)));
      return true;
    default: return false;
  }
}

/// The member's value, by way of rcx, if it is where that key was last found.
x86::Mem RegionCompiler::guess_member(vm::Register record, std::uint32_t key) {
  find_object(rax, record, Box::Tag::Record);
  as_.mov(rcx, imm(&engine_.member_guesses[key]));
  as_.mov(x86::ecx, x86::dword_ptr(rcx));
  as_.cmp(x86::ecx, x86::dword_ptr(rax, offset_of(&vm::Record::size)));
  as_.jae(general_path());
  find_entry(as_);
  as_.cmp(x86::dword_ptr(rcx, offsetof(Entry, key)), engine_.member_keys[key]);
  as_.jne(general_path());
  return qword_ptr(rcx, offsetof(Entry, value));
}

void RegionCompiler::emit_add_member(const vm::Instruction& instruction) {
  const x86::Mem size = x86::dword_ptr(rax, offset_of(&vm::Record::size));
  find_object(rax, instruction.b, Box::Tag::Record);
  as_.mov(x86::ecx, size);
  as_.cmp(x86::ecx, x86::dword_ptr(rax, offset_of(&vm::Record::capacity)));
  as_.je(general_path());
  as_.cmp(qword_ptr(rax, offset_of(&vm::Record::index)), 0);
  as_.jne(general_path());
  as_.inc(size);
  find_entry(as_);
  as_.mov(x86::dword_ptr(rcx, offsetof(Entry, key)), engine_.member_keys[instruction.c]);
  store_box(qword_ptr(rcx, offsetof(Entry, value)), instruction.a);
}

void RegionCompiler::emit_bind_member(const vm::Instruction& instruction) {
  const Label done = label_at(at_ + 1);
  Box* const cell = &engine_.cells[instruction.c];
  read_bits(rax, instruction.b);
  as_.cmp(rax, constant(Box::null().bits()));
  as_.je(done);
  as_.mov(rcx, guess_member(instruction.b, instruction.c));
  as_.mov(rdx, imm(cell));
  as_.cmp(rcx, qword_ptr(rdx));
  as_.je(done);

  // The cell's old reference moves to the saved entry.
  as_.movq(x86::xmm0, rcx);
  reserve_item(offsetof(vm::State, saved_cells), sizeof(vm::SavedCell));
  as_.mov(qword_ptr(rcx, offsetof(vm::SavedCell, cell)), rdx);
  as_.mov(rax, qword_ptr(rdx));
  as_.mov(qword_ptr(rcx, offsetof(vm::SavedCell, value)), rax);
  as_.movq(rax, x86::xmm0);
  as_.mov(qword_ptr(rdx), rax);
  retain_rax();
}

}  // namespace polyrun::jit
