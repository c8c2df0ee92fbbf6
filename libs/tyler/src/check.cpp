// A tyler program reads no input and has no conditions, so the surest way to its errors is a
// rehearsal: following its definitions and calls with nothing printed. The rehearsal gets a number
// of steps in proportion to the source; what it does not reach is judged by the text alone.
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "faults.hpp"
#include "interpreter.hpp"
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

  /// For a name that is defined as both, a list.
  KindOf kind_of() const {
    return [this](std::string_view word) {
      const std::optional<NameId> name = program_.names().find(word);
      if (!name || !is_defined(*name)) return Meaning::Kind::Plain;
      return facts_[*name].list ? Meaning::Kind::List : Meaning::Kind::Exec;
    };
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

Diagnostic warning(std::string_view name, std::string message, Location location) {
  return {Severity::Warning, std::string(name), std::move(message), std::move(location)};
}

/// Judges one line at a time by the text alone.
class LineReader {
 public:
  LineReader(const Program& program, Locale locale)
      : program_(program), facts_(program), kind_of_(facts_.kind_of()), locale_(locale) {}

  const NameFacts& facts() const { return facts_; }
  Diagnostic fault_of(const Command& command) const {
    return describe_fault(program_, command, kind_of_, locale_);
  }

  /// The command at the end of a line's chain of `e`s, which may be the line's own.
  const Command& code_of(const Line& line) const {
    const Command* command = &program_.commands()[line.command];
    while (command->op == Op::Exec) ++command;
    return *command;
  }

  /// The warning about an exec that cannot run, unless it may be wanted only for its text.
  std::optional<Diagnostic> failing_exec(const Line& line) const {
    const Command* command = &program_.commands()[line.command];
    if (command->op != Op::Exec || !facts_.always_fails(code_of(line))) return std::nullopt;
    for (; command->op == Op::Exec; ++command) {
      if (facts_.may_be_printed(program_.operand(*command).name)) return std::nullopt;
    }
    Diagnostic fault = fault_of(*command);
    fault.severity = Severity::Warning;
    fault.message = messages::would_fail(locale_, {fault.message});
    return fault;
  }

  /// The warning about a command that runs, but does not do all that it seems to.
  std::optional<Diagnostic> slip_in(const Command& command) const {
    if (command.word_count == 0 || facts_.always_fails(command)) return std::nullopt;
    if (command.op != Op::Call && command.op != Op::Walk)
      return describe_slip(program_, command, kind_of_, locale_);
    const Span ignored = program_.ignored_words(command);
    if (ignored.begin == ignored.end) return std::nullopt;
    const Sentence& text =
        command.op == Op::Call ? messages::words_after_exec : messages::words_after_list;
    return warning(messages::ignored_words, text(locale_),
                   {program_.location(command).source, ignored});
  }

 private:
  const Program& program_;
  NameFacts facts_;
  KindOf kind_of_;
  Locale locale_;
};

class Checker {
 public:
  Checker(const SourcePtr& source, const Options& options, Locale locale,
          const DiagnosticHandler& report)
      : source_(source),
        options_(options),
        locale_(locale),
        report_(report),
        program_(source),
        reader_(program_, locale),
        is_blamed_(source->size()) {}

  void check() {
    rehearse();
    const std::vector<Line>& lines = program_.lines();
    for (std::size_t index = 0; index < lines.size(); ++index) {
      read_line(lines[index]);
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
    Interpreter interpreter(program_, definitions, budget, {.locale = locale_});
    for (std::uint32_t line = 0; line < program_.lines().size(); ++line) {
      try {
        interpreter.run_line(line);
      } catch (const Error& error) {
        add_fault(error.diagnostic());
      } catch (const Stop& stop) {
        if (stop.cause() != StopCause::Depth) return;
        add_fault({Severity::Error, std::string(messages::limit_exceeded),
                   messages::nests_too_deeply(locale_, {std::to_string(limits.max_depth)}),
                   stop.location(), messages::calls_itself(locale_)});
      }
    }
  }

  void read_line(const Line& line) {
    const Command& first = program_.commands()[line.command];
    if (reader_.facts().always_fails(first)) return add_fault(reader_.fault_of(first));
    if (const std::optional<Diagnostic> failing = reader_.failing_exec(line)) add_fault(*failing);
    const Command& code = reader_.code_of(line);
    if (const std::optional<Diagnostic> slip = reader_.slip_in(code)) report_(*slip);

    // Nearly every program prints a list, so this is said only to those who ask about --compat.
    const bool prints = code.op == Op::Tell || code.op == Op::Yell || code.op == Op::Walk;
    if (!options_.compat || !prints || code.word_count == 0 || reader_.facts().always_fails(code))
      return;
    const Word& word = program_.operand(code);
    if (!reader_.facts().is_defined(word.name)) return;
    report_(warning(messages::compat_difference,
                    messages::layout_differs(locale_, {excerpt(word.text())}),
                    program_.location(code)));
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
    report_(warning(messages::unreachable_code,
                    messages::replaced_at_once(locale_, {excerpt(name.text())}),
                    program_.location(upper)));
  }

  /// A command is blamed once, however often it fails.
  void add_fault(const Diagnostic& fault) {
    if (!is_blamed_[fault.location.span.begin]) report_(fault);
    is_blamed_[fault.location.span.begin] = true;
  }

  SourcePtr source_;
  const Options& options_;
  Locale locale_;
  const DiagnosticHandler& report_;
  Program program_;
  LineReader reader_;
  /// By offset in the source.
  std::vector<bool> is_blamed_;
};

}  // namespace

void check_program(const SourcePtr& source, const Options& options, Locale locale,
                   const DiagnosticHandler& report) {
  Checker(source, options, locale, report).check();
}

void forewarn(const Program& program, bool inherits_names, Locale locale,
              const DiagnosticHandler& report) {
  const LineReader reader(program, locale);
  // Far more than a run shows, so that wording the rest would be wasted.
  constexpr std::size_t most_warnings = 1000;
  std::size_t warning_count = 0;
  bool has_failed = false;
  for (const Line& line : program.lines()) {
    const Command& code = reader.code_of(line);
    std::optional<Diagnostic> found = reader.slip_in(code);
    if (reader.facts().always_fails(code) && (is_malformed(code.op) || !inherits_names)) {
      if (program.commands()[line.command].op == Op::Exec) {
        // A later file may define the name that the exec lacks, so only a plain slip is told.
        found = reader.failing_exec(line);
        if (found && !is_malformed(code.op) && found->hint.empty()) found.reset();
      } else if (std::exchange(has_failed, true)) {
        // The run itself stops at the first such line, and reports that one.
        found = reader.fault_of(code);
        found->severity = Severity::Warning;
      }
    }
    if (found) report(*found);
    if (found && ++warning_count == most_warnings) return;
  }
}

void find_malformed_lines(const Program& program, Locale locale, const DiagnosticHandler& report) {
  const LineReader reader(program, locale);
  for (const Line& line : program.lines()) {
    const Command& command = program.commands()[line.command];
    // A list may come from --set or from another file.
    if (command.op != Op::Walk && reader.facts().always_fails(command))
      report(reader.fault_of(command));
  }
}

}  // namespace polyrun::tyler
