// `polyrun FILE...`: connects a Context to the process's streams and signals.
#include <unistd.h>

#include <algorithm>

#include "help.hpp"
#include "logging.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/json.hpp"
#include "run_request.hpp"
#include "signals.hpp"
#include "standard_output.hpp"
#include "subcommands.hpp"
#include "terminal.hpp"

namespace polyrun::cli {
namespace {

class ProgramRun {
 public:
  ProgramRun(const RunRequest& request, const Registry& registry)
      : request_(request),
        printer_(registry, request.settings),
        log_(request.settings.log_level),
        context_(request.settings.options, host(), registry) {}

  int run() {
    try {
      for (const Member& variable : request_.settings.variables)
        context_.set(variable.name, variable.value);
      const Status status = evaluate(scripts());
      if (status == Status::Success && request_.settings.dump_path)
        dump_variables(*request_.settings.dump_path);
      return exit_status(status);
    } catch (...) {
      return printer_.fail(explain_current_exception(request_.settings.options, nullptr));
    }
  }

 private:
  Host host() {
    Host host{.input = input_, .output = output_};
    host.on_diagnostic = [this](const Diagnostic& diagnostic) { show(diagnostic); };
    if (request_.settings.trace) {
      host.on_trace = [this](const Location& step, std::string_view change) {
        DescriptorWriter(STDERR_FILENO).write(output_->trace_line(step, change), budget_);
      };
    }
    if (log_.shows(LogLevel::Debug)) {
      host.on_log = [this](std::string_view message) { log_.write(LogLevel::Debug, message); };
    }
    return host;
  }

  void show(Diagnostic diagnostic) const {
    // Whoever pressed Ctrl-C knows why the run ended.
    if (CancelOnInterrupt::was_interrupted()) return;
    if (!diagnostic.location.source && diagnostic.hint.empty()) {
      diagnostic.hint = stray_operand_hint(request_, context_.registry(), diagnostic);
    }
    printer_(diagnostic);
    log_.write(diagnostic.severity == Severity::Error ? LogLevel::Error : LogLevel::Warning,
               "reported " + diagnostic.name);
  }

  /// --lang is for the snippets, if there are any, and the files then go by their extensions.
  std::vector<Script> scripts() {
    const std::string& language = request_.settings.language;
    std::vector<Script> scripts;
    for (const std::string& file : request_.files) {
      if (file == "-") {
        scripts.push_back({"<stdin>", language, read_standard_input()});
      } else {
        const bool by_extension =
            !request_.settings.snippets.empty() && !context_.registry().for_path(file).empty();
        scripts.push_back({file, by_extension ? std::string() : language});
      }
    }
    for (const std::string& code : request_.settings.snippets)
      scripts.push_back({"<eval>", language, code});
    return scripts;
  }

  /// With an unknown language the run is refused, and should be before the user has typed a
  /// program.
  std::string read_standard_input() {
    if (context_.registry().named(request_.settings.language).empty()) return {};
    return read_to_end(*input_, budget_);
  }

  Status evaluate(std::vector<Script> scripts) {
    const RunMode mode{.keep_variables = request_.settings.dump_path.has_value(),
                       .print_result = request_.settings.dump_path != "-"};
    const CancelOnInterrupt interrupt(context_);
    log_.write(LogLevel::Info, "run started");
    const Status status = context_.run(std::move(scripts), mode).status;
    log_.write(LogLevel::Info, status == Status::Success ? "run succeeded" : "run failed");
    return CancelOnInterrupt::was_interrupted() ? Status::Cancelled : status;
  }

  void dump_variables(const std::string& path) {
    std::string text = to_json(context_.variables(), budget_);
    text += '\n';
    if (path != "-") {
      const Workspace workspace(context_.registry(), request_.settings.options, {});
      const std::string last_file = request_.files.empty() ? "" : request_.files.back();
      return write_file(path, text,
                        {.locale = workspace.locale_of_file(last_file, request_.settings.language),
                         .budget = &budget_,
                         .status_if_cut_short = Status::Failed});
    }

    if (output_->is_mid_line()) text.insert(0, 1, '\n');
    const std::uint64_t allowed =
        budget_.limits().max_output.value_or(UINT64_MAX) - output_->size();
    const std::size_t size = std::min<std::uint64_t>(text.size(), allowed);
    output_->write(std::string_view(text).substr(0, size), budget_);
    if (text.size() > allowed) throw Stop(StopCause::Output);
  }

  const RunRequest& request_;
  DiagnosticPrinter printer_;
  Log log_;
  /// For the driver's own reading and writing; the evaluation has a budget of its own.
  Budget budget_{request_.settings.options.limits, &CancelOnInterrupt::interrupted()};
  std::shared_ptr<Reader> input_ = std::make_shared<DescriptorReader>(STDIN_FILENO);
  std::shared_ptr<StandardOutput> output_ = std::make_shared<StandardOutput>();
  Context context_;
};

}  // namespace

int run_programs(Arguments arguments) {
  const Registry registry = builtin_languages();
  RunRequest request;
  const tooling::OptionTable options = request_options(request, registry);
  request.files = parse_arguments(arguments, options);

  if (request.help) {
    print_output(help_text(options, registry, help_locale(arguments)));
  } else if (request.version) {
    print_output(version_text());
  } else if (request.list_languages) {
    print_output(language_table(registry, help_locale(arguments)));
  } else {
    validate(request, registry);
    return ProgramRun(request, registry).run();
  }
  return exit_success;
}

}  // namespace polyrun::cli
