// In tyler any word is a name if something defines it by the time it is used, and plain text if
// not. So each word is one of three things: a mention, plain text, or in a few programs both.
#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "tools.hpp"

namespace polyrun::tyler {
namespace {

constexpr std::uint32_t never = UINT32_MAX;

bool defines(const Command& command) {
  return command.op == Op::List || command.op == Op::Exec;
}

/// Lines are counted as in Program::lines.
class MentionFinder {
 public:
  explicit MentionFinder(const Program& program)
      : program_(program),
        first_defined_(program.names().size(), never),
        surely_defined_(program.names().size(), never),
        is_shown_(program.names().size()) {}

  std::vector<Mention> find() && {
    for_each_command([&](std::uint32_t line, const Command& command, const Command*) {
      const std::span<const Word> words = program_.words(command);
      if (defines(command) && first_defined_[words.front().name] == never) {
        first_defined_[words.front().name] = line;
      }
      if (command.op == Op::Call || command.op == Op::Exec) return;
      for (const Word& word : words.subspan(command.op == Op::List ? 1 : 0)) {
        if (word.name != no_name) is_shown_[word.name] = true;
      }
    });
    find_sure_definitions();
    find_uses();
    find_cycles();
    for_each_command([&](std::uint32_t line, const Command& command, const Command* exec) {
      for (const Word& word : program_.words(command)) add_word(line, command, exec, word);
    });
    return std::move(mentions_);
  }

 private:
  /// Also passes the exec whose code the command is, or null.
  template <typename Visit>
  void for_each_command(Visit visit) const {
    for (std::uint32_t line = 0; line < program_.lines().size(); ++line) {
      const Command* command = &program_.commands()[program_.lines()[line].command];
      visit(line, *command, nullptr);
      for (; command->op == Op::Exec; ++command) visit(line, command[1], command);
    }
  }

  /// A definition in an exec's code counts from the first line that is sure to call that code.
  void find_sure_definitions() {
    std::vector<std::uint32_t> definition_count(program_.names().size());
    for (const Command& command : program_.commands()) {
      if (defines(command)) ++definition_count[program_.operand(command).name];
    }
    std::vector<const Command*> code_of(program_.names().size());
    for (std::uint32_t line = 0; line < program_.lines().size(); ++line) {
      const Command* command = &program_.commands()[program_.lines()[line].command];
      if (command->op == Op::Call) command = code_of[program_.operand(*command).name];
      if (command == nullptr || !defines(*command)) continue;
      const NameId name = program_.operand(*command).name;
      surely_defined_[name] = std::min(surely_defined_[name], line);
      if (command->op == Op::Exec && definition_count[name] == 1) code_of[name] = command + 1;
    }
  }

  void find_uses() {
    next_use_.assign(program_.lines().size() + 1, never);
    for (auto line = static_cast<std::uint32_t>(program_.lines().size()); line-- > 0;) {
      const Command& command = program_.commands()[program_.lines()[line].command];
      const NameId name = command.word_count == 0 ? no_name : program_.operand(command).name;
      const bool is_use = !defines(command) && name != no_name && first_defined_[name] < line;
      next_use_[line] = is_use ? line : next_use_[line + 1];
    }
  }

  /// Peels off the lists and execs that name nothing that is left. The rest lead to a cycle.
  void find_cycles() {
    std::vector<std::vector<NameId>> holders(program_.names().size());
    names_left_.resize(holders.size());
    for_each_command([&](std::uint32_t, const Command& command, const Command* exec) {
      const Command* holder = command.op == Op::List ? &command : exec;
      if (holder == nullptr) return;
      const NameId name = program_.operand(*holder).name;
      for (const Word& word : program_.words(command)) {
        if (word.name == no_name || word.name == name) continue;
        holders[word.name].push_back(name);
        ++names_left_[name];
      }
    });
    std::vector<NameId> peeled;
    for (NameId name = 0; name < holders.size(); ++name) {
      if (names_left_[name] == 0) peeled.push_back(name);
    }
    for (std::size_t next = 0; next < peeled.size(); ++next) {
      for (const NameId holder : holders[peeled[next]]) {
        if (--names_left_[holder] == 0) peeled.push_back(holder);
      }
    }
  }

  void add_word(std::uint32_t line, const Command& command, const Command* exec, const Word& word) {
    if (word.name == no_name || first_defined_[word.name] == never) return;
    const bool is_definition = defines(command) && &word == &program_.operand(command);
    const bool is_value = !is_definition && command.op != Op::Call;
    bool may_be_printed = false;
    if (is_value) {
      // Inside itself, the name of a list or an exec is plain text.
      const Command* holder = command.op == Op::List ? &command : exec;
      if (holder != nullptr && program_.operand(*holder).name == word.name) return;
      if (holder == nullptr && line < first_defined_[word.name]) return;
      may_be_printed = (holder == nullptr ? line : next_use_[line]) < surely_defined_[word.name];
      // It is inside itself by way of others, too.
      if (holder != nullptr && names_left_[word.name] > 0) may_be_printed = true;
    }
    // Telling an exec prints its code.
    const Command& head = program_.commands()[program_.lines()[line].command];
    if (exec != nullptr) {
      may_be_printed = may_be_printed || is_shown_[program_.operand(head).name] ||
                       is_shown_[program_.operand(*exec).name];
    }
    mentions_.push_back(
        {program_.location(command, word), word.name, is_definition, may_be_printed});
  }

  const Program& program_;
  /// By name: the first line that may define it, and the first that is sure to.
  std::vector<std::uint32_t> first_defined_;
  std::vector<std::uint32_t> surely_defined_;
  /// By name: it is an operand of `t`, `y` or `r`, or an item of a list.
  std::vector<bool> is_shown_;
  /// By name: more than 0 if it leads to a cycle.
  std::vector<std::uint32_t> names_left_;
  /// By line: the next that uses a list or an exec.
  std::vector<std::uint32_t> next_use_;
  std::vector<Mention> mentions_;
};

}  // namespace

std::vector<Mention> find_mentions(const Program& program) {
  return MentionFinder(program).find();
}

}  // namespace polyrun::tyler
