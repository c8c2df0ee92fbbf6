// `polyrun repl`: connects a Repl to a terminal, or to a pipe.
#include <unistd.h>

#include <atomic>
#include <csignal>

#include "polyrun/core/unicode.hpp"
#include "repl/line_editor.hpp"
#include "standard_output.hpp"
#include "terminal.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr Sentence repl_help{
    R"(Usage: polyrun repl --lang ID [OPTION]...

Runs each entry as it is typed or piped in, and keeps what it defined for the next. Tab completes,
Ctrl-C stops or drops an entry, and Ctrl-D leaves. Limits count afresh for each entry.
)",
    R"(Kullanım: polyrun repl --lang DİL [SEÇENEK]...

Yazılan her girişi hemen çalıştırır ve tanımladıklarını sonrakiler için saklar. Tab tamamlar,
Ctrl-C girişi durdurur veya siler, Ctrl-D çıkar. Sınırlar her giriş için baştan sayılır.
)"};

// A signal handler can reach nothing but globals.
constinit std::atomic<tooling::Repl*> interrupted_repl = nullptr;
constinit std::atomic<bool> saw_interrupt = false;

/// While one exists, Ctrl-C stops the entry, or the wait for one, and not the process.
class InterruptEntries {
 public:
  explicit InterruptEntries(tooling::Repl& repl) {
    interrupted_repl = &repl;
    struct sigaction action {};
    action.sa_handler = [](int) {
      saw_interrupt = true;
      interrupted_repl.load()->interrupt();
    };
    sigaction(SIGINT, &action, &previous_);
  }
  InterruptEntries(const InterruptEntries&) = delete;
  InterruptEntries& operator=(const InterruptEntries&) = delete;
  ~InterruptEntries() { sigaction(SIGINT, &previous_, nullptr); }

 private:
  struct sigaction previous_ {};
};

void converse(tooling::Repl& repl, Keyboard& keyboard) {
  const std::string id(repl.language().id);
  print_output(repl.greeting(POLYRUN_VERSION));
  LineEditor editor(repl, keyboard);
  const InterruptEntries interrupts(repl);
  for (std::string line; !repl.has_ended();) {
    // Ctrl-C also drops the rest of a paste, as a terminal drops what was typed ahead.
    if (saw_interrupt.exchange(false)) keyboard.discard_queued_input();
    const std::string prompt = (repl.is_continuing() ? std::string(id.size(), '.') : id) + "> ";
    const LineEditor::Event event = editor.read(prompt, line);
    if (event != LineEditor::Event::Line) {
      print_output("\n");
      if (event == LineEditor::Event::End) return repl.finish();
      repl.discard_entry();
    } else if (repl.awaits_jump() && unicode::trim_end(line).empty() &&
               !keyboard.has_queued_input()) {
      repl.finish();
    } else {
      repl.add_line(line);
    }
  }
}

}  // namespace

int repl_command(Arguments arguments) {
  ToolCommand command(repl_help, ToolCommand::Operands::None);
  command.add(tooling::trace_option(command.settings()));
  command.add_reading_options();
  command.add_group(tooling::limit_options(command.settings()));
  command.add_group(tooling::engine_options(command.settings()));
  return command.run(arguments, [&](const auto&, const tooling::Environment& environment) {
    StandardOutput output;
    Host host;
    if (command.settings().trace) {
      host.on_trace = [&](const Location& step, std::string_view change) {
        print_error(output.trace_line(step, change));
      };
    }
    const bool is_terminal = ::isatty(STDIN_FILENO) != 0 && ::isatty(STDOUT_FILENO) != 0;
    Keyboard keyboard;
    Reader& input = is_terminal ? keyboard : environment.input;
    const tooling::Environment streams{environment.registry,
                                       environment.options,
                                       environment.language,
                                       environment.show,
                                       input,
                                       output,
                                       environment.errors};
    tooling::Repl repl(streams, std::move(host));
    if (is_terminal) {
      converse(repl, keyboard);
    } else {
      repl.read_all_input();
    }
    return repl.has_lost_output() ? tooling::Verdict::FoundProblems : tooling::Verdict::Clean;
  });
}

}  // namespace polyrun::cli
