#include "threading.hpp"

#include <algorithm>
#include <limits>

#include "interpreter.hpp"

namespace polyrun::vm {

namespace {

class Threader {
 public:
  Threader(LinkedProgram& program, std::uint32_t function)
      : program_(program),
        function_(program.source.functions[function]),
        routine_(program.routines[function]),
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
    if (!has_effect(test.op, effect::Branches) || test.a != index + 1) return std::nullopt;
    return Instruction{negated(test.op), jump.a + 1, test.b, test.c};
  }

  void thread_one(Instruction instruction, std::uint32_t index, const Handlers::Entries& form,
                  Register accumulated) {
    if (has_effect(instruction.op, effect::Commutes) &&
        reads_register(info(instruction.op).operands[2]) && instruction.c == accumulated) {
      std::swap(instruction.b, instruction.c);
    }
    Threaded& threaded = routine_.entry[index];
    const Register result = result_register(instruction);
    const bool borrows = result != no_register && function_.registers[result].borrowed;
    const void* const handler = borrows ? handlers_[instruction.op].borrowing : form.plain;
    threaded = {handler != nullptr ? handler : handlers_.slow_path,
                instruction.a,
                instruction.b,
                instruction.c,
                instruction.op,
                borrows};
    if (form.chained != nullptr && instruction.b == accumulated) threaded.handler = form.chained;
    if (has_target(instruction.op)) threaded.a = (instruction.a - index) * sizeof(Threaded);
    resolve_operands(instruction, index, threaded);
  }

  void resolve_operands(const Instruction& instruction, std::uint32_t index, Threaded& threaded) {
    const auto& operands = info(instruction.op).operands;
    for (std::size_t i = 1; i < operands.size(); ++i) {
      if (operands[i] == Operand::IntConst || operands[i] == Operand::FloatConst) {
        threaded.set_payload(program_.source.constants[instruction.operand(i)]);
      }
    }
    switch (info(instruction.op).operation) {
      case Op::IfFunction: threaded.set_payload(program_.definitions[instruction.c]); break;
      case Op::ModFloat:
        if (instruction.op != Op::ModFloatK) break;
        threaded.set_payload(&program_.divisors.emplace_back(threaded.payload<double>()));
        break;
      case Op::Call:
      case Op::Invoke: plan_call(instruction, index, threaded); break;
      case Op::EnterInlined: threaded.a = function_.call_depth_at(index); break;
      case Op::CallNative:
        threaded.set_payload(&program_.native_plans.emplace_back(
            NativePlan{&program_.source.natives[instruction.b],
                       function_.argument_list(instruction.c).registers}));
        break;
      case Op::MakeRecord:
        threaded.set_payload(&program_.record_plans.emplace_back(
            RecordPlan{program_.shapes[instruction.b], function_.argument_list(instruction.c)}));
        break;
      case Op::GetMember:
      case Op::GetMemberFloat:
      case Op::MemberOrCell:
      case Op::SetMember:
        threaded.set_payload(&program_.member_accesses.emplace_back(
            MemberAccess{{.key = program_.member_keys[instruction.c]},
                         instruction.c,
                         instruction.op,
                         threaded.borrows}));
        break;
      case Op::Return:
        threaded.set_payload(&routine_);
        if (!routine_.owned_boxes.empty() || routine_.result == Type::Box) break;
        threaded.handler =
            routine_.result ? handlers_.quick_return : handlers_.quick_return_nothing;
        break;
      default: break;
    }
  }

  void plan_call(const Instruction& call, std::uint32_t index, Threaded& threaded) {
    CallPlan& plan =
        program_.call_plans.emplace_back(CallPlan{.depth = function_.call_depth_at(index)});
    threaded.b = frame_stride();
    threaded.set_payload(&plan);
    if (call.op == Op::Invoke) {
      plan.leading[0] = call.b;
      return;
    }
    plan.callee = &program_.routines[call.b];
    plan.entry = plan.callee->entry;
    plan.reach = frame_stride() + plan.callee->register_count;
    plan.arguments = function_.argument_list(call.c);
    const std::span<const Register> arguments = plan.arguments.registers;
    if (plan.callee->owned_boxes.empty() && arguments.size() <= plan.leading.size()) {
      std::copy(arguments.begin(), arguments.end(), plan.leading.begin());
      threaded.handler = handlers_.quick_calls[arguments.size()];
    }
  }

  std::uint32_t frame_stride() const { return routine_.register_count + 1; }

  LinkedProgram& program_;
  const Function& function_;
  const Routine& routine_;
  const Handlers& handlers_;
};

}  // namespace

void thread_program(LinkedProgram& program) {
  const auto& functions = program.source.functions;
  std::size_t instruction_count = 0;
  for (const Function& function : functions) {
    // A jump's distance in bytes must fit in 32 bits.
    if (function.code.size() > std::numeric_limits<std::int32_t>::max() / sizeof(Threaded)) {
      throw Stop(StopCause::SourceSize);
    }
    instruction_count += function.code.size();
  }
  program.code.resize(instruction_count);
  program.routines.reserve(functions.size());

  Threaded* entry = program.code.data();
  for (const Function& function : functions) {
    program.routines.push_back({entry, static_cast<std::uint32_t>(function.registers.size()),
                                function.result, owned_boxes(function)});
    entry += function.code.size();
  }
  for (std::uint32_t function = 0; function < functions.size(); ++function) {
    Threader(program, function).thread();
  }
}

void thread_plainly(LinkedProgram& program, std::uint32_t function) {
  Threader(program, function).thread_plainly();
}

}  // namespace polyrun::vm
