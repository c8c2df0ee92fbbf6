// The inside of a Context: its sessions and variables, and the streams, limits and diagnostics that
// each evaluation runs with.
//
// All of it is built once and restarted in place for each evaluation. That makes a short call
// cheap, and lets a session keep compiled code, which refers to the Runtime and the Budget by
// address.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/context.hpp"
#include "polyrun/core/warning_queue.hpp"
#include "tracer.hpp"

namespace polyrun {

/// Programs' names are in NFC, however they were typed.
std::string canonical_name(std::string_view name);

struct PreparedDocument {
  Document document;
  std::unique_ptr<PreparedProgram> program;
};

class Evaluator {
 public:
  Evaluator(Options options, Host host, Registry registry);
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  ~Evaluator() = default;

  // Each of these is one evaluation.
  Result run(std::vector<Script> scripts, RunMode mode);
  Result prepare(Script script, PreparedDocument& prepared);
  Result run(const PreparedDocument& prepared, RunMode mode);
  CallResult call(std::string_view name, std::span<const Value> arguments);

  const Variables& variables() const { return variables_; }
  /// Sets a variable on the host's behalf.
  void give(std::string_view name, Value value);
  void cancel() noexcept;
  Options& next_options();
  const Registry& registry() const { return registry_; }
  std::string summary(std::string_view language) const;

 private:
  /// A loop can warn for ever; after this many, a run says once that it has stopped telling.
  static constexpr std::size_t most_warnings = 100;

  /// Stands in for a host that gave no Writer. What it holds may not outgrow the memory limit.
  class OutputCollector final : public Writer {
   public:
    explicit OutputCollector(const Evaluator& owner) : owner_(owner) {}
    void write(std::string_view bytes, const Budget& budget) override;

   private:
    const Evaluator& owner_;
  };

  /// Runs `action` as an evaluation, and leaves in `result` whatever it prints, reports or throws.
  template <typename Action>
  void evaluate(Result& result, Action action, std::int64_t first_fuel = 0);
  /// The same for code that the host runs again and again.
  template <typename Action>
  void evaluate_repeated(Result& result, Action action);
  void begin(std::int64_t first_fuel);
  void finish(std::optional<Error> error);
  /// Runs `action`, and returns whatever it throws as an error.
  template <typename Action>
  std::optional<Error> attempt(Action action);

  Runtime make_runtime(Variables& variables);
  Document open(Script script);
  Session& session_of(const Frontend& frontend);
  void announce(const Document& document, Runtime& runtime);
  Value run_module(const Document& document);
  bool offer_call(const Frontend& frontend, Session& session, std::string_view name,
                  std::span<const Value> arguments, Value& value);

  void receive(const Diagnostic& diagnostic);
  void deliver_warnings();
  void deliver(const Diagnostic& diagnostic);
  void fail(const Error& error);

  /// What the host changes. Each evaluation runs with a copy, which a host function cannot reach.
  Options next_options_;
  bool options_may_change_ = false;
  Options options_;
  Host host_;
  Registry registry_;
  std::atomic<bool> cancelled_ = false;
  Budget budget_;
  Input input_;
  OutputCollector collector_{*this};
  Output output_;
  Workspace workspace_;
  Tracer tracer_;
  Variables variables_;
  /// What the host has set: all that an imported file starts with.
  Variables given_;
  Runtime runtime_;
  std::map<const Frontend*, std::unique_ptr<Session>> sessions_;
  /// The language that took the last call, which is asked first about the next.
  const Frontend* called_frontend_ = nullptr;
  Session* called_session_ = nullptr;
  std::int64_t carried_fuel_ = 0;

  // These belong to the evaluation in progress.
  /// Null if there is none.
  Result* result_ = nullptr;
  /// The language at work, which words what goes wrong.
  const Frontend* frontend_ = nullptr;
  WarningQueue warnings_;
  std::size_t warning_count_ = 0;
  std::size_t import_depth_ = 0;
};

}  // namespace polyrun
