#include "polyrun/tyler/frontend.hpp"

#include "debuggee.hpp"
#include "interpreter.hpp"
#include "messages.hpp"
#include "polyrun/core/unicode.hpp"
#include "tools.hpp"

namespace polyrun::tyler {
namespace {

/// Lists and execs live on in the shared variables, so all it keeps is what `r` may repeat.
class TylerSession final : public Session {
 public:
  explicit TylerSession(const Frontend& frontend) : frontend_(frontend) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    execute(parse(source, runtime), runtime);
  }

  // A run adds what it inherits to its program, so each gets a copy.
  std::unique_ptr<PreparedProgram> prepare(const SourcePtr& source, Runtime& first) override {
    return make_prepared_program(
        [this, program = parse(source, first)](Runtime& runtime) { execute(program, runtime); });
  }

  // Calling an exec is running a program whose one line is its name.
  bool call(std::string_view name, std::span<const Value> arguments, Value&,
            Runtime& runtime) override {
    const std::string line = unicode::to_nfc(unicode::repaired(name));
    const std::optional<std::uint32_t> index = runtime.variables.index_of(line);
    if (!index || !Definitions::is_exec(runtime.variables, *index)) return false;
    Program program(std::make_shared<const Source>("<call>", line));
    // The host may have stored it under a name that tyler cannot spell.
    if (program.commands().size() != 1) return false;
    const Command command = program.commands().front();
    if (command.op != Op::Call || program.operand(command).text() != line) return false;
    if (!arguments.empty()) {
      throw Error({.name = std::string(messages::unexpected_arguments),
                   .message = messages::exec_takes_no_arguments(runtime.workspace.locale(frontend_),
                                                                {excerpt(line)}),
                   .location = program.location(command)});
    }
    execute(std::move(program), runtime);
    return true;
  }

 private:
  Program parse(const SourcePtr& source, Runtime& runtime) const {
    Program program(source);
    if (runtime.options().warnings) {
      forewarn(program, runtime.variables.size() > 0, runtime.workspace.locale(frontend_),
               [&](const Diagnostic& warning) { runtime.workspace.report(frontend_, warning); });
    }
    return program;
  }

  void execute(Program program, Runtime& runtime) {
    if (!runtime.mode.interactive) history_.clear();
    Definitions definitions(program, runtime.variables, runtime.budget);
    Printer printer(runtime.output, runtime.budget);
    Interpreter interpreter(program, definitions, runtime.budget,
                            {&printer, runtime.options().compat, history_, runtime.probe,
                             runtime.workspace.locale(frontend_)});
    std::uint32_t lines_done = 0;
    const auto keep_state = [&] {
      if (runtime.mode.keep_variables) definitions.store(runtime.variables);
      if (runtime.mode.interactive) remember(program, lines_done);
    };
    try {
      run_watched(runtime.probe, TylerDebuggee(program, definitions, interpreter), [&] {
        for (; lines_done < program.lines().size(); ++lines_done) interpreter.run_line(lines_done);
      });
    } catch (...) {
      keep_state();
      throw;
    }
    keep_state();
  }

  void remember(const Program& program, std::uint32_t line_count) {
    for (const Line& line : std::span(program.lines()).first(line_count)) {
      const Command& command = program.commands()[line.command];
      if (command.op != Op::Repeat) history_.push_back(program.location(command));
    }
  }

  const Frontend& frontend_;
  std::vector<Location> history_;
};

class TylerFrontend final : public Frontend {
 public:
  const FrontendInfo& info() const override { return info_; }

  std::unique_ptr<Session> open_session() const override {
    return std::make_unique<TylerSession>(*this);
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    check_program(source, workspace.options(), workspace.locale(*this),
                  [&](const Diagnostic& found) { workspace.report(*this, found); });
  }

  Outline outline(const SourcePtr& source, Workspace& /*workspace*/) const override {
    return outline_program(Program(source));
  }

  std::vector<Mention> mentions(const SourcePtr& source, Workspace&) const override {
    return find_mentions(Program(source));
  }

  std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const override {
    const Program program(source);
    bool is_sound = true;
    find_malformed_lines(program, workspace.locale(*this), [&](const Diagnostic& fault) {
      is_sound = false;
      workspace.report(*this, fault);
    });
    return is_sound ? std::optional(format_program(*source, program)) : std::nullopt;
  }

 private:
  FrontendInfo info_{
      .id = "tyler",
      .title = "tyler",
      .aliases = {"ty"},
      .extensions = {".ty", ".tyler"},
      .keywords = {messages::keywords.begin(), messages::keywords.end()},
  };
};

}  // namespace

std::shared_ptr<const Frontend> make_frontend() {
  return std::make_shared<TylerFrontend>();
}

}  // namespace polyrun::tyler
