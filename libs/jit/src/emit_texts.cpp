// Equality, and the order and size of texts.
#include <bit>
#include <climits>

#include "layout.hpp"
#include "region_compiler.hpp"

namespace polyrun::jit {

using vm::Box;
using vm::Op;
using x86::qword_ptr;
using x86::rax;
using x86::rcx;
using x86::rdx;

namespace {

constexpr std::size_t longest_compared_literal = 32;

/// By count: a mask for that many of a word's most significant bytes.
constexpr auto leading_bytes = [] {
  std::array<std::uint64_t, sizeof(std::uint64_t) + 1> masks = {};
  for (std::size_t count = 1; count < masks.size(); ++count) {
    masks[count] = ~std::uint64_t{0} << (sizeof(std::uint64_t) - count) * CHAR_BIT;
  }
  return masks;
}();

}  // namespace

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
  const Label not_texts = later([this, instruction, compare_as_numbers, give_up = general_path()] {
    const Label decidable = as_.newLabel();
    compare_tag(slot(instruction.b), Box::Tag::Unbound);
    as_.jb(decidable);
    as_.xor_(rax, rcx);
    as_.shr(rax, Box::tag_shift);
    as_.jz(give_up);
    as_.bind(decidable);
    compare_as_numbers();
    as_.jmp(label_at(at_ + 1));
  });
  find_texts_or(instruction, not_texts);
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
  finish_with_truth(instruction.a, {x86::CondCode::kE});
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
  finish_with_truth(result, {x86::CondCode::kE});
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

}  // namespace polyrun::jit
