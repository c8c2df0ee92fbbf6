#include "dap/session.hpp"

#include <array>
#include <utility>

#include "dap/launch_arguments.hpp"
#include "debug/messages.hpp"
#include "debug/simple_expression.hpp"
#include "lsp/protocol.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun::tooling::dap {
namespace {

namespace say = debug::say;
using debug::Command;
using debug::StopReason;

constexpr int only_thread = 1;
/// What a user types in the debug console to end the program's input.
constexpr std::string_view end_of_input = "^D";

constexpr std::array<std::pair<std::string_view, Command>, 6> movements = {{
    {"continue", Command::Continue},
    {"next", Command::StepOver},
    {"stepIn", Command::StepIn},
    {"stepOut", Command::StepOut},
    {"stepBack", Command::StepBack},
    {"reverseContinue", Command::ReverseContinue},
}};

std::string_view reason_word(StopReason reason) {
  switch (reason) {
    case StopReason::Entry: return "entry";
    case StopReason::Step: return "step";
    case StopReason::Breakpoint: return "breakpoint";
    case StopReason::Pause: return "pause";
    case StopReason::Error: return "exception";
    default: return "end";
  }
}

/// As `polyrun` itself would exit.
int exit_code(Status status) {
  switch (status) {
    case Status::Success: return 0;
    case Status::BadUsage: return 2;
    case Status::LimitExceeded: return 3;
    default: return 1;
  }
}

}  // namespace

DebugSession::DebugSession(const Registry& registry, Options options, DebugClient& client)
    : registry_(registry),
      options_(std::move(options)),
      client_(client),
      messenger_(client),
      conventions_{.locale = options_.messages.value_or(Locale::English)},
      breakpoints_(registry, options_, conventions_) {}

void DebugSession::handle(std::string_view message) {
  const Json json = lsp::parse_message(message);
  // A refusal names as much of the request as could be read.
  messenger_.begin_request(0, "");
  Json body;
  try {
    if (!json.is_object()) throw UsageError(say::not_a_request);
    const Arguments request(json, "");
    const std::uint32_t seq = request.required_count("seq");
    messenger_.begin_request(seq, "");
    const std::string command = request.required_text("command");
    messenger_.begin_request(seq, command);
    if (request.text("type") != "request") throw UsageError(say::not_a_request);
    body = answer(command, request.object("arguments"));
  } catch (const UsageError& error) {
    return messenger_.refuse(error.message(conventions_.locale));
  }
  messenger_.respond(std::move(body));
}

void DebugSession::run() {
  if (debugger_) debugger_->run();
}

// Requests.

Json DebugSession::answer(const std::string& command, const Arguments& arguments) {
  for (const auto& [name, movement] : movements) {
    if (command == name) return move(movement, arguments);
  }
  if (command == "stackTrace") return stopped_state().stack_trace(arguments);
  if (command == "scopes") return stopped_state().scopes(arguments);
  if (command == "variables") return stopped_state().variables(arguments);
  if (command == "evaluate") return evaluate(arguments);
  if (command == "initialize") return initialize(arguments);
  if (command == "setBreakpoints") return breakpoints_.set(arguments);
  if (command == "exceptionInfo") return exception_info();
  if (command == "threads") {
    return {{"threads", Json::array({{{"id", only_thread}, {"name", "main"}}})}};
  }

  if (command == "launch") {
    launch(arguments);
  } else if (command == "configurationDone") {
    if (!std::exchange(is_configured_, true) && debugger_) unfinished_debugger().start();
  } else if (command == "pause") {
    unfinished_debugger().pause();
  } else if (command == "input") {
    give_input(arguments.text("text"), arguments.flag("end"));
  } else if (command == "terminate" || command == "disconnect") {
    is_disconnected_ = is_disconnected_ || command == "disconnect";
    end_run();
  } else if (command != "setExceptionBreakpoints") {
    throw UsageError(say::unknown_request, {excerpt(command)});
  }
  return {};
}

Json DebugSession::initialize(const Arguments& arguments) {
  conventions_.first_line = arguments.flag("linesStartAt1", true) ? 1 : 0;
  conventions_.first_column = arguments.flag("columnsStartAt1", true) ? 1 : 0;
  const std::string locale = arguments.text("locale").value_or("");
  if (!options_.messages && (locale == "tr" || locale.starts_with("tr-"))) {
    conventions_.locale = Locale::Turkish;
  }
  messenger_.event("initialized");
  return {{"supportsConfigurationDoneRequest", true}, {"supportsConditionalBreakpoints", true},
          {"supportsEvaluateForHovers", true},        {"supportsStepBack", true},
          {"supportsSteppingGranularity", true},      {"supportsDelayedStackTraceLoading", true},
          {"supportsExceptionInfoRequest", true},     {"supportsTerminateRequest", true}};
}

void DebugSession::launch(const Arguments& arguments) {
  if (debugger_) throw UsageError(say::already_launched);
  debug::DebuggerHost& host = *this;
  auto debugger = std::make_unique<debug::Debugger>(
      registry_, read_launch(arguments, registry_, options_), host);
  // A program with a syntax error is launched, and fails as it would on the command line.
  if (const Result loaded = debugger->load(); loaded.status == Status::BadUsage) {
    throw UsageError(loaded.diagnostics.back().message, loaded.diagnostics.back().message);
  }
  debugger_ = std::move(debugger);
  conventions_.locale = launch_options().messages.value_or(conventions_.locale);
  state_.emplace(*debugger_, conventions_);
  for (Json& breakpoint : breakpoints_.attach(*debugger_)) {
    messenger_.event("breakpoint", {{"reason", "changed"}, {"breakpoint", std::move(breakpoint)}});
  }
  if (is_configured_) debugger_->start();
}

Json DebugSession::move(Command command, const Arguments& arguments) {
  StateRequests& state = stopped_state();
  const std::optional<std::string> asked = arguments.text("granularity");
  debug::Granularity granularity = debugger_->launch().granularity;
  if (asked == "instruction") granularity = debug::Granularity::Word;
  if (asked == "line") granularity = debug::Granularity::Line;
  state.forget_ids();
  debugger_->resume(command, granularity);
  return command == Command::Continue ? Json{{"allThreadsContinued", true}} : Json();
}

/// What is typed in the debug console is input for as long as the program runs.
Json DebugSession::evaluate(const Arguments& arguments) {
  const bool is_under_way = debugger_ && (debugger_->is_running() || debugger_->awaits_input());
  if (!is_under_way || arguments.text("context").value_or("repl") != "repl") {
    return stopped_state().evaluate(arguments);
  }
  const std::string line = arguments.required_text("expression");
  const bool ends = debug::trimmed(line) == end_of_input;
  give_input(ends ? std::nullopt : std::optional(line), ends);
  return {{"result", ""}, {"variablesReference", 0}};
}

void DebugSession::give_input(const std::optional<std::string>& line, bool ends) {
  debug::Debugger& debugger = unfinished_debugger();
  if (!line && !ends) throw UsageError(say::missing_argument, {"text"});
  if (debugger.is_input_closed()) throw UsageError(say::input_closed);
  if (line) debugger.add_input(line->ends_with('\n') ? *line : *line + '\n');
  if (ends) debugger.close_input();
}

Json DebugSession::exception_info() {
  if (unfinished_debugger().stop_reason() != StopReason::Error) throw UsageError(say::not_at_error);
  const Diagnostic& error = *debugger_->error();
  return {{"exceptionId", error.name},
          {"description", error.hint.empty() ? error.message : error.message + '\n' + error.hint},
          {"breakMode", "always"}};
}

void DebugSession::end_run() {
  if (!debugger_ || debugger_->is_finished()) return;
  debugger_->terminate();
  messenger_.event("terminated");
}

debug::Debugger& DebugSession::unfinished_debugger() {
  if (!debugger_ || debugger_->is_finished()) throw UsageError(say::not_running);
  return *debugger_;
}

StateRequests& DebugSession::stopped_state() {
  if (!unfinished_debugger().stop_reason()) throw UsageError(say::not_stopped);
  return *state_;
}

// What the debugger tells.

void DebugSession::on_output(std::string_view text) {
  messenger_.output("stdout", text);
}

void DebugSession::on_diagnostic(const Diagnostic& diagnostic) {
  messenger_.output("stderr",
                    render(diagnostic, registry_, {.messages = launch_options().messages}));
}

void DebugSession::on_failed_condition(const debug::Breakpoint& breakpoint,
                                       const UsageError& error) {
  const Locale locale = conventions_.locale;
  messenger_.output("console", say::bad_condition(
                                   locale, {std::to_string(breakpoint.line),
                                            excerpt(breakpoint.condition), error.message(locale)}));
}

void DebugSession::on_input_wanted() {
  if (!std::exchange(has_explained_input_, true)) {
    messenger_.output("console", say::input_wanted(conventions_.locale));
  }
  messenger_.event("inputRequested");
}

void DebugSession::on_stopped(StopReason reason) {
  Json body = {{"reason", reason_word(reason)},
               {"threadId", only_thread},
               {"allThreadsStopped", true},
               {"printed", debugger_->bytes_printed()}};
  if (reason == StopReason::Error) {
    body["text"] = debugger_->error()->name + ": " + debugger_->error()->message;
  }
  messenger_.event("stopped", std::move(body));
}

void DebugSession::on_finished(Status status) {
  messenger_.event("exited", {{"exitCode", exit_code(status)}});
  messenger_.event("terminated");
}

bool DebugSession::serve_request(bool wait) {
  const std::optional<std::string> message = client_.receive(wait);
  if (message) handle(*message);
  return message.has_value();
}

}  // namespace polyrun::tooling::dap
