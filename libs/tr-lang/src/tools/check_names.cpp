#include <algorithm>
#include <utility>
#include <vector>

#include "messages.hpp"
#include "run_errors.hpp"
#include "syntax/keywords.hpp"
#include "tools/findings.hpp"

namespace polyrun::tr_lang {
namespace {

class NameChecker {
 public:
  NameChecker(const Draft& draft, const NameCensus& census, Locale locale,
              const DiagnosticHandler& report)
      : program_(draft.program),
        intact_(draft.intact),
        census_(census),
        locale_(locale),
        report_(report),
        mentioned_(program_.names.size()) {}

  void check() {
    find_what_may_be_called();
    std::uint32_t scopes = 0;
    std::vector<std::uint32_t> functions;
    for (std::uint32_t at = 0; at < program_.words.size(); ++at) {
      const Word& word = program_.words[at];
      horizon_ = std::max(horizon_, at);
      switch (word.kind) {
        case WordKind::Function: functions.push_back(word.operand); [[fallthrough]];
        case WordKind::Block: ++scopes; break;
        case WordKind::EndFunction: functions.pop_back(); [[fallthrough]];
        case WordKind::EndBlock: --scopes; break;
        case WordKind::Loop:
          if (horizon_ == at) horizon_ = end_of_loop(at);
          break;
        case WordKind::Name:
          check_name(word, scopes == 0, functions.empty() || mentioned_[functions.back()]);
          break;
        case WordKind::Member:
        case WordKind::Use:
          if (!census_.members_are_open && is_never_bound(word)) report_(unknown(word));
          break;
        default: break;
      }
    }
  }

 private:
  /// Marks the names that the top level mentions, or a function so marked does.
  void find_what_may_be_called() {
    constexpr std::uint32_t top_level = NameCensus::never;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> mentions;
    std::vector<std::uint32_t> functions{top_level};
    for (const Word& word : program_.words) {
      if (word.kind == WordKind::Function) functions.push_back(word.operand);
      if (word.kind == WordKind::EndFunction) functions.pop_back();
      const bool may_call = word.kind == WordKind::Name || word.kind == WordKind::Member;
      if (may_call && census_.names[word.operand].is_ever_function) {
        mentions.emplace_back(functions.back(), word.operand);
      }
    }
    std::sort(mentions.begin(), mentions.end());
    for (std::vector<std::uint32_t> pending{top_level}; !pending.empty();) {
      const std::uint32_t caller = pending.back();
      pending.pop_back();
      auto it = std::lower_bound(mentions.begin(), mentions.end(), std::pair(caller, 0U));
      for (; it != mentions.end() && it->first == caller; ++it) {
        if (!mentioned_[it->second]) pending.push_back(it->second);
        mentioned_[it->second] = true;
      }
    }
  }

  std::uint32_t end_of_loop(std::uint32_t at) const {
    for (std::uint32_t open = 0;; ++at) {
      if (program_.words[at].kind == WordKind::Loop) ++open;
      if (program_.words[at].kind == WordKind::EndLoop && --open == 0) return at;
    }
  }

  bool is_never_bound(const Word& word) const { return census_.names[word.operand].count == 0; }

  void check_name(const Word& word, bool at_top_level, bool may_be_called) {
    const std::string_view name = program_.names[word.operand];
    if (name.empty() || census_.names_are_open) return;
    if (is_never_bound(word)) {
      Diagnostic finding = unknown(word);
      // A module's function may read what the program that imports it binds.
      if (!may_be_called && finding.hint.empty() && !mistyped_keyword(name)) {
        finding.severity = Severity::Warning;
        finding.message = say::left_to_caller(locale_, {excerpt(name)});
      }
      return report_(finding);
    }
    const std::uint32_t first = census_.names[word.operand].first_at_top_level;
    if (!at_top_level || !intact_ || census_.names[word.operand].is_given) return;
    if (std::min(first, census_.first_use_all_at_top_level) < horizon_) return;
    const Sentence& why = first == NameCensus::never ? say::defined_inside : say::not_defined_yet;
    report_({.name = std::string(error_name::unknown_name),
             .message = why(locale_, {excerpt(name)}),
             .location = program_.location(word)});
  }

  Diagnostic unknown(const Word& word) {
    const Candidates bound_names = [&](NearName& near) {
      if (comparisons_left_ < program_.names.size()) return;
      comparisons_left_ -= program_.names.size();
      for (std::uint32_t name = 0; name < program_.names.size(); ++name) {
        if (census_.names[name].count > 0) near.consider(program_.names[name]);
      }
    };
    return RunErrors(program_, locale_).unknown_name(word, bound_names, std::nullopt);
  }

  const Program& program_;
  bool intact_;
  const NameCensus& census_;
  Locale locale_;
  const DiagnosticHandler& report_;
  std::vector<bool> mentioned_;
  /// No word from here on can have run yet: the current one, or the end of its outermost loop.
  std::uint32_t horizon_ = 0;
  /// Hints stop once this is spent, which keeps the check linear.
  std::size_t comparisons_left_ = 2'000'000;
};

}  // namespace

void check_names(const Draft& draft, const NameCensus& census, Locale locale,
                 const DiagnosticHandler& report) {
  NameChecker(draft, census, locale, report).check();
}

}  // namespace polyrun::tr_lang
