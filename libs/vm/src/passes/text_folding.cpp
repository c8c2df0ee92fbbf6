#include <algorithm>
#include <optional>
#include <string>

#include "passes/rewriting.hpp"
#include "polyrun/vm/box_flow.hpp"
#include "polyrun/vm/passes.hpp"

namespace polyrun::vm {

namespace {

// Each step of a sum is a constant of its own, so unchecked they would outgrow the source.
constexpr std::size_t longest_folded_text = 1024;
constexpr std::size_t most_folded_bytes = std::size_t{64} << 10;

/// An index into Program::texts.
using Known = std::optional<std::uint32_t>;

/// Which constant each register holds, as a function is read from its start to its end.
class KnownTexts {
 public:
  explicit KnownTexts(const Function& function)
      : texts_(function.registers.size()), has_one_value_(function.registers.size()) {
    std::vector<std::uint32_t> writes(function.registers.size());
    for (const Instruction& instruction : function.code) {
      for_each_written(instruction, [&](Register reg) { ++writes[reg]; });
    }
    const BoxFlow flow(function);
    for (const Register reg : flow.followed()) {
      has_one_value_[reg] = writes[reg] == 1 && !flow.is_live_before(0, reg);
    }
  }

  Known operator[](Register reg) const { return texts_[reg]; }

  void note(const Instruction& instruction) {
    const Known result = instruction.op == Op::LoadText ? Known(instruction.b)
                         : instruction.op == Op::Take   ? texts_[instruction.b]
                                                        : std::nullopt;
    for_each_written(instruction, [&](Register reg) { texts_[reg].reset(); });
    if (!result) return;
    texts_[instruction.a] = result;
    if (!has_one_value_[instruction.a]) passing_.push_back(instruction.a);
  }

  /// Forgets what another path to this place could have changed.
  void meet_other_paths() {
    for (const Register reg : passing_) texts_[reg].reset();
    passing_.clear();
  }

 private:
  std::vector<Known> texts_;
  std::vector<bool> has_one_value_;
  std::vector<Register> passing_;
};

class TextFolder {
 public:
  explicit TextFolder(NameTable& texts) : texts_(texts) {}

  void fold(Function& function) {
    KnownTexts known(function);
    const std::vector<bool> is_target = jump_targets(function);
    for (std::size_t at = 0; at < function.code.size(); ++at) {
      if (is_target[at]) known.meet_other_paths();
      simplify(function.code[at], known);
      known.note(function.code[at]);
    }
  }

 private:
  void simplify(Instruction& instruction, const KnownTexts& known) {
    if (instruction.op == Op::Add && known[instruction.c]) {
      instruction.op = Op::AddText;
      instruction.c = *known[instruction.c];
    }
    if (instruction.op != Op::Copy && instruction.op != Op::AddText) return;
    Known result = known[instruction.b];
    if (result && instruction.op == Op::AddText) result = joined(*result, instruction.c);
    if (result) instruction = {Op::LoadText, instruction.a, *result, 0, instruction.site};
  }

  Known joined(std::uint32_t left, std::uint32_t right) {
    const std::size_t size = texts_[left].size() + texts_[right].size();
    if (size > std::min(longest_folded_text, bytes_left_)) return std::nullopt;
    bytes_left_ -= size;
    return texts_.intern(std::string(texts_[left]).append(texts_[right]));
  }

  NameTable& texts_;
  std::size_t bytes_left_ = most_folded_bytes;
};

bool may_join_texts(const Instruction& instruction) {
  return instruction.op == Op::Add || instruction.op == Op::AddText;
}

void forget_unread_texts(Function& function) {
  const Function original = function;
  const BoxFlow flow(original);
  rewrite(function, [&](std::uint32_t at, const Instruction& instruction) {
    if (instruction.op != Op::LoadText || flow.is_live_after(at, instruction.a)) {
      return function.code.push_back(instruction);
    }
    // What the register held must still be freed.
    const Instruction& next = original.code[at + 1];
    if (next.op != Op::LoadText || next.a != instruction.a) {
      function.code.push_back({Op::LoadNull, instruction.a, 0, 0, instruction.site});
    }
  });
}

}  // namespace

void fold_texts(Program& program) {
  TextFolder folder(program.texts);
  for (Function& function : program.functions) {
    if (function.code.size() > BoxFlow::longest_function ||
        std::none_of(function.code.begin(), function.code.end(), may_join_texts)) {
      continue;
    }
    folder.fold(function);
    forget_unread_texts(function);
  }
}

}  // namespace polyrun::vm
