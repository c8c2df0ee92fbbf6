// Building and comparing short texts. Most texts differ in their first eight bytes, or have no more
// than that, and those are compared in one word.
#include <cstring>

#include "runtime_calls.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

constexpr int word_bytes = sizeof(std::uint64_t);

/// With two texts in rax and rcx, and the lesser of their sizes in rdx: sets the flags as an
/// unsigned comparison of the bytes that they both have. If those are the same and more than a
/// word, it jumps to `undecided`. Overwrites all three.
void compare_first_words(Emitter& e, Label undecided) {
  const Label whole_word = e.as.newLabel();
  const Label done = e.as.newLabel();
  for (const Gp& text : {rax, rcx}) {
    e.as.mov(text, field(text, &vm::Text::owner));
    e.as.mov(text, x86::qword_ptr(text, sizeof(vm::Text)));
    // The first byte becomes the most significant.
    e.as.bswap(text);
  }
  e.as.cmp(rdx, word_bytes);
  e.as.ja(whole_word);
  // Keeps the top `rdx` bytes of each. A shift is by less than 64, so this one is made in two
  // halves.
  e.as.xchg(rcx, rdx);
  e.as.neg(x86::ecx);
  e.as.lea(x86::ecx, x86::ptr(std::uint64_t{word_bytes} * 4, rcx, 2));
  for (const Gp& word : {rax, rdx, rax, rdx}) e.as.shr(word, x86::cl);
  e.as.cmp(rax, rdx);
  e.as.jmp(done);

  e.as.bind(whole_word);
  e.as.cmp(rax, rcx);
  e.as.je(undecided);
  e.as.bind(done);
}

/// Any other type reads as a NaN, which equals nothing.
void define_equal_numbers(Emitter& e) {
  define_truth(e, compare_floats_for_equality(e));
}

/// The bytes of a value, if it is a constant text that can be read in whole words.
std::optional<std::string_view> as_short_literal(const Emitter& e, NodeId value) {
  if (e.graph[value].op != Op::Text) return std::nullopt;
  const std::string_view text = e.engine.program.source.texts[e.graph[value].immediate];
  return text.size() <= vm::Text::least_capacity ? std::optional(text) : std::nullopt;
}

void define_equal_to_literal(Emitter& e, NodeId value, std::string_view literal) {
  // A wrong tag arrives with the flags saying "above", which is also "not equal".
  const Label compared = e.as.newLabel();
  unbox(e, rax, value, Box::Tag::Text, compared);
  e.as.cmp(field(rax, &vm::Text::size), literal.size());
  for (std::size_t offset = 0; offset < literal.size(); offset += word_bytes) {
    const std::string_view bytes = literal.substr(offset, word_bytes);
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data(), bytes.size());
    e.as.jne(compared);
    if (offset == 0) e.as.mov(rax, field(rax, &vm::Text::owner));
    e.as.mov(rcx, x86::qword_ptr(rax, static_cast<std::int32_t>(sizeof(vm::Text) + offset)));
    e.as.xor_(rcx, e.values.constant(word));
    e.as.test(e.values.constant(~std::uint64_t{0} >> 8 * (word_bytes - bytes.size())), rcx);
  }
  e.as.bind(compared);
  define_truth(e, {CondCode::kEqual});
}

/// With two texts in rax and rcx: appends a short one in place, as Text::has_room_for_short_text
/// allows. It keeps both registers if it jumps to `no_room`.
void append_in_place(Emitter& e, Label no_room, Label slow) {
  e.as.cmp(field(rcx, &vm::Text::size), vm::Text::least_capacity);
  e.as.ja(slow);
  e.as.cmp(field(rax, &vm::Object::references), 1);
  e.as.jne(no_room);
  e.as.cmp(field(rax, &vm::Text::owner), rax);
  e.as.jne(no_room);
  e.as.mov(rdx, field(rax, &vm::Text::size));
  e.as.cmp(rdx, field(rax, &vm::Text::used));
  e.as.jne(no_room);
  e.as.add(rdx, vm::Text::least_capacity);
  e.as.cmp(rdx, field(rax, &vm::Text::capacity));
  e.as.ja(no_room);

  e.as.mov(rdx, field(rcx, &vm::Text::owner));
  e.as.movups(xmm0, x86::xmmword_ptr(rdx, sizeof(vm::Text)));
  e.as.mov(rdx, field(rcx, &vm::Text::size));
  const Mem memory_left = e.absolute(&e.engine.runtime.budget.memory_counter(), rcx);
  e.as.cmp(rdx, memory_left);
  e.as.ja(slow);
  e.as.sub(memory_left, rdx);
  e.as.mov(rcx, field(rax, &vm::Text::size));
  e.as.movups(x86::xmmword_ptr(rax, rcx, 0, sizeof(vm::Text)), xmm0);
  e.as.add(rcx, rdx);
  e.as.mov(field(rax, &vm::Text::size), rcx);
  e.as.mov(field(rax, &vm::Text::used), rcx);
}

/// Calls a function of the heap and the text in rax. It may have one more argument, in rcx or xmm0.
template <typename Function>
void call_on_text(Emitter& e, Function* callee, Label declined) {
  e.call_leaf(callee, [&e] {
    e.as.mov(x86::rdi, imm(&e.engine.heap));
    e.as.mov(x86::rsi, rax);
    e.as.mov(rdx, rcx);
  });
  e.as.test(rax, rax);
  e.as.jz(declined);
}

/// Puts in rax a reference to the run that is as long as the node's second input says.
void take_run(Emitter& e, const vm::Heap::Runs& runs, Label otherwise) {
  convert_whole(e, rax, e.input(1), static_cast<double>(runs.size()), otherwise);
  e.as.imul(rax, rax, sizeof(vm::Heap::Run));
  e.as.add(rax, e.values.constant(reinterpret_cast<std::uintptr_t>(&runs.front().header)));
  e.as.inc(field(rax, &vm::Object::references));
}

void define_text(Emitter& e, Gp pointer) {
  e.as.or_(pointer, e.values.constant(tag_bits(Box::Tag::Text)));
  e.define(pointer);
}

}  // namespace

void emit_join(Emitter& e) {
  const Label done = e.as.newLabel();
  const Label joined = e.as.newLabel();
  const Label slow = e.slow_path(done);
  unbox(e, rax, e.input(0), Box::Tag::Text, slow);
  unbox(e, rcx, e.input(1), Box::Tag::Text, slow);
  if (e.node().in_place) {
    const Label no_room =
        e.out_of_line(joined, [&e, slow] { call_on_text(e, runtime_call::replace_by_join, slow); });
    append_in_place(e, no_room, slow);
  } else {
    call_on_text(e, runtime_call::join, slow);
  }
  e.as.bind(joined);
  define_text(e, rax);
  e.as.bind(done);
}

void emit_repeat(Emitter& e) {
  if (!e.kinds(e.input(1)).is(Kinds::Number)) return e.call_slow_path();
  const Label done = e.as.newLabel();
  const Label slow = e.slow_path(done);
  const std::string_view piece = as_short_literal(e, e.input(0)).value_or("");
  if (const auto* runs = piece.size() == 1 ? e.engine.heap.runs_of(piece[0]) : nullptr) {
    take_run(e, *runs, slow);
  } else {
    unbox(e, rax, e.input(0), Box::Tag::Text, slow);
    e.values.load(xmm0, e.input(1));
    call_on_text(e, runtime_call::repeat, slow);
  }
  define_text(e, rax);
  e.as.bind(done);
}

void emit_equal(Emitter& e) {
  const NodeId left = e.input(0);
  const NodeId right = e.input(1);
  if (e.kinds(left).is(Kinds::Number) || e.kinds(right).is(Kinds::Number)) {
    return define_equal_numbers(e);
  }
  if (const auto text = as_short_literal(e, left)) return define_equal_to_literal(e, right, *text);
  if (const auto text = as_short_literal(e, right)) return define_equal_to_literal(e, left, *text);
  const Label done = e.as.newLabel();
  const Label compared = e.as.newLabel();
  const Label slow = e.slow_path(done);
  const Label not_two_texts = e.out_of_line(done, [&e, left, right, slow] {
    const Label unlike = e.as.newLabel();
    e.values.load(rax, left);
    e.as.cmp(rax, e.values.constant(tag_bits(Box::Tag::Unbound)));
    e.as.jb(unlike);
    e.as.xor_(rax, e.values.in_general(right, rcx));
    e.as.shr(rax, Box::tag_shift);
    e.as.jz(slow);
    e.as.bind(unlike);
    define_equal_numbers(e);
  });
  unbox(e, rax, left, Box::Tag::Text, not_two_texts);
  unbox(e, rcx, right, Box::Tag::Text, not_two_texts);
  e.as.cmp(rax, rcx);
  e.as.je(compared);
  e.as.mov(rdx, field(rax, &vm::Text::size));
  e.as.cmp(rdx, field(rcx, &vm::Text::size));
  e.as.jne(compared);
  compare_first_words(e, slow);
  e.as.bind(compared);
  define_truth(e, {CondCode::kEqual});
  e.as.bind(done);
}

void emit_compare_text(Emitter& e) {
  const Label done = e.as.newLabel();
  const Label compared = e.as.newLabel();
  const auto unbox_both = [&e] {
    unbox(e, rax, e.input(0), Box::Tag::Text, e.exit());
    unbox(e, rcx, e.input(1), Box::Tag::Text, e.exit());
    e.as.mov(rdx, field(rax, &vm::Text::size));
    e.as.cmp(rdx, field(rcx, &vm::Text::size));
  };
  unbox_both();
  e.as.cmova(rdx, field(rcx, &vm::Text::size));
  compare_first_words(e, e.slow_path(done));
  // If one begins the other, their sizes decide.
  e.as.je(e.out_of_line(compared, unbox_both));
  e.as.bind(compared);
  e.as.seta(x86::al);
  e.as.movzx(x86::eax, x86::al);
  e.as.sbb(rax, 0);
  e.define(rax);
  e.as.bind(done);
}

void emit_text_size(Emitter& e) {
  unbox(e, rax, e.input(0), Box::Tag::Text, e.exit());
  e.define(field(rax, &vm::Text::size));
}

}  // namespace polyrun::jit::x64
