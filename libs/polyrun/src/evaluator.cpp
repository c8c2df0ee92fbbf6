#include "evaluator.hpp"

#include <utility>

#include "polyrun/core/explain.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

/// How long output that a stopped program has printed may still wait for a slow reader.
constexpr std::chrono::duration<double> last_flush_patience{0.5};
/// A shorter run would spend more time entering and leaving native code than it saved there.
constexpr std::int64_t fewest_steps_worth_compiling = 16;

class NoInput final : public Reader {
 public:
  std::size_t read(std::span<char>, const Budget&) override { return 0; }
};

Host with_input(Host host) {
  if (!host.input) host.input = std::make_shared<NoInput>();
  return host;
}

Result result_of(const Error& error) {
  return {.status = error.status(), .diagnostics = {error.diagnostic()}};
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

std::string canonical_name(std::string_view name) {
  return unicode::is_ascii(name) ? std::string(name) : unicode::to_nfc(unicode::repaired(name));
}

void Evaluator::OutputCollector::write(std::string_view bytes, const Budget& budget) {
  std::string& text = owner_.result_->output;
  if (text.size() + bytes.size() > budget.limits().max_memory) throw Stop(StopCause::Memory);
  text += bytes;
}

Evaluator::Evaluator(Options options, Host host, Registry registry)
    : next_options_(options),
      options_(std::move(options)),
      host_(with_input(std::move(host))),
      registry_(std::move(registry)),
      budget_(options_.limits, &cancelled_),
      input_(*host_.input),
      output_(host_.output ? *host_.output : collector_, budget_),
      workspace_(registry_, options_,
                 [this](const Diagnostic& diagnostic) { receive(diagnostic); }),
      runtime_(make_runtime(variables_)) {
  workspace_.wait_within(budget_);
  // Output is also flushed before the program waits for input, and before each traced step.
  output_.on_flush([this] { deliver_warnings(); });
  budget_.on_batch_used([this] {
    deliver_warnings();
    // Someone who is watching sees an unfinished line too, while the program is busy.
    if (output_.has_pending() && host_.output && host_.output->wants_lines()) output_.flush();
  });
}

Runtime Evaluator::make_runtime(Variables& variables) {
  Runtime runtime{.workspace = workspace_,
                  .budget = budget_,
                  .input = input_,
                  .output = output_,
                  .variables = variables,
                  .run_module = [this](const Document& module) { return run_module(module); },
                  .log = host_.on_log,
                  .probe = host_.probe};
  if (host_.on_trace) {
    runtime.trace = [this](const Location& step, std::string_view change) {
      output_.flush();
      host_.on_trace(step, change);
    };
    if (!runtime.probe) runtime.probe = &tracer_;
  }
  return runtime;
}

void Evaluator::give(std::string_view name, Value value) {
  given_.set(name, value);
  variables_.set(name, std::move(value));
}

void Evaluator::cancel() noexcept {
  static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");
  cancelled_.store(true);
}

Options& Evaluator::next_options() {
  // The host may keep the reference, and write through it at any time.
  options_may_change_ = true;
  return next_options_;
}

std::string Evaluator::summary(std::string_view language) const {
  for (const Frontend* frontend : registry_.named(language)) {
    const auto found = sessions_.find(frontend);
    if (found != sessions_.end() && found->second) return found->second->summary();
  }
  return {};
}

template <typename Action>
std::optional<Error> Evaluator::attempt(Action action) {
  try {
    action();
    return std::nullopt;
  } catch (...) {
    return explain_current_exception(options_, frontend_);
  }
}

template <typename Action>
void Evaluator::evaluate(Result& result, Action action, std::int64_t first_fuel) {
  if (result_ != nullptr) {
    result = result_of(explain_nested_evaluation(next_options_));
    return;
  }
  result_ = &result;
  try {
    std::optional<Error> error = attempt([&] {
      begin(first_fuel);
      action();
    });
    const bool is_uneventful = !error && result.diagnostics.empty() && warning_count_ == 0 &&
                               !output_.has_pending() && !cancelled_.load();
    if (!is_uneventful) finish(std::move(error));
  } catch (...) {
    result = result_of(explain_current_exception(options_, nullptr));
  }
  result_ = nullptr;
}

// The VM finds hot code by noting where its fuel runs out. So each run goes on with the fuel that
// the last one left, and many short runs are sampled like a single long one.
template <typename Action>
void Evaluator::evaluate_repeated(Result& result, Action action) {
  evaluate(result, action, carried_fuel_);
  const std::int64_t steps = carried_fuel_ - budget_.fuel();
  if (steps < 0 || steps >= fewest_steps_worth_compiling) carried_fuel_ = budget_.fuel();
}

inline void Evaluator::begin(std::int64_t first_fuel) {
  frontend_ = nullptr;
  if (std::exchange(warning_count_, 0) != 0) warnings_ = {};
  workspace_.restart();
  if (options_may_change_) options_ = next_options_;
  budget_.fuel() = first_fuel;
  budget_.restart(options_.limits);
  output_.restart();
  runtime_.mode = {};
  if (host_.probe) host_.probe->prepare(workspace_);
}

void Evaluator::finish(std::optional<Error> error) {
  if (error && error->status() == Status::Failed) warnings_.merge_into(error->diagnostic());
  std::optional<Error> handler_error = attempt([&] { deliver_warnings(); });
  std::optional<Error> output_error = attempt([&] { flush_at_end(output_, budget_); });
  if (!error) error = std::move(handler_error);
  if (!error) error = std::move(output_error);

  // However late a cancellation comes, this evaluation uses it up and the next starts clean.
  if (cancelled_.exchange(false) && !error) {
    error = explain(Stop(StopCause::Cancelled), options_, frontend_);
  }
  if (error) {
    fail(*error);
  } else if (workspace_.error_count() > 0) {
    result_->status = Status::Failed;
  }
}

Result Evaluator::run(std::vector<Script> scripts, RunMode mode) {
  Result result;
  evaluate(result, [&] {
    // All are read before any runs, so that a misspelt last name costs nothing.
    std::vector<Document> documents;
    documents.reserve(scripts.size());
    for (Script& script : scripts) documents.push_back(open(std::move(script)));

    for (const Document& document : documents) {
      frontend_ = document.frontend;
      if (&document == &documents.back()) runtime_.mode = mode;
      announce(document, runtime_);
      session_of(*frontend_).run(document.source, runtime_);
      if (workspace_.error_count() > 0) return;
    }
  });
  return result;
}

Result Evaluator::prepare(Script script, PreparedDocument& prepared) {
  Result result;
  evaluate(result, [&] {
    prepared.document = open(std::move(script));
    frontend_ = prepared.document.frontend;
    prepared.program = session_of(*frontend_).prepare(prepared.document.source, runtime_);
  });
  return result;
}

Result Evaluator::run(const PreparedDocument& prepared, RunMode mode) {
  Result result;
  evaluate_repeated(result, [&] {
    frontend_ = prepared.document.frontend;
    runtime_.mode = mode;
    announce(prepared.document, runtime_);
    prepared.program->run(runtime_);
  });
  return result;
}

CallResult Evaluator::call(std::string_view name, std::span<const Value> arguments) {
  CallResult result;
  evaluate_repeated(result, [&] {
    frontend_ = called_frontend_;
    budget_.poll();
    if (called_session_ != nullptr &&
        offer_call(*called_frontend_, *called_session_, name, arguments, result.value)) {
      return;
    }
    for (const auto& frontend : registry_.frontends()) {
      Session& session = session_of(*frontend);
      if (!offer_call(*frontend, session, name, arguments, result.value)) continue;
      called_frontend_ = frontend.get();
      called_session_ = &session;
      return;
    }
    frontend_ = nullptr;
    throw explain_unknown_function(canonical_name(name), variables_, options_);
  });
  if (!result.ok()) result.value = {};
  return result;
}

inline bool Evaluator::offer_call(const Frontend& frontend, Session& session, std::string_view name,
                                  std::span<const Value> arguments, Value& value) {
  frontend_ = &frontend;
  if (runtime_.probe) {
    runtime_.probe->open(
        {std::make_shared<const Source>("<call>", canonical_name(name)), &frontend}, runtime_);
  }
  return session.call(name, arguments, value, runtime_);
}

Document Evaluator::open(Script script) {
  return script.code
             ? workspace_.adopt(std::move(script.name), std::move(*script.code), script.language)
             : workspace_.open(script.name, script.language);
}

Session& Evaluator::session_of(const Frontend& frontend) {
  std::unique_ptr<Session>& session = sessions_[&frontend];
  if (!session) session = frontend.open_session();
  return *session;
}

/// Comes just before a document runs.
void Evaluator::announce(const Document& document, Runtime& runtime) {
  budget_.poll();
  if (runtime.probe) runtime.probe->open(document, runtime);
  if (runtime.log) {
    runtime.log("running " + document.source->name() + " as " +
                std::string(document.frontend->info().id));
  }
}

Value Evaluator::run_module(const Document& document) {
  if (import_depth_ == Limits::max_import_nesting) throw Stop(StopCause::ImportNesting);
  const Variables given = given_;
  Variables variables = given;
  ++import_depth_;
  try {
    Runtime runtime = make_runtime(variables);
    announce(document, runtime);
    document.frontend->open_session()->run(document.source, runtime);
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

void Evaluator::receive(const Diagnostic& diagnostic) {
  const bool is_warning = diagnostic.severity == Severity::Warning;
  const bool is_surplus = is_warning && ++warning_count_ > most_warnings;
  if (is_surplus && warning_count_ > most_warnings + 1) return;
  if (host_.on_diagnostic && output_.has_pending()) output_.flush();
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

void Evaluator::deliver_warnings() {
  for (const Diagnostic& warning : warnings_.take_waiting()) deliver(warning);
}

void Evaluator::deliver(const Diagnostic& diagnostic) {
  result_->diagnostics.push_back(diagnostic);
  if (host_.on_diagnostic) host_.on_diagnostic(diagnostic);
}

void Evaluator::fail(const Error& error) {
  result_->status = error.status();
  if (error.status() == Status::OutputClosed) return;
  // A handler that throws now has no run left to end, and the error is in the result already.
  attempt([&] { deliver(error.diagnostic()); });
}

}  // namespace polyrun
