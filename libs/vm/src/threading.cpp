#include "threading.hpp"

#include <algorithm>
#include <limits>

#include "interpreter.hpp"

namespace polyrun::vm {

namespace {

bool is_commutative(Op op) {
  // Integer arithmetic is left out: a fault reports its operands in order.
  switch (op) {
    case Op::AddByte:
    case Op::MulByte:
    case Op::And:
    case Op::Or:
    case Op::AddFloat:
    case Op::MulFloat:
    case Op::IfEqualInt:
    case Op::UnlessEqualInt:
    case Op::IfEqualFloat:
    case Op::UnlessEqualFloat: return true;
    default: return false;
  }
}

class Threader {
 public:
  Threader(Engine& engine, std::uint32_t function)
      : engine_(engine),
        function_(engine.program.functions[function]),
        routine_(engine.routines[function]),
        handlers_(handlers()) {}

  void thread() {
    const std::vector<bool> is_target = jump_targets(function_);
    Register accumulated = no_register;
    for (std::uint32_t index = 0; index < function_.code.size(); ++index) {
      const Instruction& instruction = function_.code[index];
      if (is_target[index]) accumulated = no_register;
      if (const auto test = inverted_loop_test(index)) {
        thread_one(*test, index, handlers_[test->op].looping, accumulated);
      } else {
        thread_one(instruction, index, entries(instruction, index), accumulated);
      }
      accumulated = handlers_[instruction.op].accumulates ? instruction.a : no_register;
    }
  }

  void thread_plainly() {
    for (std::uint32_t index = 0; index < function_.code.size(); ++index) {
      const Instruction& instruction = function_.code[index];
      const Handlers::Entries& form = entries(instruction, index);
      if (instruction.op == Op::Jump) {
        thread_one(instruction, index, form, no_register);
      } else if (form.chained != nullptr) {
        routine_.entry[index].handler = form.plain;
      }
    }
  }

 private:
  const Handlers::Entries& entries(const Instruction& instruction, std::uint32_t index) const {
    const Handlers::Forms& forms = handlers_[instruction.op];
    return has_target(instruction.op) && instruction.a <= index ? forms.backward : forms.forward;
  }

  /// A jump back to a test that leaves the loop can make that test itself, the other way round.
  std::optional<Instruction> inverted_loop_test(std::uint32_t index) const {
    const Instruction& jump = function_.code[index];
    if (jump.op != Op::Jump || jump.a >= index) return std::nullopt;
    const Instruction& test = function_.code[jump.a];
    if (info(test.op).flow != Flow::Branch || test.a != index + 1) return std::nullopt;
    return Instruction{negated(test.op), jump.a + 1, test.b, test.c};
  }

  void thread_one(Instruction instruction, std::uint32_t index, const Handlers::Entries& form,
                  Register accumulated) {
    if (is_commutative(instruction.op) && instruction.c == accumulated) {
      std::swap(instruction.b, instruction.c);
    }
    Threaded& threaded = routine_.entry[index];
    threaded = {form.plain, instruction.a, instruction.b, instruction.c, instruction.op};
    if (form.plain == nullptr) threaded.handler = handlers_.general;
    if (form.chained != nullptr && instruction.b == accumulated) threaded.handler = form.chained;
    if (has_target(instruction.op)) threaded.a = (instruction.a - index) * sizeof(Threaded);
    resolve_operands(instruction, threaded);
  }

  void resolve_operands(const Instruction& instruction, Threaded& threaded) {
    const auto& operands = info(instruction.op).operands;
    for (std::size_t i = 1; i < operands.size(); ++i) {
      if (operands[i] == Operand::IntConst || operands[i] == Operand::FloatConst) {
        threaded.set_payload(engine_.program.constants[instruction.operand(i)]);
      }
    }
    switch (instruction.op) {
      case Op::ModFloatK:
        threaded.set_payload(&engine_.divisors.emplace_back(threaded.payload<double>()));
        break;
      case Op::Call: plan_call(instruction, threaded); break;
      case Op::Invoke:
        threaded.b = frame_stride();
        threaded.c = instruction.b;
        break;
      case Op::CallNative:
        threaded.c = static_cast<std::uint32_t>(engine_.native_arguments.size());
        engine_.native_arguments.push_back(function_.argument_list(instruction.c));
        break;
      case Op::Return:
        threaded.set_payload(&routine_);
        if (!routine_.box_registers.empty() || routine_.result == Type::Box) break;
        threaded.handler =
            routine_.result ? handlers_.quick_return : handlers_.quick_return_nothing;
        break;
      default: break;
    }
  }

  void plan_call(const Instruction& call, Threaded& threaded) {
    const Routine& callee = engine_.routines[call.b];
    const auto arguments = function_.argument_list(call.c);
    CallPlan& plan = engine_.call_plans.emplace_back(
        CallPlan{callee.entry, frame_stride() + callee.register_count, call.b, {}, arguments});
    threaded.b = frame_stride();
    threaded.set_payload(&plan);
    if (callee.box_registers.empty() && arguments.size() <= plan.leading.size()) {
      std::copy(arguments.begin(), arguments.end(), plan.leading.begin());
      threaded.handler = handlers_.quick_calls[arguments.size()];
    }
  }

  std::uint32_t frame_stride() const { return routine_.register_count + 1; }

  Engine& engine_;
  const Function& function_;
  const Routine& routine_;
  const Handlers& handlers_;
};

}  // namespace

void thread_program(Engine& engine) {
  const auto& functions = engine.program.functions;
  std::size_t instruction_count = 0;
  std::size_t call_count = 0;
  for (const Function& function : functions) {
    // A jump's distance in bytes must fit in 32 bits.
    if (function.code.size() > std::numeric_limits<std::int32_t>::max() / sizeof(Threaded)) {
      throw Stop(StopCause::SourceSize);
    }
    instruction_count += function.code.size();
    call_count += std::count_if(function.code.begin(), function.code.end(),
                                [](const Instruction& each) { return each.op == Op::Call; });
  }
  engine.code.resize(instruction_count);
  engine.call_plans.reserve(call_count);
  engine.routines.reserve(functions.size());

  Threaded* entry = engine.code.data();
  for (const Function& function : functions) {
    engine.routines.push_back({entry, static_cast<std::uint32_t>(function.registers.size()),
                               function.result, owned_boxes(function)});
    entry += function.code.size();
  }
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    Threader(engine, function).thread();
  }
}

void thread_plainly(Engine& engine, std::uint32_t function) {
  Threader(engine, function).thread_plainly();
}

}  // namespace polyrun::vm
