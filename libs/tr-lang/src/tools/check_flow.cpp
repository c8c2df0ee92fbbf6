// One pass over the words keeps an upper bound on how many values the stack holds. Whatever is in
// doubt raises the bound, so a word that underflows even then is certain to. Inside a function the
// shortfall is no error: it is how many arguments the function is certain to take.
#include <algorithm>
#include <limits>
#include <string>
#include <unordered_map>
#include <vector>

#include "messages.hpp"
#include "run_errors.hpp"
#include "tools/findings.hpp"
#include "tools/stack_effect.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr std::int64_t any_height = std::numeric_limits<std::int32_t>::max();

/// What holds on every path to a word.
struct FlowState {
  bool reachable = true;
  /// At most this many more values than when the function, or the program, began.
  std::int64_t height = 0;
  /// At least this many of the caller's values are gone.
  std::int64_t taken = 0;
};

FlowState either(const FlowState& a, const FlowState& b) {
  if (!a.reachable || !b.reachable) return a.reachable ? a : b;
  return {true, std::max(a.height, b.height), std::min(a.taken, b.taken)};
}

struct CallEffect {
  std::int64_t takes = any_height;
  bool may_return_value = false;
};

class FlowChecker {
 public:
  FlowChecker(const Program& program, const NameCensus& census, Locale locale,
              const DiagnosticHandler& report)
      : program_(program),
        census_(census),
        locale_(locale),
        errors_(program, locale),
        report_(report) {}

  void check(std::size_t stack_height) {
    state_.height = static_cast<std::int64_t>(stack_height);
    for (at_ = 0; at_ < program_.words.size(); ++at_) {
      const Word& word = program_.words[at_];
      note_if_unreachable(word);
      if (word.kind >= WordKind::If && word.kind <= WordKind::EndBlock) {
        follow_control(word);
        known_types_.clear();
      } else if (state_.reachable) {
        follow_word(word);
      }
    }
    for (const Underflow& underflow : underflows_) report_(describe(underflow));
  }

 private:
  struct Bracket {
    FlowState at_start;
    /// The path that skips the branch or leaves the loop.
    FlowState other_path;
    std::size_t underflows_before;
  };

  struct Underflow {
    std::uint32_t at;
    std::uint32_t brackets;
    std::int64_t needed;
    std::int64_t height;
  };

  void note_if_unreachable(const Word& word) {
    const bool only_closes = word.kind == WordKind::Else || word.kind == WordKind::EndIf ||
                             word.kind == WordKind::EndLoop || word.kind == WordKind::EndFunction ||
                             word.kind == WordKind::EndBlock;
    if (state_.reachable) {
      warned_ = false;
    } else if (!warned_ && !only_closes) {
      warned_ = true;
      report_({.severity = Severity::Warning,
               .name = std::string(error_name::unreachable),
               .message = say::unreachable(locale_),
               .location = program_.location(word)});
    }
  }

  void pop(std::int64_t count) {
    if (state_.reachable && functions_.empty() && state_.height < count) {
      underflows_.push_back(
          {at_, static_cast<std::uint32_t>(brackets_.size()), count, state_.height});
      state_.height = count;
    }
    state_.height -= count;
    state_.taken = std::max(state_.taken, -state_.height);
  }

  KnownType pop_type() {
    if (known_types_.empty()) return std::nullopt;
    const KnownType type = known_types_.back();
    known_types_.pop_back();
    return type;
  }

  void follow_word(const Word& word) {
    const StackEffect effect = stack_effect(word);
    pop(effect.pops);
    state_.height += effect.pushes;
    follow_types(word, effect);
    if (word.kind == WordKind::Name || word.kind == WordKind::Member) mention(word.operand);
    if (word.kind == WordKind::Return) {
      functions_.back().may_return_value = true;
      leave_function();
    }
  }

  void follow_types(const Word& word, const StackEffect& effect) {
    const KnownType right = effect.pops >= 1 ? pop_type() : std::nullopt;
    const KnownType left = effect.pops >= 2 ? pop_type() : std::nullopt;
    if (effect.pops >= 3) pop_type();
    KnownType result = effect.gives;
    if (word.kind == WordKind::Add || word.kind == WordKind::Multiply) {
      if (left && right) result = combine(word, *left, *right);
    } else if (word.kind == WordKind::Convert && !result) {
      report_(errors_.bad_conversion(word, ValueType::Nothing, {}));
    } else if (effect.takes) {
      const KnownType wrong = left && left != effect.takes ? left : right;
      if (wrong && wrong != effect.takes) report_(errors_.wrong_type(word, *wrong));
    }
    known_types_.insert(known_types_.end(), effect.pushes, result);
  }

  KnownType combine(const Word& word, ValueType left, ValueType right) {
    const auto [one, other] = std::minmax(left, right);
    const ValueType beside_text = word.kind == WordKind::Add ? ValueType::Text : ValueType::Number;
    if (other == ValueType::Number || (other == ValueType::Text && one == beside_text))
      return other;
    report_(errors_.wrong_operands(word, left, right));
    return std::nullopt;
  }

  void mention(std::uint32_t name) {
    const NameCensus::OfName& binding = census_.names[name];
    const bool is_variable = binding.count > 0 && !binding.is_ever_function;
    if (!is_variable) known_types_.clear();
    const auto function = call_effects_.find(name);
    if (function == call_effects_.end()) {
      ++state_.height;
      if (is_variable) known_types_.emplace_back();
    } else {
      pop(function->second.takes);
      if (function->second.may_return_value) ++state_.height;
    }
  }

  void leave_function() {
    CallEffect& effect = functions_.back();
    if (state_.reachable) effect.takes = std::min(effect.takes, state_.taken);
    state_.reachable = false;
  }

  /// Pops the condition, and parts the path on which it fails from the one on which it holds.
  void branch() {
    const KnownType type = pop_type();
    pop(type && type != ValueType::Boolean ? 2 : 1);
    FlowState& failing = brackets_.back().other_path = state_;
    const WordKind before = at_ > 0 ? program_.words[at_ - 1].kind : WordKind::Nothing;
    if (before == WordKind::True) failing.reachable = false;
    if (before == WordKind::False) state_.reachable = false;
  }

  void follow_control(const Word& word) {
    if (word.kind == WordKind::If || word.kind == WordKind::Loop ||
        word.kind == WordKind::Function || word.kind == WordKind::Block) {
      brackets_.push_back({state_, state_, underflows_.size()});
    }
    Bracket& bracket = brackets_.back();
    switch (word.kind) {
      case WordKind::If:
      case WordKind::While: return branch();
      case WordKind::Else: return std::swap(state_, bracket.other_path);
      case WordKind::Function:
        functions_.emplace_back();
        state_ = {.reachable = state_.reachable};
        return;
      case WordKind::EndIf: state_ = either(state_, bracket.other_path); break;
      case WordKind::EndLoop: end_loop(bracket); break;
      case WordKind::EndBlock:
        state_.height = std::min(state_.height, bracket.at_start.height + 1);
        break;
      case WordKind::EndFunction: end_function(word.operand, bracket); break;
      default: return;
    }
    brackets_.pop_back();
  }

  void end_loop(const Bracket& loop) {
    const bool may_grow = state_.reachable && state_.height > loop.at_start.height;
    state_ = loop.other_path;
    if (!may_grow) return;
    // Later passes start higher, so only what the first pass is sure to meet still stands.
    const auto is_conditional = [&](const Underflow& it) { return it.brackets > brackets_.size(); };
    const auto first = underflows_.begin() + static_cast<std::ptrdiff_t>(loop.underflows_before);
    underflows_.erase(std::remove_if(first, underflows_.end(), is_conditional), underflows_.end());
    state_.height = any_height;
    if (!functions_.empty() && functions_.back().may_return_value) {
      functions_.back().takes = std::min(functions_.back().takes, loop.at_start.taken);
    }
  }

  void end_function(std::uint32_t name, const Bracket& definition) {
    leave_function();
    const bool is_only_meaning = census_.names[name].count == 1 && !census_.members_are_open;
    if (is_only_meaning && functions_.back().takes != any_height) {
      call_effects_[name] = functions_.back();
    }
    functions_.pop_back();
    state_ = definition.at_start;
  }

  Diagnostic describe(const Underflow& underflow) const {
    const Word& word = program_.words[underflow.at];
    Diagnostic error = errors_.stack_underflow(word);
    const bool is_call =
        word.kind == WordKind::Name || (word.kind == WordKind::Member && underflow.needed > 1);
    if (is_call) {
      error.message = say::too_few_arguments(
          locale_, {excerpt(program_.names[word.operand]), std::to_string(underflow.needed),
                    std::to_string(underflow.height)});
    }
    return error;
  }

  const Program& program_;
  const NameCensus& census_;
  Locale locale_;
  RunErrors errors_;
  const DiagnosticHandler& report_;

  std::uint32_t at_ = 0;
  FlowState state_;
  /// The top of the stack, as far as it was built since the last call or jump.
  std::vector<KnownType> known_types_;
  std::vector<Bracket> brackets_;
  std::vector<CallEffect> functions_;
  /// Of the functions whose name can mean nothing else.
  std::unordered_map<std::uint32_t, CallEffect> call_effects_;
  std::vector<Underflow> underflows_;
  bool warned_ = false;
};

}  // namespace

void check_flow(const Program& program, const NameCensus& census, std::size_t stack_height,
                Locale locale, const DiagnosticHandler& report) {
  FlowChecker(program, census, locale, report).check(stack_height);
}

}  // namespace polyrun::tr_lang
