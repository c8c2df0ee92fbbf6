#include "interpreter.hpp"

#include <algorithm>

#include "tiering.hpp"

// The macros below take label names and statements, which cannot be put in parentheses.
// NOLINTBEGIN(bugprone-macro-parentheses)

// clang-format off
#define INT(x) frame[ip->x].integer
#define FLOAT(x) frame[ip->x].number
#define BOX(x) frame[ip->x].box
#define IMMEDIATE static_cast<std::int64_t>(static_cast<std::int32_t>(ip->c))
#define CONSTANT ip->payload<double>()

// Each updates `whole`, which starts as I[B], and is true if the slow path must take over.
#define INT_OPERATIONS(X) \
  X(MoveInt,  false) \
  X(AddInt,   __builtin_add_overflow(whole, INT(c), &whole)) \
  X(SubInt,   __builtin_sub_overflow(whole, INT(c), &whole)) \
  X(MulInt,   __builtin_mul_overflow(whole, INT(c), &whole)) \
  X(AddIntK,  __builtin_add_overflow(whole, IMMEDIATE, &whole)) \
  X(MulIntK,  __builtin_mul_overflow(whole, IMMEDIATE, &whole)) \
  X(DivInt,   !try_divide(whole, INT(c))) \
  X(DivIntK,  (whole /= IMMEDIATE, false)) \
  X(AddByte,  (whole = to_byte(unsigned_bits(whole) + unsigned_bits(INT(c))), false)) \
  X(SubByte,  (whole = to_byte(unsigned_bits(whole) - unsigned_bits(INT(c))), false)) \
  X(MulByte,  (whole = to_byte(unsigned_bits(whole) * unsigned_bits(INT(c))), false)) \
  X(AddByteK, (whole = to_byte(unsigned_bits(whole) + ip->c), false)) \
  X(MulByteK, (whole = to_byte(unsigned_bits(whole) * ip->c), false)) \
  X(And,      (whole &= INT(c), false)) \
  X(Or,       (whole |= INT(c), false)) \
  X(Not,      (whole ^= 1, false)) \
  X(EqualInt, (whole = whole == INT(c), false)) \
  X(GetByte,  !try_get(byte_lists[ip->c], whole))

// Each is the result, given F[B] in `real`.
#define FLOAT_OPERATIONS(X) \
  X(MoveFloat, real) \
  X(AddFloat,  real + FLOAT(c)) \
  X(SubFloat,  real - FLOAT(c)) \
  X(MulFloat,  real * FLOAT(c)) \
  X(DivFloat,  real / FLOAT(c)) \
  X(AddFloatK, real + CONSTANT) \
  X(MulFloatK, real * CONSTANT) \
  X(DivFloatK, real / CONSTANT) \
  X(KSubFloat, CONSTANT - real) \
  X(KDivFloat, CONSTANT / real)

// Each is the truth value, given F[B] in `real`.
#define FLOAT_COMPARISONS(X) \
  X(EqualFloat,    real == FLOAT(c)) \
  X(LessFloat,     real < FLOAT(c)) \
  X(AtMostFloat,   real <= FLOAT(c)) \
  X(EqualFloatK,   real == CONSTANT) \
  X(LessFloatK,    real < CONSTANT) \
  X(AtMostFloatK,  real <= CONSTANT) \
  X(GreaterFloatK, real > CONSTANT) \
  X(AtLeastFloatK, real >= CONSTANT)

#define BRANCH_PAIR(X, name, load, test) X(If##name, load, test) X(Unless##name, load, !(test))
#define BRANCHES(X) \
  BRANCH_PAIR(X, EqualInt,      whole = INT(b),  whole == INT(c)) \
  BRANCH_PAIR(X, LessInt,       whole = INT(b),  whole < INT(c)) \
  BRANCH_PAIR(X, EqualIntK,     whole = INT(b),  whole == IMMEDIATE) \
  BRANCH_PAIR(X, LessIntK,      whole = INT(b),  whole < IMMEDIATE) \
  BRANCH_PAIR(X, GreaterIntK,   whole = INT(b),  whole > IMMEDIATE) \
  BRANCH_PAIR(X, Null,          (void)0,         BOX(b).is(Box::Tag::Null)) \
  BRANCH_PAIR(X, Function,      (void)0,         stands_for(BOX(b), ip->payload<const Definition*>())) \
  BRANCH_PAIR(X, EqualFloat,    real = FLOAT(b), real == FLOAT(c)) \
  BRANCH_PAIR(X, LessFloat,     real = FLOAT(b), real < FLOAT(c)) \
  BRANCH_PAIR(X, AtMostFloat,   real = FLOAT(b), real <= FLOAT(c)) \
  BRANCH_PAIR(X, EqualFloatK,   real = FLOAT(b), real == CONSTANT) \
  BRANCH_PAIR(X, LessFloatK,    real = FLOAT(b), real < CONSTANT) \
  BRANCH_PAIR(X, AtMostFloatK,  real = FLOAT(b), real <= CONSTANT) \
  BRANCH_PAIR(X, GreaterFloatK, real = FLOAT(b), real > CONSTANT) \
  BRANCH_PAIR(X, AtLeastFloatK, real = FLOAT(b), real >= CONSTANT)

// Handlers written out below: those that fill the accumulator, and the rest.
#define ACCUMULATING(X) \
  X(LoadInt) X(LoadFloat) X(IntToFloat) X(AsFloat) X(PopFloat) X(LoadCellFloat) X(CountBytes) \
  X(IsNull) X(Equal) X(EqualText) X(GetMemberFloat)
#define OTHERS(X) \
  X(Expect) X(Jump) X(Call) X(Invoke) X(CallNative) X(EnterInlined) X(Return) X(Halt) X(LoadNull) \
  X(Copy) X(Take) X(BoxBool) X(AsBool) X(Add) X(SetByte) X(Push) X(Pop) X(OpenStack) \
  X(CloseStack) X(LoadCell) X(CheckCell) X(StoreCell) X(OpenScope) X(SaveCell) X(CloseScope) \
  X(SetMember) X(GetMember) X(MemberOrCell) X(LoadText) X(GetText) X(SetText) X(MakeRecord)
#define BORROWING(X) \
  X(LoadNull) X(LoadText) X(Copy) X(BoxBool) X(GetText) X(LoadCell) X(GetMember) X(MemberOrCell)

#define DISPATCH goto* ip->handler
#define NEXT goto* (++ip)->handler
#define JUMP ip = jump_target(ip); DISPATCH
#define UNLESS(condition, label) if (!(condition)) [[unlikely]] goto label
#define STEP UNLESS(--fuel >= 0, out_of_fuel)
#define STORE_STATE calls.ip = ip; calls.frame = frame; calls.depth_left = depth_left
// A call may overwrite the accumulators' registers. Saying so spares the compiler from keeping
// them in memory all the time.
#define FORGET_ACCUMULATORS whole = 0; real = 0
#define SLOW_PATH_OF(op) slow_paths[static_cast<std::size_t>(op)](engine, frame, *ip)
#define RUN_SLOW_PATH SLOW_PATH_OF(ip->op)
#define CALL_OUT(statement) \
  STORE_STATE; budget.fuel() = fuel; \
  statement; \
  ip = calls.ip; frame = calls.frame; depth_left = calls.depth_left; fuel = budget.fuel(); \
  FORGET_ACCUMULATORS
// clang-format on

namespace polyrun::vm {

namespace {

const Threaded* jump_target(const Threaded* jump) {
  return reinterpret_cast<const Threaded*>(reinterpret_cast<const char*>(jump) +
                                           static_cast<std::int32_t>(jump->a));
}

std::uint64_t unsigned_bits(std::int64_t value) {
  return static_cast<std::uint64_t>(value);
}

std::int64_t to_byte(std::uint64_t value) {
  return static_cast<std::uint8_t>(value);
}

bool try_divide(std::int64_t& dividend, std::int64_t divisor) {
  if (divisor == 0) return false;
  if (divisor == -1) return !__builtin_sub_overflow(0, dividend, &dividend);
  dividend /= divisor;
  return true;
}

bool try_get(const Array<std::uint8_t>& list, std::int64_t& index) {
  if (unsigned_bits(index) >= list.size) return false;
  index = list.data[index];
  return true;
}

/// Lets go of what `place` holds, unless that would free it.
bool try_release(const Box& place) {
  if (!place.is_object()) [[likely]] {
    return true;
  }
  if (place.as_object()->references == 1) return false;
  --place.as_object()->references;
  return true;
}

bool try_copy(Box& place, Box value) {
  if (!try_release(place)) return false;
  place = Heap::retain(value);
  return true;
}

/// Decides for numbers, for unlike types, and for texts that are one or differ at a glance.
[[gnu::always_inline]] inline bool try_equal(Box left, Box right, std::int64_t& truth) {
  if (left.is_number() || !left.has_tag_of(right)) {
    // Any other type reads as a NaN, which equals nothing.
    truth = left.as_number() == right.as_number();
    return true;
  }
  if (!left.is(Box::Tag::Text)) return false;
  truth = left.bits() == right.bits();
  if (truth != 0) return true;
  const std::string_view one = left.as_text()->view();
  const std::string_view other = right.as_text()->view();
  return one.size() != other.size() || (!one.empty() && one.front() != other.front());
}

bool stands_for(Box value, const Definition* definition) {
  return value.is(Box::Tag::Closure) && value.as_closure()->definition == definition;
}

Box* cached_member(const Threaded* instruction, Box record) {
  return instruction->payload<const MemberAccess*>()->cache.try_find(record);
}

/// Goes to the callee's first instruction, or for plain data to the next one.
void invoke(Engine& engine) {
  CallStack& calls = engine.calls;
  const Box receiver = calls.frame[calls.ip->plan().leading[0]].box;
  if (const auto callee = prepare_invoke(engine, calls.frame[calls.ip->a].box, receiver)) {
    calls.enter(engine.heap, engine.program.routines[*callee]);
  } else {
    ++calls.ip;
  }
}

/// For an inlined call that would be too deep. As with any call, its step is paid first.
[[noreturn]] void refuse_depth(Budget& budget) {
  budget.step();
  throw Stop(StopCause::Depth);
}

template <std::size_t argument_count>
Slot* fill_quick_frame(Slot* caller, const Threaded* call, const CallPlan& plan) {
  Slot* const frame = caller + call->b;
  set_caller(frame, call);
  for (std::size_t i = 0; i != argument_count; ++i) frame[i] = caller[plan.leading[i]];
  return frame;
}

/// Called with the fuel at zero, before the instruction that wants a step is run again.
void refuel(Engine& engine) {
  Budget& budget = engine.runtime.budget;
  budget.step();
  ++budget.fuel();
  if (engine.tiering) engine.tiering->sample();
}

/// An instruction that ran out of fuel starts again, and may be chained, so these are kept for it.
struct Accumulators {
  std::int64_t whole = 0;
  double real = 0;
};

enum class Exit : std::uint8_t { Halted, OutOfFuel };

// Labels are visible only inside their function, so this one has a second use: given `table`, it
// fills in their addresses and returns.
[[gnu::noinline]] Exit run_or_describe(Engine* running, Accumulators& kept, Handlers* table) {
  // clang-format off
  if (table != nullptr) {
#define DESCRIBE_OPERATION(name, ...) \
    (*table)[Op::name] = {.forward = {&&name, &&name##_chained}, .accumulates = true};
#define DESCRIBE_BRANCH(name, ...) \
    (*table)[Op::name] = {{&&name, &&name##_chained}, \
                          {&&name##_backward, &&name##_backward_chained}, \
                          {&&name##_looping, &&name##_looping_chained}, false};
#define DESCRIBE_ACCUMULATING(name) (*table)[Op::name] = {.forward = {&&name}, .accumulates = true};
#define DESCRIBE_BORROWING(name) (*table)[Op::name].borrowing = &&name##_borrowing;
#define DESCRIBE_OTHER(name) (*table)[Op::name] = {.forward = {&&name}};
    INT_OPERATIONS(DESCRIBE_OPERATION)
    FLOAT_OPERATIONS(DESCRIBE_OPERATION)
    FLOAT_COMPARISONS(DESCRIBE_OPERATION)
    DESCRIBE_OPERATION(ModFloat, )
    DESCRIBE_OPERATION(ModFloatK, )
    BRANCHES(DESCRIBE_BRANCH)
    ACCUMULATING(DESCRIBE_ACCUMULATING)
    OTHERS(DESCRIBE_OTHER)
    (*table)[Op::Jump].backward = {&&Jump_backward};
    BORROWING(DESCRIBE_BORROWING)
    table->slow_path = &&slow;
    table->quick_calls = {&&quick_call_0, &&quick_call_1, &&quick_call_2, &&quick_call_3,
                          &&quick_call_4};
    table->quick_return = &&quick_return;
    table->quick_return_nothing = &&quick_return_nothing;
    table->enter_native = &&enter_native;
    return Exit::Halted;
  }

  Engine& engine = *running;
  const SlowPath* const slow_paths = handlers().slow_paths.data();
  CallStack& calls = engine.calls;
  OperandStack& stack = engine.stack;
  Array<std::size_t>& scopes = engine.cells.scopes;
  Array<SavedCell>& saved_cells = engine.cells.saved;
  Budget& budget = engine.runtime.budget;
  Box* const cells = engine.cells.values.data();
  Array<std::uint8_t>* const byte_lists = engine.byte_lists.data();
  const Threaded* ip = calls.ip;
  Slot* frame = calls.frame;
  std::int64_t depth_left = calls.depth_left;
  std::int64_t fuel = budget.fuel();
  std::int64_t whole = kept.whole;
  double real = kept.real;
  DISPATCH;

slow:
  STORE_STATE;
  RUN_SLOW_PATH;
  FORGET_ACCUMULATORS;
  NEXT;
// For a handler that fills the accumulator, and whose slow path does not always fault.
slow_with_integer:
  STORE_STATE;
  RUN_SLOW_PATH;
  whole = INT(a);
  real = 0;
  NEXT;
// These have a payload where the opcode would be.
slow_member:
  STORE_STATE;
  access_member(engine, frame, *ip);
  whole = 0;
  real = FLOAT(a);
  NEXT;
slow_record:
  STORE_STATE;
  SLOW_PATH_OF(Op::MakeRecord);
  FORGET_ACCUMULATORS;
  NEXT;
CallNative:
  CALL_OUT(SLOW_PATH_OF(Op::CallNative));
  NEXT;
out_of_fuel:
  STORE_STATE;
  budget.fuel() = 0;
  kept = {whole, real};
  return Exit::OutOfFuel;
enter_native: {
  const void* handler = nullptr;
  CALL_OUT(handler = engine.tiering->enter());
  goto* handler;
}
Halt:
  STORE_STATE;
  budget.fuel() = fuel;
  return Exit::Halted;

#define INT_OPERATION(name, fails) \
  name: whole = INT(b); \
  name##_chained: UNLESS(!(fails), slow); INT(a) = whole; NEXT;
#define FLOAT_OPERATION(name, result) \
  name: real = FLOAT(b); \
  name##_chained: FLOAT(a) = real = result; NEXT;
#define FLOAT_COMPARISON(name, truth) \
  name: real = FLOAT(b); \
  name##_chained: INT(a) = whole = truth; NEXT;
#define BRANCH(name, load, taken) \
  name: load; \
  name##_chained: if (taken) { JUMP; } NEXT; \
  name##_backward: load; \
  name##_backward_chained: if (taken) { STEP; JUMP; } NEXT; \
  name##_looping: load; \
  name##_looping_chained: STEP; if (taken) [[likely]] { JUMP; } NEXT;
  INT_OPERATIONS(INT_OPERATION)
  FLOAT_OPERATIONS(FLOAT_OPERATION)
  FLOAT_COMPARISONS(FLOAT_COMPARISON)
  BRANCHES(BRANCH)

LoadInt:     INT(a) = whole = ip->payload<std::int64_t>(); NEXT;
LoadFloat:   FLOAT(a) = real = CONSTANT; NEXT;
IntToFloat:  FLOAT(a) = real = static_cast<double>(INT(b)); NEXT;
Expect:      UNLESS(INT(a) == static_cast<std::int32_t>(ip->b), slow); NEXT;
Jump_backward: STEP;
Jump:        JUMP;

ModFloat: real = FLOAT(b);
ModFloat_chained:
  FLOAT(a) = real = exact_remainder(real, FLOAT(c));
  whole = 0;
  NEXT;
ModFloatK: real = FLOAT(b);
ModFloatK_chained: {
  const Divisor& divisor = *ip->payload<const Divisor*>();
  double remainder = 0;
  if (!divisor.try_remainder(real, remainder)) [[unlikely]] {
    remainder = exact_remainder(real, divisor.value);
    whole = 0;
  }
  FLOAT(a) = real = remainder;
  NEXT;
}

#define QUICK_CALL(argument_count) \
  quick_call_##argument_count: { \
    const CallPlan& plan = ip->plan(); \
    UNLESS(depth_left >= plan.depth && plan.reach <= calls.frames_end - frame, slow_call); \
    STEP; \
    depth_left -= plan.depth; \
    frame = fill_quick_frame<argument_count>(frame, ip, plan); \
    ip = plan.entry; \
    DISPATCH; \
  }
  QUICK_CALL(0) QUICK_CALL(1) QUICK_CALL(2) QUICK_CALL(3) QUICK_CALL(4)
Call: {
  const CallPlan& plan = ip->plan();
  UNLESS(depth_left >= plan.depth && plan.reach <= calls.frames_end - frame, slow_call);
  STEP;
  depth_left -= plan.depth;
  frame = fill_frame(frame, ip, *plan.callee);
  ip = plan.entry;
  DISPATCH;
}
slow_call:
  CALL_OUT(calls.enter(engine.heap, *ip->plan().callee));
  DISPATCH;
Invoke:
  UNLESS(fuel > 0 || !BOX(a).is(Box::Tag::Closure), out_of_fuel);
  CALL_OUT(invoke(engine));
  DISPATCH;
EnterInlined:
  UNLESS(depth_left >= ip->a, too_deep);
  STEP;
  NEXT;
too_deep:
  CALL_OUT(refuse_depth(budget));
quick_return: {
  const Slot result = frame[ip->a];
  ip = caller_of(frame);
  frame -= ip->b;
  frame[ip->a] = result;
  depth_left += ip->plan().depth;
  NEXT;
}
quick_return_nothing:
  ip = caller_of(frame);
  frame -= ip->b;
  depth_left += ip->plan().depth;
  NEXT;
Return: {
  const Routine& routine = *ip->payload<const Routine*>();
  const Slot result = routine.result ? frame[ip->a] : Slot{};
  if (routine.result == Type::Box) Heap::retain(result.box);
  release_registers(engine.heap, routine, frame);
  ip = caller_of(frame);
  frame -= ip->b;
  depth_left += ip->plan().depth;
  deliver_result(engine.heap, routine, result, frame, ip->a);
  FORGET_ACCUMULATORS;
  NEXT;
}

LoadNull: UNLESS(try_copy(BOX(a), Box::null()), slow); NEXT;
LoadText: UNLESS(engine.program.literals[ip->b].is_object() && try_copy(BOX(a), engine.program.literals[ip->b]), slow); NEXT;
Copy:     UNLESS(try_copy(BOX(a), BOX(b)), slow); NEXT;
BoxBool:  UNLESS(try_copy(BOX(a), Box::boolean(INT(b) != 0)), slow); NEXT;
LoadNull_borrowing: BOX(a) = Box::null(); NEXT;
LoadText_borrowing: UNLESS((BOX(a) = engine.program.literals[ip->b]).is_object(), slow); NEXT;
Copy_borrowing:     BOX(a) = BOX(b); NEXT;
BoxBool_borrowing:  BOX(a) = Box::boolean(INT(b) != 0); NEXT;
AsBool:   UNLESS(BOX(b).is(Box::Tag::Boolean), slow); INT(a) = BOX(b).as_boolean(); NEXT;
AsFloat:  UNLESS(BOX(b).is_number(), slow); FLOAT(a) = real = FLOAT(b); NEXT;
Take:
  UNLESS(ip->a != ip->b && try_release(BOX(a)), slow);
  BOX(a) = std::exchange(BOX(b), Box::null());
  NEXT;
IsNull: INT(a) = whole = BOX(b).is(Box::Tag::Null); NEXT;
Equal: UNLESS(try_equal(BOX(b), BOX(c), whole), slow_with_integer); INT(a) = whole; NEXT;
EqualText:
  UNLESS(engine.program.literals[ip->c].is_object() && try_equal(BOX(b), engine.program.literals[ip->c], whole), slow_with_integer);
  INT(a) = whole;
  NEXT;
Add:
  UNLESS(BOX(b).is_number() && BOX(c).is_number() && !BOX(a).is_object(), slow);
  FLOAT(a) = FLOAT(b) + FLOAT(c);
  NEXT;

CountBytes: INT(a) = whole = static_cast<std::int64_t>(byte_lists[ip->c].size); NEXT;
SetByte:
  UNLESS(unsigned_bits(INT(b)) < byte_lists[ip->c].size, slow);
  byte_lists[ip->c].data[INT(b)] = static_cast<std::uint8_t>(INT(a));
  NEXT;

GetText: {
  const Array<Box>& list = engine.text_lists[ip->c];
  UNLESS(unsigned_bits(INT(b)) < list.size && try_copy(BOX(a), list.data[INT(b)]), slow);
  NEXT;
}
GetText_borrowing: {
  const Array<Box>& list = engine.text_lists[ip->c];
  UNLESS(unsigned_bits(INT(b)) < list.size, slow);
  BOX(a) = list.data[INT(b)];
  NEXT;
}
SetText: {
  const Array<Box>& list = engine.text_lists[ip->c];
  UNLESS(unsigned_bits(INT(b)) < list.size && try_copy(list.data[INT(b)], BOX(a)), slow);
  NEXT;
}

Push:
  UNLESS(stack.values.size != stack.values.capacity, slow);
  stack.values.data[stack.values.size++] = Heap::retain(BOX(a));
  NEXT;
Pop:
  UNLESS(stack.values.size != 0 && try_release(BOX(a)), slow);
  stack.floor = std::min(stack.floor, --stack.values.size);
  BOX(a) = stack.values.data[stack.values.size];
  NEXT;
PopFloat:
  UNLESS(stack.values.size != 0 && stack.values.back().is_number(), slow);
  real = stack.values.back().as_number();
  stack.floor = std::min(stack.floor, --stack.values.size);
  FLOAT(a) = real;
  NEXT;
OpenStack:
  UNLESS(stack.outer_floors.size != stack.outer_floors.capacity, slow);
  stack.outer_floors.data[stack.outer_floors.size++] = std::exchange(stack.floor, stack.values.size);
  NEXT;
CloseStack:
  UNLESS(ip->a == 1 && stack.values.size == stack.floor && stack.outer_floors.size != 0, slow);
  stack.floor = std::min(stack.floor, stack.outer_floors.data[--stack.outer_floors.size]);
  NEXT;

LoadCell:
  UNLESS(!cells[ip->b].is(Box::Tag::Unbound) && try_copy(BOX(a), cells[ip->b]), slow);
  NEXT;
LoadCell_borrowing: UNLESS(!(BOX(a) = cells[ip->b]).is(Box::Tag::Unbound), slow); NEXT;
LoadCellFloat:
  UNLESS(cells[ip->b].is_number(), slow);
  FLOAT(a) = real = cells[ip->b].as_number();
  NEXT;
CheckCell: UNLESS(!cells[ip->b].is(Box::Tag::Unbound), slow); NEXT;
StoreCell: UNLESS(try_copy(cells[ip->b], BOX(a)), slow); NEXT;
OpenScope:
  UNLESS(scopes.size != scopes.capacity, slow);
  scopes.data[scopes.size++] = saved_cells.size;
  NEXT;
SaveCell:
  UNLESS(saved_cells.size != saved_cells.capacity, slow);
  saved_cells.data[saved_cells.size++] = {&cells[ip->b], Heap::retain(cells[ip->b])};
  NEXT;
CloseScope:
  UNLESS(ip->a == 1 && scopes.size != 0, slow);
  for (; saved_cells.size > scopes.back(); --saved_cells.size) {
    const SavedCell& saved = saved_cells.back();
    UNLESS(try_release(*saved.cell), slow);
    *saved.cell = saved.value;
  }
  --scopes.size;
  NEXT;

MakeRecord: {
  const RecordPlan& plan = *ip->payload<const RecordPlan*>();
  const std::size_t size = Record::bytes_for(plan.values.registers.size());
  UNLESS(size <= budget.memory_left(), slow_record);
  void* const block = engine.heap.block_cache().try_allocate(size);
  UNLESS(block != nullptr, slow_record);
  budget.memory_counter() -= size;
  auto* const record = new (block) Record{{1}, plan.shape};
  fill_record(*record, frame, plan.values);
  engine.heap.store(BOX(a), Box::of(record));
  FORGET_ACCUMULATORS;
  NEXT;
}
SetMember: {
  Box* const member = cached_member(ip, BOX(b));
  UNLESS(member != nullptr && try_copy(*member, BOX(a)), slow_member);
  NEXT;
}
MemberOrCell:
GetMember: {
  const Box* const member = cached_member(ip, BOX(b));
  UNLESS(member != nullptr && try_copy(BOX(a), *member), slow_member);
  NEXT;
}
MemberOrCell_borrowing:
GetMember_borrowing: {
  const Box* const member = cached_member(ip, BOX(b));
  UNLESS(member != nullptr, slow_member);
  BOX(a) = *member;
  NEXT;
}
GetMemberFloat: {
  const Box* const member = cached_member(ip, BOX(b));
  UNLESS(member != nullptr && member->is_number(), slow_member);
  FLOAT(a) = real = member->as_number();
  NEXT;
}
  // clang-format on
}

}  // namespace

const Handlers& handlers() {
  static const Handlers table = [] {
    Handlers filled{};
    Accumulators unused;
    run_or_describe(nullptr, unused, &filled);
    for (std::size_t op = 0; op < op_table.size(); ++op) {
      filled.slow_paths[op] = slow_path(static_cast<Op>(op));
    }
    return filled;
  }();
  return table;
}

// The loop is left and entered again for each batch of fuel. A WebAssembly engine optimises a hot
// function in the background, but uses the faster code only from the function's next call.
void interpret(Engine& engine) {
  Accumulators kept;
  while (run_or_describe(&engine, kept, nullptr) == Exit::OutOfFuel) refuel(engine);
}

}  // namespace polyrun::vm

// NOLINTEND(bugprone-macro-parentheses)
