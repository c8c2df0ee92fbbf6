#include <algorithm>
#include <array>
#include <vector>

#include "slow_paths/families.hpp"

namespace polyrun::vm {

namespace {

void run_call_native(Engine& engine, Slot* frame, const Threaded& in) {
  const auto& [native, registers] = *in.payload<const NativePlan*>();
  std::array<Slot, 8> few;
  std::vector<Slot> many(registers.size() > few.size() ? registers.size() : 0);
  Slot* const arguments = many.empty() ? few.data() : many.data();
  std::transform(registers.begin(), registers.end(), arguments,
                 [&](Register reg) { return frame[reg]; });

  const Slot result = call_native(engine, *native, {arguments, registers.size()});
  if (native->result == Type::Box) {
    give(engine, frame, in, result.box);
  } else if (native->result) {
    frame[in.a] = result;
  }
}

}  // namespace

Slot call_native(Engine& engine, const Native& native, std::span<const Slot> arguments) {
  const Slot result = native.body(engine.machine, arguments);
  return native.result == Type::Float ? Slot{.box = Box::foreign_number(result.number)} : result;
}

SlowPath slow_path(Op op) {
  if (op == Op::CallNative) return run_call_native;
  for (const auto family : {integer_slow_path, list_slow_path, value_slow_path, stack_slow_path,
                            cell_slow_path, record_slow_path}) {
    if (const SlowPath path = family(op)) return path;
  }
  return nullptr;
}

}  // namespace polyrun::vm
