#include "slow_paths/families.hpp"
#include "slow_paths/faults.hpp"

namespace polyrun::vm {

SlowPath stack_slow_path(Op op) {
  switch (op) {
    case Op::Push: return POLYRUN_SLOW_PATH { engine.stack.push(engine.heap, frame[in.a].box);
      };
    case Op::Pop: return POLYRUN_SLOW_PATH { give(engine, frame, in, engine.stack.pop());
      };
    case Op::PopFloat:
      return POLYRUN_SLOW_PATH {
        if (engine.stack.values.size != 0) require_number(engine.stack.values.back());
        frame[in.a].box = engine.stack.pop();
      };
    case Op::OpenStack: return POLYRUN_SLOW_PATH { engine.stack.open_level(engine.heap);
      };
    case Op::CloseStack:
      return POLYRUN_SLOW_PATH {
        for (std::uint32_t level = 0; level < in.a; ++level) engine.stack.close_level(engine.heap);
      };
    case Op::CloseStackTop:
      return POLYRUN_SLOW_PATH {
        OperandStack& stack = engine.stack;
        if (stack.values.size == stack.floor) return stack.close_level(engine.heap);
        const Box top = stack.pop();
        stack.close_level(engine.heap);
        stack.values.data[stack.values.size++] = top;
      };
    default: return nullptr;
  }
}

}  // namespace polyrun::vm
