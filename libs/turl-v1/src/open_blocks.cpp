#include "open_blocks.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "polyrun/turl-common/mistakes/indentation.hpp"
#include "reporter.hpp"

namespace polyrun::turl_v1 {
namespace {

enum class Effect : std::uint8_t { None, Opens, Switches, Closes };

Effect effect_of(CommandKind kind) {
  if (kind == CommandKind::If || kind == CommandKind::While) return Effect::Opens;
  if (kind == CommandKind::Else || kind == CommandKind::LoneElse) return Effect::Switches;
  return kind == CommandKind::Then || kind == CommandKind::LoneThen ? Effect::Closes : Effect::None;
}

Effect effect_of(const turl::Correction& correction, const Command& command) {
  using Kind = turl::Intent::Kind;
  if (correction.intents.empty()) return effect_of(command.kind);
  const Kind first = correction.intents.front();
  const bool is_whole_block = correction.intents.size() > 1 && correction.closes_itself;
  if (first == Kind::If || first == Kind::While || first == Kind::For)
    return is_whole_block ? Effect::None : Effect::Opens;
  if (first == Kind::Else) return is_whole_block ? Effect::Closes : Effect::Switches;
  return first == Kind::Close ? Effect::Closes : Effect::None;
}

class BlockMatcher {
 public:
  /// Up to `missing` blocks are taken to end where their indentation does.
  BlockMatcher(const Syntax& syntax, const turl::Review& review, std::size_t missing)
      : syntax_(syntax), review_(review), missing_(missing) {}

  std::vector<OpenBlockFault> match() && {
    for (const Command& command : syntax_.commands) {
      const Effect effect = effect_in_place(command);
      const auto indentation = turl::indentation_before(*syntax_.source, command.span.begin);
      if (indentation) depth_ = indentation->size();
      if (indentation) end_blocks_before(command, effect);
      if (!open_.empty() && (!indentation || depth_ > open_.back().depth))
        open_.back().has_body = true;
      apply(command, effect);
    }
    while (!open_.empty()) blame_innermost(syntax_.commands.back());
    return std::move(faults_);
  }

 private:
  struct Block {
    const Command* opener;
    std::size_t depth;
    /// Some command is indented under it, or follows on its line.
    bool has_body = false;
    bool may_switch = false;
  };

  Effect effect_in_place(const Command& command) const {
    const turl::Correction* correction = review_.correction_at(command.span);
    if (!correction) return effect_of(command.kind);
    return correction->extent.begin == command.span.begin ? effect_of(*correction, command)
                                                          : Effect::None;
  }

  void end_blocks_before(const Command& command, Effect effect) {
    for (; missing_ > 0 && !open_.empty() && depth_ <= open_.back().depth; --missing_) {
      const bool is_level = depth_ == open_.back().depth;
      const bool is_last = &command == &syntax_.commands.back();
      if (is_level && command.kind == CommandKind::End && effect == Effect::None &&
          (is_last || !is_level_closer(*(&command + 1)))) {
        faults_.push_back({&say::end_for_then, command.span});
        open_.pop_back();
        --missing_;
        return;
      }
      if (is_level &&
          (effect == Effect::Closes || effect == Effect::Switches || !open_.back().has_body))
        return;
      blame_innermost(*(&command - 1));
    }
  }

  bool is_level_closer(const Command& command) const {
    const auto indentation = turl::indentation_before(*syntax_.source, command.span.begin);
    return effect_of(command.kind) == Effect::Closes &&
           (!indentation || indentation->size() == depth_);
  }

  void apply(const Command& command, Effect effect) {
    if (effect == Effect::Closes && !open_.empty()) open_.pop_back();
    if (effect == Effect::Switches && !open_.empty() && open_.back().may_switch) {
      // A faulty `else` may be an `elif`, after which another `else` is still to come.
      open_.back().may_switch = command.is_faulty;
    } else if (effect == Effect::Opens || effect == Effect::Switches) {
      open_.push_back(
          {&command, depth_, false, effect == Effect::Opens && command.kind != CommandKind::While});
    }
  }

  void blame_innermost(const Command& last_command) {
    const Block& block = open_.back();
    // Of a loop that Turl lacks, that is all there is to say.
    const turl::Correction* correction = review_.correction_at(block.opener->span);
    if (block.opener->kind != CommandKind::Unknown || (correction && correction->edit)) {
      faults_.push_back(
          {&say::open_block, block.opener->span, block.has_body ? &last_command : nullptr});
    }
    open_.pop_back();
  }

  const Syntax& syntax_;
  const turl::Review& review_;
  std::size_t missing_;
  /// The indentation of the line in hand.
  std::size_t depth_ = 0;
  std::vector<Block> open_;
  std::vector<OpenBlockFault> faults_;
};

}  // namespace

std::vector<OpenBlockFault> find_open_blocks(const Syntax& syntax, const turl::Review& review) {
  if (syntax.problems.empty()) return {};
  const std::size_t missing = BlockMatcher(syntax, review, 0).match().size();
  std::vector<OpenBlockFault> faults = BlockMatcher(syntax, review, missing).match();
  std::sort(faults.begin(), faults.end(), [](const OpenBlockFault& a, const OpenBlockFault& b) {
    return a.span.begin < b.span.begin;
  });
  return faults;
}

Diagnostic diagnose(const Syntax& syntax, const OpenBlockFault& fault) {
  Diagnostic error = diagnose(syntax, *fault.message, fault.span);
  const Source& source = *syntax.source;
  const std::string& then = syntax.spellings[Key::Then];
  if (fault.message == &say::end_for_then) error.edit = Edit{fault.span, then};
  if (!fault.last_command) return error;

  const std::uint32_t line = source.position(fault.last_command->span.begin).line;
  const std::uint32_t line_end = source.line_span(line).end;
  const std::string indentation(turl::indentation_before(source, fault.span.begin).value_or(""));
  error.hint =
      worded(say::then_belongs_after, syntax.spellings, syntax.locale, {std::to_string(line)});
  error.edit = Edit{{line_end, line_end}, '\n' + indentation + then};
  return error;
}

}  // namespace polyrun::turl_v1
