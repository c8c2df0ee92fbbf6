#include "tools/signatures.hpp"

#include <algorithm>
#include <vector>

#include "tools/stack_effect.hpp"

namespace polyrun::tr_lang {
namespace {

/// Counts the `->` words that each function starts with. That serves for a call that is met before
/// the callee's end, such as a recursive one.
Signatures read_headings(const std::vector<Word>& words) {
  Signatures signatures;
  std::vector<std::uint32_t> open;
  for (std::size_t at = 0; at < words.size(); ++at) {
    const Word& word = words[at];
    if (word.kind == WordKind::Function) {
      open.push_back(word.operand);
      Signature& signature = signatures[word.operand] = {};
      while (words[at + 1 + signature.takes].kind == WordKind::Bind) ++signature.takes;
    }
    if (word.kind == WordKind::Return) signatures[open.back()].gives = true;
    if (word.kind == WordKind::EndFunction) open.pop_back();
  }
  return signatures;
}

/// The height of one function's own stack, which goes below zero as it takes its caller's values.
struct Height {
  std::int64_t now = 0;
  std::int64_t lowest = 0;

  void change(std::int64_t pops, std::int64_t pushes) {
    lowest = std::min(lowest, now - pops);
    now += pushes - pops;
  }
};

}  // namespace

Signatures read_signatures(const Program& program) {
  constexpr std::int64_t most_taken = 1000;
  Signatures signatures = read_headings(program.words);
  std::vector<Height> functions(1);
  std::vector<std::int64_t> before_branches;
  bool last_pushed = false;
  for (std::uint32_t at = 0; at < program.words.size(); ++at) {
    const Word& word = program.words[at];
    const StackEffect effect = stack_effect(word);
    Height& height = functions.back();
    height.change(effect.pops, effect.pushes);
    bool pushes = effect.pushes > 0;
    switch (word.kind) {
      case WordKind::Name:
      case WordKind::Member: {
        const auto callee = signatures.find(word.operand);
        const bool is_call = callee != signatures.end();
        pushes = !is_call || callee->second.gives;
        height.change(is_call ? callee->second.takes : 0, pushes ? 1 : 0);
        break;
      }
      case WordKind::While: height.change(1, 0); break;
      case WordKind::If:
        height.change(1, 0);
        before_branches.push_back(height.now);
        break;
      case WordKind::Else: height.now = before_branches.back(); break;
      case WordKind::EndIf: before_branches.pop_back(); break;
      case WordKind::Function: functions.emplace_back(); break;
      case WordKind::EndFunction: {
        Signature& signature = signatures[word.operand];
        signature.takes = static_cast<std::uint32_t>(std::min(-height.lowest, most_taken));
        signature.end = at;
        signature.drops_result = last_pushed;
        functions.pop_back();
        break;
      }
      default: break;
    }
    last_pushed = pushes;
  }
  return signatures;
}

}  // namespace polyrun::tr_lang
