#include "slow_paths/families.hpp"
#include "slow_paths/faults.hpp"

namespace polyrun::vm {

namespace {

/// Calls `visit(cell, value)` for each member whose name the program mentions.
template <typename Visit>
void for_each_mentioned_member(Engine& engine, const Record& record, Visit visit) {
  engine.runtime.budget.work(record.size() * sizeof(Box));
  for (const auto [key, value] : record.members()) {
    if (const auto cell = engine.program.cell_of(key)) visit(*cell, value);
  }
}

void bind_members(Engine& engine, Box record) {
  if (!record.is(Box::Tag::Record)) return;
  for_each_mentioned_member(engine, *record.as_record(), [&](std::uint32_t cell, Box value) {
    engine.cells.bind(engine.heap, cell, value);
  });
}

void import_cells(Engine& engine, Slot* frame, const Threaded& in) {
  const Box record = frame[in.b].box;
  for_each_mentioned_member(engine, require_record(record), [&](std::uint32_t cell, Box value) {
    // An import in a loop must not save the same cell on every pass.
    engine.cells.save_once(engine.heap, cell);
    engine.heap.store(engine.cells.values[cell], imported(engine.heap, value, record));
  });
}

}  // namespace

std::optional<std::uint32_t> prepare_invoke(Engine& engine, Box value, Box receiver) {
  engine.cells.open_scope(engine.heap);
  if (!value.is(Box::Tag::Closure)) {
    engine.stack.push(engine.heap, value);
    return std::nullopt;
  }
  bind_members(engine, receiver);
  bind_members(engine, value.as_closure()->home);
  return engine.program.invoked_by(*value.as_closure());
}

SlowPath cell_slow_path(Op op) {
  switch (op) {
    case Op::LoadCell:
      return POLYRUN_SLOW_PATH {
        lend(engine, frame, in, require_bound(engine.cells.values[in.b]));
      };
    case Op::LoadCellFloat:
      return POLYRUN_SLOW_PATH {
        frame[in.a].number = require_number(require_bound(engine.cells.values[in.b]));
      };
    case Op::CheckCell: return POLYRUN_SLOW_PATH { require_bound(engine.cells.values[in.b]);
      };
    case Op::StoreCell:
      return POLYRUN_SLOW_PATH {
        engine.heap.store(engine.cells.values[in.b], Heap::retain(frame[in.a].box));
      };
    case Op::OpenScope: return POLYRUN_SLOW_PATH { engine.cells.open_scope(engine.heap);
      };
    case Op::SaveCell: return POLYRUN_SLOW_PATH { engine.cells.save(engine.heap, in.b);
      };
    case Op::CloseScope: return POLYRUN_SLOW_PATH { engine.cells.close_scopes(engine.heap, in.a);
      };
    case Op::BindMember:
      return POLYRUN_SLOW_PATH {
        if (!frame[in.b].box.is(Box::Tag::Record)) return;
        const Box* member = frame[in.b].box.as_record()->find(engine.program.member_keys[in.c]);
        if (member != nullptr) engine.cells.bind(engine.heap, in.c, *member);
      };
    case Op::BindMembers: return POLYRUN_SLOW_PATH { bind_members(engine, frame[in.b].box);
      };
    case Op::ImportCells: return import_cells;
    default: return nullptr;
  }
}

}  // namespace polyrun::vm
