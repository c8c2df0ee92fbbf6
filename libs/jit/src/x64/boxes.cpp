// Tests of a box's tag, conversions, and the counting of references.
#include "runtime_calls.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

constexpr std::uint64_t pointer_mask = (std::uint64_t{1} << Box::tag_shift) - 1;

Kinds::Kind kind_of(Box::Tag tag) {
  return tag == Box::Tag::Text     ? Kinds::Text
         : tag == Box::Tag::Record ? Kinds::Record
                                   : Kinds::Function;
}

void count_up(Emitter& e, Gp box) {
  e.as.and_(box, e.values.constant(pointer_mask));
  e.as.inc(field(box, &vm::Object::references));
}

/// Overwrites rax, unless the box is in it.
void count_down(Emitter& e, Gp box, Label done) {
  const Gp pointer = box == rax ? rcx : rax;
  e.as.mov(pointer, e.values.constant(pointer_mask));
  e.as.and_(pointer, box);
  e.as.dec(field(pointer, &vm::Object::references));
  e.as.jz(e.out_of_line(done, [&e, box] {
    e.call_leaf(runtime_call::destroy, [&e, box] {
      e.as.mov(x86::rsi, box);
      e.as.mov(x86::rdi, imm(&e.engine.heap));
    });
  }));
}

void jump_unless_object(Emitter& e, Gp box, Label otherwise) {
  e.as.cmp(box, e.values.constant(tag_bits(Box::Tag::Text)));
  e.as.jb(otherwise);
}

}  // namespace

void jump_unless_number(Emitter& e, Gp box, Label otherwise) {
  e.as.cmp(box, e.values.constant(tag_bits(Box::Tag::Unbound)));
  e.as.jae(otherwise);
}

// Taking the tag off leaves only the pointer's bits if it was the right one.
void unbox(Emitter& e, Gp pointer, NodeId value, Box::Tag tag, Label otherwise) {
  e.values.load(pointer, value);
  e.as.xor_(pointer, e.values.constant(tag_bits(tag)));
  if (e.kinds(value).is(kind_of(tag))) return;
  e.as.cmp(pointer, e.values.constant(pointer_mask));
  e.as.ja(otherwise);
}

void retain(Emitter& e, Gp box) {
  const Label done = e.as.newLabel();
  jump_unless_object(e, box, done);
  count_up(e, box);
  e.as.bind(done);
}

void release(Emitter& e, Gp box) {
  const Label done = e.as.newLabel();
  jump_unless_object(e, box, done);
  count_down(e, box, done);
  e.as.bind(done);
}

void store_counted(Emitter& e, Mem place, NodeId value) {
  e.as.mov(rax, place);
  e.values.load(rdx, value);
  e.as.mov(place, rdx);
  if (e.kinds(value).may_be(Kinds::Counted)) retain(e, rdx);
  release(e, rax);
}

void define_from_memory(Emitter& e, Mem box) {
  if (e.node().type != ir::Type::Float) return e.define(box);
  // The tag is in the top two bytes, and everything below Unbound is a number.
  Mem top_half = box.cloneAdjusted(sizeof(std::uint32_t));
  top_half.setSize(sizeof(std::uint32_t));
  e.as.cmp(top_half, static_cast<std::int32_t>(tag_bits(Box::Tag::Unbound) >> 32));
  e.as.jae(e.exit());
  e.define(box);
}

void emit_retain(Emitter& e) {
  e.values.load(rax, e.input(0));
  e.kinds(e.input(0)).is(Kinds::Counted) ? count_up(e, rax) : retain(e, rax);
}

void emit_release(Emitter& e) {
  const Gp box = e.values.in_general(e.input(0), rax);
  if (!e.kinds(e.input(0)).is(Kinds::Counted)) return release(e, box);
  const Label done = e.as.newLabel();
  count_down(e, box, done);
  e.as.bind(done);
}

void emit_box_bool(Emitter& e) {
  e.values.load(rax, e.input(0));
  e.as.or_(rax, e.values.constant(tag_bits(Box::Tag::Boolean)));
  e.define(rax);
}

void emit_as_bool(Emitter& e) {
  e.values.load(rax, e.input(0));
  e.as.xor_(rax, e.values.constant(tag_bits(Box::Tag::Boolean)));
  e.as.cmp(rax, 1);
  e.as.ja(e.exit());
  e.define(rax);
}

void emit_as_float(Emitter& e) {
  const Gp box = e.values.in_general(e.input(0), rax);
  jump_unless_number(e, box, e.exit());
  e.define(box);
}

void emit_generic_arithmetic(Emitter& e, asmjit::InstId operation) {
  const auto on_texts = e.node().op == Op::Add ? emit_join : emit_repeat;
  if (!e.kinds(e.input(0)).may_be(Kinds::Number) || !e.kinds(e.input(1)).may_be(Kinds::Number)) {
    return on_texts(e);
  }
  const Label done = e.as.newLabel();
  const Label not_numbers = e.out_of_line(done, [&e, on_texts] { on_texts(e); });
  for (const NodeId input : e.node().inputs) {
    jump_unless_number(e, e.values.in_general(input, rax), not_numbers);
  }
  e.values.load(xmm0, e.input(0));
  e.as.emit(operation, xmm0, e.values.float_operand(e.input(1), xmm1));
  e.define(xmm0);
  e.as.bind(done);
}

Condition test_null(Emitter& e) {
  e.as.cmp(e.values.in_general(e.input(0), rax), e.values.constant(Box::null().bits()));
  return {CondCode::kEqual};
}

Condition test_boolean(Emitter& e) {
  e.values.load(rax, e.input(0));
  e.as.shr(rax, Box::tag_shift);
  e.as.cmp(x86::eax, static_cast<std::uint32_t>(Box::Tag::Boolean));
  return {CondCode::kEqual};
}

Condition test_function(Emitter& e) {
  // A wrong tag arrives with the flags saying "above", which is also "not equal".
  const Label compared = e.as.newLabel();
  unbox(e, rax, e.input(0), Box::Tag::Closure, compared);
  e.as.mov(rcx, imm(e.engine.program.definitions[e.node().immediate]));
  e.as.cmp(field(rax, &vm::Closure::definition), rcx);
  e.as.bind(compared);
  return {CondCode::kEqual};
}

void emit_get_home(Emitter& e) {
  unbox(e, rax, e.input(0), Box::Tag::Closure, e.exit());
  e.define(field(rax, &vm::Closure::home));
}

}  // namespace polyrun::jit::x64
