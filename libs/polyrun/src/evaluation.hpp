// One call to Context::run: the streams, limits and diagnostics that last for just that call, set
// to work on the state that outlasts it.
#pragma once

#include <atomic>
#include <cstddef>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/context.hpp"
#include "tracer.hpp"
#include "warning_queue.hpp"

namespace polyrun {

/// What a context keeps from one evaluation to the next.
struct LastingState {
  LastingState(Options initial_options, Host initial_host, Registry languages);

  Options options;
  Host host;
  Registry registry;
  Input input;
  std::atomic<bool> cancelled = false;
  /// Started afresh for each evaluation, but in place, as sessions' values may refer to it.
  Budget budget;
  Variables variables;
  /// What the host has set: all that an imported file starts with.
  Variables given;
  std::map<const Frontend*, std::unique_ptr<Session>> sessions;
};

/// Stands in for a host that gave no Writer. What it holds may not outgrow the memory limit.
class OutputCollector final : public Writer {
 public:
  explicit OutputCollector(std::string& text) : text_(text) {}

  void write(std::string_view bytes, const Budget& budget) override;

 private:
  std::string& text_;
};

class Evaluation {
 public:
  explicit Evaluation(LastingState& state);
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  ~Evaluation();

  /// Call once.
  Result run(std::vector<Script> scripts, RunMode mode);

 private:
  /// A loop can warn for ever; after this many, a run says once that it has stopped telling.
  static constexpr std::size_t most_warnings = 100;

  std::vector<Document> open_all(std::vector<Script> scripts);
  void run_all(const std::vector<Document>& documents, RunMode mode);
  void run_document(const Document& document, Session& session, Variables& variables, RunMode mode);
  Value run_module(const Document& document);

  void receive(const Diagnostic& diagnostic);
  void deliver_warnings();
  void deliver(const Diagnostic& diagnostic);
  void fail(const Error& error);
  /// Runs `action`, and returns whatever it throws as an error.
  template <typename Action>
  std::optional<Error> attempt(Action action);

  LastingState& state_;
  /// A copy, so that a host function that changes the options affects only later evaluations.
  const Options options_;
  Result result_;
  OutputCollector collector_;
  Output output_;
  Workspace workspace_;
  Tracer tracer_;
  WarningQueue warnings_;
  /// The language at work, which words what goes wrong.
  const Frontend* frontend_ = nullptr;
  std::size_t warning_count_ = 0;
  std::size_t import_depth_ = 0;
};

}  // namespace polyrun
