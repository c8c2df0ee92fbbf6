// Moves a program backwards and forwards through its run.
//
// The debugger's position is a Moment. A command only sets a goal; `run` then plays the recording
// from its start, passes quickly over the moments before the position, and watches for the goal.
// Where it stops, it serves requests from inside the run, so that going on costs no replay. It
// abandons the pass when the next goal lies behind it, or when the host cannot wait for requests.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "debug/breakpoints.hpp"
#include "debug/pacer.hpp"
#include "debug/recording.hpp"

namespace polyrun::tooling::debug {

enum class StopReason : std::uint8_t { Entry, Step, Breakpoint, Pause, Error, End };

enum class Granularity : bool { Line, Word };

enum class Command : std::uint8_t {
  Continue,
  StepIn,
  StepOver,
  StepOut,
  StepBack,
  ReverseContinue,
};

struct Launch {
  Invocation invocation;
  /// Files that are read from here and not from the disk.
  SourceTexts sources;
  /// All the input. Unset, the host is asked for it as it is needed.
  std::optional<std::string> input;
  bool stops_on_entry = false;
  bool stops_at_end = false;
  /// False: neither breakpoints nor errors stop the program.
  bool debugs = true;
  /// Of a step that names none.
  Granularity granularity = Granularity::Line;
};

/// What a Debugger tells, and where it gets its commands during a pass.
class DebuggerHost {
 public:
  virtual ~DebuggerHost() = default;

  virtual void on_output(std::string_view text) = 0;
  virtual void on_diagnostic(const Diagnostic& diagnostic) = 0;
  virtual void on_failed_condition(const Breakpoint& breakpoint, const UsageError& error) = 0;
  virtual void on_input_wanted() = 0;
  virtual void on_stopped(StopReason reason) = 0;
  virtual void on_finished(Status status) = 0;
  /// The pass is about to be abandoned at the position, so looking at it later will take a replay.
  virtual void on_leaving(const Cursor& cursor) = 0;

  virtual bool can_wait() const = 0;
  /// Serves one request, which may call the debugger. False if there was none.
  virtual bool serve_request(bool wait) = 0;
};

class Debugger {
 public:
  /// The registry and the host must outlive it.
  Debugger(const Registry& registry, Launch launch, DebuggerHost& host);
  Debugger(const Debugger&) = delete;
  Debugger& operator=(const Debugger&) = delete;

  /// Reads and compiles the program, and returns why that failed, if it did.
  Result load() { return survey(registry_, launch_.invocation, map_); }
  /// The lines of a file on which a breakpoint can stop, in order.
  std::vector<std::uint32_t> step_lines(const std::string& path);
  Breakpoints& breakpoints() { return breakpoints_; }

  const Launch& launch() const { return launch_; }
  const ExpressionEvaluator& evaluator() const { return evaluator_; }
  Moment position() const { return position_; }
  /// How many frames there are at the stop.
  std::size_t frame_count() const { return std::size_t{bearings_.depth.first} + 1; }
  /// How much the program had printed when it came to the stop.
  std::uint64_t bytes_printed() const { return bearings_.bytes_printed; }
  /// Nothing unless it is stopped.
  std::optional<StopReason> stop_reason() const { return stop_reason_; }
  /// The error that ends the run, once that is known.
  const Diagnostic* error() const { return failure_ ? &failure_->error : nullptr; }
  bool is_running() const { return goal_ && !awaits_input_; }
  bool awaits_input() const { return awaits_input_; }
  bool is_input_closed() const { return recording_.is_input_closed(); }
  bool is_finished() const { return is_finished_; }

  void start();
  /// Only while it is stopped.
  void resume(Command command, Granularity granularity);
  void pause();
  void add_input(std::string_view text);
  void close_input();
  /// Ends the run without telling the host.
  void terminate();

  /// Makes one pass towards the goal.
  void run();
  /// Shows `look` the position, replaying up to it if no pass is there. Only while it is stopped.
  void inspect(const std::function<void(const Cursor&)>& look);

 private:
  /// Of calls, and then of imports within the innermost call.
  using Depth = std::pair<std::uint32_t, std::uint32_t>;

  struct Goal {
    enum class Kind : std::uint8_t {
      /// To `moment`, past any breakpoint.
      Arrive,
      /// To the latest breakpoint before the position.
      Rewind,
      Continue,
      /// To the next step no deeper than `depth` that is a word or a line, or that left a call.
      Step,
      /// Not to a step: the position is at the error, and the run is to end.
      Fail,
    };

    Kind kind = Kind::Arrive;
    StopReason reason = StopReason::Step;
    Moment moment = 0;
    Depth depth;
    Granularity granularity = Granularity::Word;

    bool is_forward() const { return kind == Kind::Continue || kind == Kind::Step; }
  };

  /// What commands need to know of a moment.
  struct Bearings {
    Moment moment = 0;
    Depth depth;
    Moment previous_line_start = 0;
    std::uint64_t bytes_printed = 0;
  };

  struct Failure {
    /// The step that fails.
    Moment moment;
    Status status;
    Diagnostic error;
  };

  static Goal arrival(Moment moment, StopReason reason);
  Goal goal_of(Command command, Granularity granularity);
  Moment step_back_target(Granularity granularity);
  Goal rewind_goal();

  void make_pass();
  void visit(Cursor& cursor);
  std::optional<StopReason> reason_to_stop(const Cursor& cursor);
  void check_in(Cursor& cursor, bool is_between_steps);
  void obey_goal(Cursor& cursor, bool is_between_steps);
  void await_input();
  [[noreturn]] void leave(Cursor& cursor);
  Bearings bearings_of(const Cursor& cursor) const;
  void stop();
  void fail(Status status, Diagnostic error);
  void finish(Status status);

  const Registry& registry_;
  Launch launch_;
  DebuggerHost& host_;
  SourceMap map_;
  Breakpoints breakpoints_;
  Recording recording_;
  ExpressionEvaluator evaluator_;

  Moment position_ = 0;
  /// Of the latest stop.
  Bearings bearings_;
  /// Of the latest moment that DebuggerHost::on_leaving was shown.
  Bearings left_at_;
  std::optional<Goal> goal_;
  std::optional<StopReason> stop_reason_;
  std::optional<Failure> failure_;
  bool awaits_input_ = false;
  bool is_finished_ = false;
  /// Where the latest unbroken series of steps by line began each of its steps.
  std::vector<Moment> trail_;

  /// The pass in progress, if any.
  Cursor* cursor_ = nullptr;
  Pacer pacer_;
};

}  // namespace polyrun::tooling::debug
