#include "evaluation.hpp"

#include <utility>

#include "polyrun/core/explain.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

/// How long output that a stopped program has printed may still wait for a slow reader.
constexpr std::chrono::duration<double> last_flush_patience{0.5};

class NoInput final : public Reader {
 public:
  std::size_t read(std::span<char>, const Budget&) override { return 0; }
};

Host with_input(Host host) {
  if (!host.input) host.input = std::make_shared<NoInput>();
  return host;
}

Budget& restart_budget(LastingState& state) {
  return state.budget = Budget(state.options.limits, &state.cancelled);
}

/// Passes on the rest of the output, even when the time is up or the run was cancelled.
void flush_at_end(Output& output, const Budget& budget) {
  try {
    budget.poll();
  } catch (const Stop& stop) {
    try {
      output.flush(Budget({.timeout = last_flush_patience}));
    } catch (const Stop& second) {
      throw second.cause() == StopCause::Timeout ? stop : second;
    }
  }
  output.flush();
}

Value record_of_assigned(const Variables& variables, const Variables& before) {
  std::vector<Member> members;
  for (std::uint32_t i = 0; i < variables.size(); ++i) {
    const std::string_view name = variables.name(i);
    if (i < before.size() && variables.stamp(name) == before.stamp(name)) continue;
    members.push_back({std::string(name), variables.value(i)});
  }
  return Value::record(std::move(members));
}

}  // namespace

LastingState::LastingState(Options initial_options, Host initial_host, Registry languages)
    : options(std::move(initial_options)),
      host(with_input(std::move(initial_host))),
      registry(std::move(languages)),
      input(*host.input),
      budget(options.limits) {}

void OutputCollector::write(std::string_view bytes, const Budget& budget) {
  if (text_.size() + bytes.size() > budget.limits().max_memory) throw Stop(StopCause::Memory);
  text_ += bytes;
}

Evaluation::Evaluation(LastingState& state)
    : state_(state),
      options_(state.options),
      collector_(result_.output),
      output_(state.host.output ? *state.host.output : collector_, restart_budget(state)),
      workspace_(state.registry, options_,
                 [this](const Diagnostic& diagnostic) { receive(diagnostic); }) {
  workspace_.wait_within(state.budget);
  if (state.host.probe) state.host.probe->prepare(workspace_);
  // Output is also flushed before the program waits for input, and before each traced step.
  output_.on_flush([this] { deliver_warnings(); });
  state.budget.on_batch_used([this] { deliver_warnings(); });
}

Evaluation::~Evaluation() {
  state_.budget.on_batch_used({});
}

template <typename Action>
std::optional<Error> Evaluation::attempt(Action action) {
  try {
    action();
    return std::nullopt;
  } catch (...) {
    return explain_current_exception(options_, frontend_);
  }
}

Result Evaluation::run(std::vector<Script> scripts, RunMode mode) {
  std::optional<Error> error = attempt([&] { run_all(open_all(std::move(scripts)), mode); });
  if (error && error->status() == Status::Failed) warnings_.merge_into(error->diagnostic());
  std::optional<Error> handler_error = attempt([&] { deliver_warnings(); });
  std::optional<Error> output_error = attempt([&] { flush_at_end(output_, state_.budget); });
  if (!error) error = std::move(handler_error);
  if (!error) error = std::move(output_error);

  // However late a cancellation comes, this evaluation uses it up and the next starts clean.
  if (state_.cancelled.exchange(false) && !error) {
    error = explain(Stop(StopCause::Cancelled), options_, frontend_);
  }
  if (error) {
    fail(*error);
  } else if (workspace_.error_count() > 0) {
    result_.status = Status::Failed;
  }
  return std::move(result_);
}

// All are read before any runs, so that a misspelt last name costs nothing.
std::vector<Document> Evaluation::open_all(std::vector<Script> scripts) {
  std::vector<Document> documents;
  documents.reserve(scripts.size());
  for (Script& script : scripts) {
    documents.push_back(script.code ? workspace_.adopt(std::move(script.name),
                                                       std::move(*script.code), script.language)
                                    : workspace_.open(script.name, script.language));
  }
  return documents;
}

void Evaluation::run_all(const std::vector<Document>& documents, RunMode mode) {
  for (const Document& document : documents) {
    frontend_ = document.frontend;
    std::unique_ptr<Session>& session = state_.sessions[frontend_];
    if (!session) session = frontend_->open_session();
    run_document(document, *session, state_.variables,
                 &document == &documents.back() ? mode : RunMode{});
    if (workspace_.error_count() > 0) return;
  }
}

void Evaluation::run_document(const Document& document, Session& session, Variables& variables,
                              RunMode mode) {
  state_.budget.poll();
  Runtime runtime{.workspace = workspace_,
                  .budget = state_.budget,
                  .input = state_.input,
                  .output = output_,
                  .variables = variables,
                  .mode = mode,
                  .run_module = [this](const Document& module) { return run_module(module); },
                  .log = state_.host.on_log,
                  .probe = state_.host.probe};
  if (state_.host.on_trace) {
    runtime.trace = [this](const Location& step, std::string_view change) {
      output_.flush();
      state_.host.on_trace(step, change);
    };
    if (!runtime.probe) runtime.probe = &tracer_;
  }
  if (runtime.probe) runtime.probe->open(document, runtime);
  if (runtime.log) {
    runtime.log("running " + document.source->name() + " as " +
                std::string(document.frontend->info().id));
  }
  session.run(document.source, runtime);
}

Value Evaluation::run_module(const Document& document) {
  if (import_depth_ == Limits::max_import_nesting) throw Stop(StopCause::ImportNesting);
  const Variables given = state_.given;
  Variables variables = given;
  ++import_depth_;
  try {
    run_document(document, *document.frontend->open_session(), variables, {});
  } catch (const Stop& stop) {
    --import_depth_;
    // One without a place is left for the importer to give it one.
    if (!stop.location().source) throw;
    throw explain(stop, options_, document.frontend);
  } catch (...) {
    --import_depth_;
    throw explain_current_exception(options_, document.frontend);
  }
  --import_depth_;
  return record_of_assigned(variables, given);
}

void Evaluation::receive(const Diagnostic& diagnostic) {
  const bool is_warning = diagnostic.severity == Severity::Warning;
  const bool is_surplus = is_warning && ++warning_count_ > most_warnings;
  if (is_surplus && warning_count_ > most_warnings + 1) return;
  if (state_.host.on_diagnostic && output_.has_pending()) output_.flush();
  if (is_warning) {
    warnings_.push(is_surplus ? explain_omitted_warnings(most_warnings, options_, frontend_)
                              : diagnostic);
  } else {
    Diagnostic error = diagnostic;
    warnings_.merge_into(error);
    deliver_warnings();
    deliver(error);
  }
}

void Evaluation::deliver_warnings() {
  for (const Diagnostic& warning : warnings_.take_waiting()) deliver(warning);
}

void Evaluation::deliver(const Diagnostic& diagnostic) {
  result_.diagnostics.push_back(diagnostic);
  if (state_.host.on_diagnostic) state_.host.on_diagnostic(diagnostic);
}

void Evaluation::fail(const Error& error) {
  result_.status = error.status();
  if (error.status() == Status::OutputClosed) return;
  // A handler that throws now has no run left to end, and the error is in the result already.
  attempt([&] { deliver(error.diagnostic()); });
}

}  // namespace polyrun
