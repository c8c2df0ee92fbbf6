#include "polyrun/tyler/frontend.hpp"

#include "debuggee.hpp"
#include "machine.hpp"
#include "messages.hpp"
#include "tools.hpp"

namespace polyrun::tyler {
namespace {

/// Lists and execs live on in the shared variables, so all it keeps is what `r` may repeat.
class TylerSession final : public Session {
 public:
  void run(const SourcePtr& source, Runtime& runtime) override {
    if (!runtime.mode.interactive) history_.clear();
    Program program(source);
    Definitions definitions(program, runtime.variables, runtime.budget);
    Printer printer(runtime.output, runtime.budget);
    Machine machine(program, definitions, runtime.budget,
                    {&printer, runtime.options().compat, history_, runtime.probe});
    std::uint32_t lines_done = 0;
    const auto keep_state = [&] {
      if (runtime.mode.keep_variables) definitions.store(runtime.variables);
      if (runtime.mode.interactive) remember(program, lines_done);
    };
    try {
      run_watched(runtime.probe, TylerDebuggee(program, definitions, machine), [&] {
        for (; lines_done < program.lines().size(); ++lines_done) machine.run_line(lines_done);
      });
    } catch (...) {
      keep_state();
      throw;
    }
    keep_state();
  }

 private:
  void remember(const Program& program, std::uint32_t line_count) {
    for (const Line& line : std::span(program.lines()).first(line_count)) {
      const Command& command = program.commands()[line.command];
      if (command.op != Op::Repeat) history_.push_back(program.location(command));
    }
  }

  std::vector<Location> history_;
};

class TylerFrontend final : public Frontend {
 public:
  const FrontendInfo& info() const override { return info_; }

  std::unique_ptr<Session> open_session() const override {
    return std::make_unique<TylerSession>();
  }

  void check(const SourcePtr& source, Workspace& workspace) const override {
    check_program(source, workspace.options(),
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
    find_malformed_lines(program, [&](const Diagnostic& fault) {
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
