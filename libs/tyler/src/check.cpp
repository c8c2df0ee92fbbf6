// A tyler program reads no input and has no conditions, so the surest way to its errors is a
// rehearsal: following its definitions and calls with nothing printed. The rehearsal gets a number
// of steps in proportion to the source; what it does not reach is judged by the text alone.
#include <vector>

#include "faults.hpp"
#include "machine.hpp"
#include "messages.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/wording.hpp"
#include "tools.hpp"

namespace polyrun::tyler {
namespace {

/// What the text says about each name, wherever and whenever that may happen.
class NameFacts {
 public:
  explicit NameFacts(const Program& program) : program_(program), facts_(program.names().size()) {
    for (const Command& command : program.commands()) {
      std::span<const Word> words = program.words(command);
      if (command.op == Op::List) facts_[words.front().name].list = true;
      if (command.op == Op::Exec) facts_[words.front().name].exec = true;
      if (command.op == Op::List) {
        words = words.subspan(1);
      } else if (command.op != Op::Tell && command.op != Op::Yell) {
        continue;
      }
      for (const Word& word : words) {
        if (word.name != no_name) facts_[word.name].printable = true;
      }
    }
  }

  bool is_defined(NameId name) const {
    return name != no_name && (facts_[name].list || facts_[name].exec);
  }
  /// True if an exec of this name may be wanted for its text rather than to be run.
  bool may_be_printed(NameId name) const { return facts_[name].printable; }

  bool always_fails(const Command& command) const {
    if (command.op == Op::Call) return !facts_[program_.operand(command).name].exec;
    if (command.op == Op::Walk) return !facts_[program_.operand(command).name].list;
    return is_malformed(command.op);
  }

 private:
  struct Facts {
    bool list = false;
    bool exec = false;
    bool printable = false;
  };

  const Program& program_;
  std::vector<Facts> facts_;
};

class Checker {
 public:
  Checker(const SourcePtr& source, const Options& options, const DiagnosticHandler& report)
      : source_(source),
        options_(options),
        report_(report),
        program_(source),
        facts_(program_),
        is_blamed_(source->size()) {}

  void check() {
    rehearse();
    const std::vector<Line>& lines = program_.lines();
    for (std::size_t index = 0; index < lines.size(); ++index) {
      read_line(lines[index].command);
      if (index > 0) compare_neighbours(lines[index - 1].command, lines[index].command);
    }
  }

 private:
  void rehearse() {
    Limits limits;
    limits.max_depth = options_.limits.max_depth;
    limits.max_steps = 1'000'000 + std::uint64_t{8} * source_->size();
    Budget budget(limits);
    const Variables none;
    Definitions definitions(program_, none, budget);
    Machine machine(program_, definitions, budget, {});
    for (std::uint32_t line = 0; line < program_.lines().size(); ++line) {
      try {
        machine.run_line(line);
      } catch (const Error& error) {
        add_fault(error.diagnostic());
      } catch (const Stop& stop) {
        if (stop.cause() != StopCause::Depth) return;
        add_fault({Severity::Error, std::string(messages::limit_exceeded),
                   fill(messages::nests_too_deeply, {std::to_string(limits.max_depth)}),
                   stop.location(), std::string(messages::calls_itself)});
      }
    }
  }

  void read_line(CommandId id) {
    const Command* command = &program_.commands()[id];
    if (facts_.always_fails(*command)) return add_fault(describe_fault(program_, *command));
    bool may_be_text = false;
    for (; command->op == Op::Exec; ++command) {
      may_be_text = may_be_text || facts_.may_be_printed(program_.operand(*command).name);
    }
    if (!facts_.always_fails(*command)) {
      read_command(*command);
    } else if (!may_be_text) {
      Diagnostic fault = describe_fault(program_, *command);
      fault.severity = Severity::Warning;
      fault.message = fill(messages::would_fail, {fault.message});
      add_fault(fault);
    }
  }

  void read_command(const Command& command) {
    if (command.op == Op::List || command.word_count == 0) return;
    if (command.op == Op::Call || command.op == Op::Walk) {
      if (const Span ignored = program_.ignored_words(command); ignored.begin != ignored.end) {
        warn(messages::ignored_words,
             command.op == Op::Call ? messages::words_after_exec : messages::words_after_list,
             ignored);
      }
    }
    // Nearly every program prints a list, so this is said only to those who ask about --compat.
    const Word& word = program_.operand(command);
    if (options_.compat && command.op != Op::Call && facts_.is_defined(word.name)) {
      warn(messages::compat_difference, fill(messages::layout_differs, {excerpt(word.text())}),
           command.span);
    }
  }

  void compare_neighbours(CommandId upper_id, CommandId lower_id) {
    const auto defines = [](const Command& line) {
      return line.op == Op::Exec || line.op == Op::List;
    };
    const Command& upper = program_.commands()[upper_id];
    const Command& lower = program_.commands()[lower_id];
    if (!defines(upper) || !defines(lower)) return;
    const Word& name = program_.operand(upper);
    if (name.name != program_.operand(lower).name) return;
    warn(messages::unreachable_code, fill(messages::replaced_at_once, {excerpt(name.text())}),
         upper.span);
  }

  /// A command is blamed once, however often it fails.
  void add_fault(const Diagnostic& fault) {
    if (!is_blamed_[fault.location.span.begin]) report_(fault);
    is_blamed_[fault.location.span.begin] = true;
  }

  void warn(std::string_view name, std::string_view message, Span span) {
    report_({Severity::Warning, std::string(name), std::string(message), {source_, span}});
  }

  SourcePtr source_;
  const Options& options_;
  const DiagnosticHandler& report_;
  Program program_;
  NameFacts facts_;
  /// By offset in the source.
  std::vector<bool> is_blamed_;
};

}  // namespace

void check_program(const SourcePtr& source, const Options& options,
                   const DiagnosticHandler& report) {
  Checker(source, options, report).check();
}

void find_malformed_lines(const Program& program, const DiagnosticHandler& report) {
  const NameFacts facts(program);
  for (const Line& line : program.lines()) {
    const Command& command = program.commands()[line.command];
    // A list may come from --set or from another file.
    if (command.op != Op::Walk && facts.always_fails(command)) {
      report(describe_fault(program, command));
    }
  }
}

}  // namespace polyrun::tyler
