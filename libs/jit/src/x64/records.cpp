// Making records, and finding their members.
#include <algorithm>

#include "runtime_calls.hpp"
#include "x64/nodes.hpp"

namespace polyrun::jit::x64 {

namespace {

/// A member that more of the program's shapes have than this is found by its inline cache.
constexpr std::size_t most_expected_shapes = 4;

Mem value_at(Gp record, std::size_t position) {
  return x86::qword_ptr(record, static_cast<std::int32_t>(vm::Record::bytes_for(position)));
}

/// The shapes that have a member at the same position.
struct Expectation {
  std::uint32_t position;
  std::vector<const vm::Shape*> shapes;
};

/// The shapes that the program makes, and that have the member.
std::vector<Expectation> expected_shapes(const Emitter& e, std::uint32_t key) {
  std::vector<Expectation> expected;
  std::size_t count = 0;
  for (const vm::Shape* shape : e.engine.program.shapes) {
    const std::optional<std::uint32_t> position = shape->position_of(key);
    if (!position) continue;
    if (++count > most_expected_shapes) return {};
    auto group = std::find_if(expected.begin(), expected.end(),
                              [&](const Expectation& each) { return each.position == position; });
    if (group == expected.end()) group = expected.insert(group, {*position});
    group->shapes.push_back(shape);
  }
  return expected;
}

/// Tests the shape in rdx with one branch, as a branch for each shape would be hard to predict.
void jump_unless_among(Emitter& e, const std::vector<const vm::Shape*>& shapes, Label otherwise) {
  const auto address = [&](std::size_t index) {
    return e.values.constant(reinterpret_cast<std::uintptr_t>(shapes[index]));
  };
  for (std::size_t i = 1; i < shapes.size(); ++i) {
    e.as.cmp(rdx, address(i));
    e.as.cmove(rdx, address(0));
  }
  e.as.cmp(rdx, address(0));
  e.as.jne(otherwise);
}

/// With a record in rax and its shape in rdx, puts the address of the member in rcx.
void find_by_cache(Emitter& e, NodeId record, Label missing) {
  vm::MemberCache& cache =
      e.tables.member_accesses
          .emplace_back(vm::MemberAccess{{.key = e.engine.program.member_keys[e.node().immediate]}})
          .cache;
  const Label found = e.as.newLabel();
  e.as.mov(rcx, imm(&cache));
  e.as.cmp(rdx, field(rcx, &vm::MemberCache::shape));
  e.as.jne(e.out_of_line(found, [&e, &cache, record, missing] {
    e.call_leaf(runtime_call::find_member, [&] {
      e.values.load(x86::rsi, record);
      e.as.mov(x86::rdi, imm(&cache));
    });
    e.as.mov(rcx, rax);
    e.as.test(rax, rax);
    e.as.jz(missing);
  }));
  e.as.mov(x86::ecx, x86::dword_ptr(rcx, offsetof(vm::MemberCache, position)));
  e.as.lea(rcx, x86::ptr(rax, rcx, 3, sizeof(vm::Record)));
  e.as.bind(found);
}

}  // namespace

// This takes the block that was freed last, which is likely to be in the processor's cache still.
void emit_make_record(Emitter& e) {
  vm::Shape* const shape = e.engine.program.shapes[e.node().immediate];
  const std::size_t size = vm::Record::bytes_for(shape->capacity);
  vm::BlockCache::Shelf& shelf = *e.engine.heap.block_cache().shelf_for(size);
  const Label allocated = e.as.newLabel();
  const Label by_runtime = e.out_of_line(allocated, [&e, shape] {
    e.call_runtime(runtime_call::allocate_record, {shape});
    e.as.test(rax, rax);
    e.as.jz(e.exit());
  });
  e.as.mov(rax, e.absolute(&shelf.first, rcx));
  e.as.test(rax, rax);
  e.as.jz(by_runtime);
  const Mem memory_left = e.absolute(&e.engine.runtime.budget.memory_counter(), rcx);
  e.as.mov(rdx, memory_left);
  e.as.sub(rdx, size);
  e.as.jb(by_runtime);
  e.as.mov(memory_left, rdx);
  e.values.move(e.absolute(&shelf.first, rcx), field(rax, &vm::BlockCache::Unused::next));
  e.as.add(e.absolute(&shelf.room, rcx), vm::BlockCache::rounded(size));
  e.as.mov(field(rax, &vm::Object::references), 1);
  e.as.mov(rcx, imm(shape));
  e.as.mov(field(rax, &vm::Record::shape), rcx);

  e.as.bind(allocated);
  for (std::size_t i = 0; i < e.node().inputs.size(); ++i)
    e.values.load(value_at(rax, i), e.input(i));
  e.as.or_(rax, e.values.constant(tag_bits(Box::Tag::Record)));
  e.define(rax);
}

void emit_get_member(Emitter& e) {
  const Label done = e.as.newLabel();
  const Label missing =
      e.node().op == Op::MemberOrCell ? e.out_of_line(done, [&e] { emit_load_cell(e); }) : e.exit();
  const std::vector<Expectation> expected =
      expected_shapes(e, e.engine.program.member_keys[e.node().immediate]);
  const auto expect = [&e](const Expectation& one, Label otherwise) {
    jump_unless_among(e, one.shapes, otherwise);
    define_from_memory(e, value_at(rax, one.position));
  };
  const auto try_the_rest = [&e, expected, expect, missing, done] {
    for (std::size_t i = 1; i < expected.size(); ++i) {
      const Label next = e.as.newLabel();
      expect(expected[i], next);
      e.as.jmp(done);
      e.as.bind(next);
    }
    find_by_cache(e, e.input(0), missing);
    define_from_memory(e, x86::qword_ptr(rcx));
  };

  unbox(e, rax, e.input(0), Box::Tag::Record, missing);
  e.as.mov(rdx, field(rax, &vm::Record::shape));
  expected.empty() ? try_the_rest() : expect(expected.front(), e.out_of_line(done, try_the_rest));
  e.as.bind(done);
}

void emit_check_shape(Emitter& e) {
  const Gp address = e.values.general_result(e.current, rax);
  unbox(e, address, e.input(0), Box::Tag::Record, e.exit());
  e.as.mov(rdx, imm(e.engine.program.shapes[e.node().immediate]));
  e.as.cmp(field(address, &vm::Record::shape), rdx);
  e.as.jne(e.exit());
  e.define(address);
}

void emit_load_member(Emitter& e) {
  define_from_memory(e, value_at(e.values.in_general(e.input(0), rax), e.node().immediate));
}

void emit_set_member(Emitter& e) {
  const Label done = e.as.newLabel();
  const Label missing = e.slow_path(done);
  unbox(e, rax, e.input(1), Box::Tag::Record, missing);
  e.as.mov(rdx, field(rax, &vm::Record::shape));
  find_by_cache(e, e.input(1), missing);
  store_counted(e, x86::qword_ptr(rcx), e.input(0));
  e.as.bind(done);
}

}  // namespace polyrun::jit::x64
