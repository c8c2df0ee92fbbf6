// Looking inside texts, lists and records.
#include <bit>
#include <climits>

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

constexpr std::size_t longest_compared_literal = 32;

/// By count: a mask for that many of a word's most significant bytes.
constexpr auto leading_bytes = [] {
  std::array<std::uint64_t, sizeof(std::uint64_t) + 1> masks = {};
  for (std::size_t count = 1; count < masks.size(); ++count) {
    masks[count] = ~std::uint64_t{0} << (sizeof(std::uint64_t) - count) * CHAR_BIT;
  }
  return masks;
}();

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

bool RegionCompiler::emit_text(const vm::Instruction& instruction) {
  switch (instruction.op) {
    case Op::Equal: emit_equal(instruction); return true;
    case Op::EqualText: emit_equal_to_literal(instruction); return true;
    case Op::CompareText: emit_text_order(instruction); return true;
    case Op::TextSize:
      find_object(rax, instruction.b, Box::Tag::Text);
      as_.mov(rax, qword_ptr(rax, offset_of(&vm::Text::size)));
      write_int(instruction.a, rax);
      return true;
    default: return false;
  }
}

void RegionCompiler::emit_equal(const vm::Instruction& instruction) {
  // Any other type reads as a NaN, which equals nothing; so this also decides for unlike types.
  const auto compare_as_numbers = [this, instruction] {
    write_truth(instruction.a, emit_comparison(Op::IfEqualFloat, instruction));
  };
  if (type_of(instruction.b) != vm::Type::Box || type_of(instruction.c) != vm::Type::Box) {
    return compare_as_numbers();
  }
  find_texts_or(instruction,
                later([this, instruction, compare_as_numbers, give_up = general_path()] {
                  const Label decidable = as_.newLabel();
                  compare_tag(slot(instruction.b), Box::Tag::Unbound);
                  as_.jb(decidable);
                  as_.xor_(rax, rcx);
                  as_.shr(rax, Box::tag_shift);
                  as_.jz(give_up);
                  as_.bind(decidable);
                  compare_as_numbers();
                  as_.jmp(label_at(at_ + 1));
                }));
  decide_equal_texts(instruction.a);
}

/// Puts the texts B and C in rax and rcx. If either is no text, both are off by the same amount.
void RegionCompiler::find_texts_or(const vm::Instruction& instruction, Label otherwise) {
  read_bits(rax, instruction.b);
  read_bits(rcx, instruction.c);
  for (const x86::Gp& box : {rax, rcx}) as_.sub(box, constant(first_bits_of(Box::Tag::Text)));
  as_.mov(rdx, rax);
  as_.or_(rdx, rcx);
  as_.shr(rdx, Box::tag_shift);
  as_.jnz(otherwise);
}

void RegionCompiler::emit_equal_to_literal(const vm::Instruction& instruction) {
  const Box literal = engine_.literal(instruction.c);
  const std::string_view bytes = literal.as_text()->view();
  const Label decided = as_.newLabel();
  read_bits(rax, instruction.b);
  as_.cmp(rax, constant(literal.bits()));
  as_.je(decided);
  as_.sub(rax, constant(first_bits_of(Box::Tag::Text)));
  as_.test(constant(~std::uint64_t{0} << Box::tag_shift), rax);
  as_.jnz(decided);
  as_.mov(rdx, bytes.size());
  as_.cmp(rdx, qword_ptr(rax, offset_of(&vm::Text::size)));
  if (bytes.size() > longest_compared_literal) {
    as_.je(general_path());
  } else {
    as_.mov(rax, qword_ptr(rax, offset_of(&vm::Text::owner)));
    // A text's block is whole words, but what lies past its size means nothing.
    for (std::size_t offset = 0; offset < bytes.size(); offset += sizeof(std::uint64_t)) {
      std::uint64_t word = 0;
      const std::size_t count = bytes.copy(reinterpret_cast<char*>(&word), sizeof word, offset);
      as_.jne(decided);
      as_.mov(rdx, word);
      as_.xor_(rdx, qword_ptr(rax, static_cast<std::int32_t>(sizeof(vm::Text) + offset)));
      if (count != sizeof word) as_.shl(rdx, (sizeof word - count) * CHAR_BIT);
    }
  }
  as_.bind(decided);
  write_truth(instruction.a, {x86::CondCode::kE});
}

/// Of the texts in rax and rcx. Decides unless they are of one size and begin alike for a word.
void RegionCompiler::decide_equal_texts(vm::Register result) {
  const Label decided = as_.newLabel();
  as_.mov(rdx, qword_ptr(rax, offset_of(&vm::Text::size)));
  as_.cmp(rdx, qword_ptr(rcx, offset_of(&vm::Text::size)));
  as_.jne(decided);
  as_.cmp(rax, rcx);
  as_.je(decided);
  compare_first_words();
  as_.bind(decided);
  write_truth(result, {x86::CondCode::kE});
}

/// Of the texts in rax and rcx, as far as the size in rdx. Leaves the order of their bytes in the
/// flags, and gives up if they are alike and more follows. A text's block always has room for a
/// word, but what lies past its size means nothing.
void RegionCompiler::compare_first_words() {
  const Label compared = as_.newLabel();
  for (const x86::Gp& text : {rax, rcx}) {
    as_.mov(text, qword_ptr(text, offset_of(&vm::Text::owner)));
    as_.mov(text, qword_ptr(text, sizeof(vm::Text)));
    as_.bswap(text);
  }
  as_.cmp(rdx, sizeof(std::uint64_t));
  as_.ja(later([this, compared, give_up = general_path()] {
    as_.cmp(rax, rcx);
    as_.je(give_up);
    as_.jmp(compared);
  }));
  as_.shl(rdx, std::countr_zero(sizeof(std::uint64_t)));
  as_.add(rdx, constant(reinterpret_cast<std::uintptr_t>(leading_bytes.data())));
  as_.and_(rax, qword_ptr(rdx));
  as_.and_(rcx, qword_ptr(rdx));
  as_.cmp(rax, rcx);
  as_.bind(compared);
}

void RegionCompiler::emit_text_order(const vm::Instruction& instruction) {
  const auto compare_sizes = [this, instruction, give_up = general_path()] {
    find_texts_or(instruction, give_up);
    as_.mov(rdx, qword_ptr(rax, offset_of(&vm::Text::size)));
    as_.cmp(rdx, qword_ptr(rcx, offset_of(&vm::Text::size)));
  };
  const Label compared = as_.newLabel();
  compare_sizes();
  as_.cmova(rdx, qword_ptr(rcx, offset_of(&vm::Text::size)));
  compare_first_words();
  // If one begins with the other, the sizes decide.
  as_.je(later([this, compare_sizes, compared] {
    compare_sizes();
    as_.jmp(compared);
  }));
  as_.bind(compared);
  as_.mov(x86::eax, 0);
  as_.seta(x86::al);
  as_.sbb(rax, 0);
  write_int(instruction.a, rax);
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
  as_.cmp(x86::dword_ptr(rcx, offsetof(Entry, key)), key);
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
  as_.mov(x86::dword_ptr(rcx, offsetof(Entry, key)), instruction.c);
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
