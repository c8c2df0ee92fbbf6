#include "polyrun/bytecode/builder.hpp"

#include <algorithm>
#include <utility>

namespace polyrun::bytecode {

namespace {

constexpr std::uint32_t unbound_label = ~std::uint32_t{0};
/// How far back `retarget` looks, which keeps building linear.
constexpr std::size_t retarget_window = 16;

bool appends_to(const Instruction& instruction, Register text) {
  const bool adds_other =
      instruction.op == Op::AddText ||
      ((instruction.op == Op::Add || instruction.op == Op::AddSpelled) && instruction.c != text);
  return adds_other && instruction.a == text && instruction.b == text;
}

}  // namespace

Builder::Builder(std::string name) {
  function_.name = std::move(name);
}

Register Builder::add_parameter(Type type) {
  ++function_.parameter_count;
  return add_register(type);
}

Register Builder::add_register(Type type, bool observed) {
  function_.registers.push_back({type, observed});
  return static_cast<Register>(function_.registers.size() - 1);
}

void Builder::emit(Op op, std::uint32_t a, std::uint32_t b, std::uint32_t c) {
  function_.code.push_back({op, a, b, c, site_});
  if (ends_block(op)) block_begin_ = function_.code.size();
}

void Builder::jump(Op op, Label target, std::uint32_t b, std::uint32_t c) {
  emit(op, static_cast<std::uint32_t>(target), b, c);
}

void Builder::call(Op op, Register result, std::uint32_t callee,
                   std::span<const Register> arguments, std::uint32_t moved) {
  emit(op, result, callee, function_.add_argument_list({arguments, moved}));
}

void Builder::move_last_use(Register to, Register from) {
  if (to == from || retarget(to, from)) return;
  emit(type_of(to) == Type::Box ? Op::Take : move_op(type_of(to)), to, from);
}

bool Builder::retarget(Register to, Register from) {
  auto& code = function_.code;
  // An observed register must not change early, in case something in between faults.
  const std::size_t window = function_.registers[to].observed ? 1 : retarget_window;
  const std::size_t first = std::max(block_begin_, code.size() - std::min(code.size(), window));
  for (std::size_t i = code.size(); i-- > first;) {
    Instruction& instruction = code[i];
    bool reads_from = false;
    bool reads_to = false;
    for_each_read(function_, instruction, [&](Register reg) {
      reads_from = reads_from || reg == from;
      reads_to = reads_to || reg == to;
    });
    const bool defines = result_register(instruction) == from;
    // A box that was read on the way to its own result would be left holding its old value. If it
    // is only being appended to, the whole run of appends can move.
    if (defines && !(reads_from && type_of(to) == Type::Box)) {
      for (Instruction& later : std::span(code).subspan(i + 1)) {
        if (appends_to(later, from)) later.a = later.b = to;
      }
      instruction.a = to;
      return true;
    }
    if ((reads_from && !appends_to(instruction, from)) || reads_to ||
        result_register(instruction) == to)
      return false;
  }
  return false;
}

Label Builder::new_label() {
  label_targets_.push_back(unbound_label);
  return static_cast<Label>(label_targets_.size() - 1);
}

void Builder::bind(Label label) {
  block_begin_ = function_.code.size();
  label_targets_[static_cast<std::size_t>(label)] = static_cast<std::uint32_t>(block_begin_);
}

Function Builder::finish() && {
  for (Instruction& instruction : function_.code) {
    if (has_target(instruction.op)) instruction.a = label_targets_[instruction.a];
  }
  return std::move(function_);
}

}  // namespace polyrun::bytecode
