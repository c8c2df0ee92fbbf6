#include "slow_paths/families.hpp"
#include "slow_paths/faults.hpp"

namespace polyrun::vm {

namespace {

Box require_member(Box record, const Box* found) {
  require_record(record);
  if (found == nullptr) throw Fault(FaultKind::MissingMember, {.box = record});
  return *found;
}

void make_record(Engine& engine, Slot* frame, const Threaded& in) {
  const RecordPlan& plan = *in.payload<const RecordPlan*>();
  Record& record = engine.heap.unfilled_record(*plan.shape);
  fill_record(record, frame, plan.values);
  give(engine, frame, in, Box::of(&record));
}

void import_member(Engine& engine, Slot* frame, const Threaded& in) {
  const Box from = frame[in.b].box;
  const Box* const found = require_record(from).find(engine.program.member_keys[in.c]);
  give(engine, frame, in, imported(engine.heap, require_member(from, found), from));
}

void import_members(Engine& engine, Slot* frame, const Threaded& in) {
  for (const auto [key, value] : require_record(frame[in.b].box).members()) {
    const Owned copy(engine.heap, imported(engine.heap, value, frame[in.b].box));
    engine.heap.set_member(require_record(frame[in.a].box), key, copy.get());
  }
}

}  // namespace

// A function that has a home already keeps seeing it, in front of the new one.
Box imported(Heap& heap, Box value, Box from) {
  if (!value.is(Box::Tag::Closure)) return Heap::retain(value);
  const Closure& function = *value.as_closure();
  if (!function.home.is_object()) return heap.closure(*function.definition, from);
  Owned both(heap, heap.record());
  for (const Box record : {from, function.home}) {
    heap.budget().work(record.as_record()->size() * sizeof(Box));
    for (const auto [key, part] : record.as_record()->members()) {
      heap.set_member(*both.get().as_record(), key, part);
    }
  }
  return heap.closure(*function.definition, both.get());
}

void access_member(Engine& engine, Slot* frame, const Threaded& in) {
  MemberAccess& access = *in.payload<MemberAccess*>();
  const Box record = frame[in.b].box;
  Box* const found = access.cache.find(record);
  Slot& first = frame[in.a];
  switch (access.op) {
    case Op::GetMember:
      return lend(engine, first.box, access.borrows, require_member(record, found));
    case Op::GetMemberFloat: first.number = require_number(require_member(record, found)); return;
    case Op::MemberOrCell:
      return lend(engine, first.box, access.borrows,
                  found != nullptr ? *found : require_bound(engine.cells.values[access.cell]));
    default:
      if (found != nullptr) return engine.heap.store(*found, Heap::retain(first.box));
      engine.heap.set_member(require_record(record), access.cache.key, first.box);
  }
}

SlowPath record_slow_path(Op op) {
  switch (op) {
    case Op::MakeRecord: return make_record;
    case Op::NewRecord:
      return POLYRUN_SLOW_PATH {
        give(engine, frame, in, engine.heap.record(in.b));
      };
    case Op::GetMember:
    case Op::GetMemberFloat:
    case Op::MemberOrCell:
    case Op::SetMember: return access_member;
    case Op::ImportMember: return import_member;
    case Op::ImportMembers: return import_members;
    case Op::GetHome:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, require(frame[in.b].box, Box::Tag::Closure).as_closure()->home);
      };
    default: return nullptr;
  }
}

}  // namespace polyrun::vm
