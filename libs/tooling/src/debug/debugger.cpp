#include "debug/debugger.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <utility>

#include "debug/messages.hpp"
#include "polyrun/core/explain.hpp"

namespace polyrun::tooling::debug {
namespace {

/// Reading the clock costs more than most steps do.
constexpr Moment steps_between_clock_readings = 256;
constexpr std::uint32_t any_depth = std::numeric_limits<std::uint32_t>::max();

}  // namespace

Debugger::Debugger(const Registry& registry, Launch launch, DebuggerHost& host)
    : registry_(registry),
      launch_(std::move(launch)),
      host_(host),
      breakpoints_(map_,
                   [this](const Breakpoint& breakpoint, const UsageError& error) {
                     host_.on_failed_condition(breakpoint, error);
                   }),
      recording_(registry, launch_.invocation,
                 {.output = [this](std::string_view text) { host_.on_output(text); },
                  .warning = [this](const Diagnostic& warning) { host_.on_diagnostic(warning); },
                  .input_wanted = [this] { await_input(); }}),
      evaluator_(registry, launch_.invocation.options, map_),
      pacer_(launch_.invocation.options.limits.timeout) {
  for (const auto& [path, text] : launch_.sources) map_.pin(path, text);
  if (launch_.input) {
    recording_.add_input(*launch_.input);
    recording_.close_input();
  }
}

std::vector<std::uint32_t> Debugger::step_lines(const std::string& path) {
  std::vector<std::uint32_t> lines = map_.step_lines(path);
  // A file in another language is compiled only when the run comes to it.
  if (!lines.empty()) return lines;
  return step_lines_alone(registry_, path, launch_.invocation.options, map_.pinned());
}

// Commands.

void Debugger::start() {
  goal_ = launch_.stops_on_entry && launch_.debugs
              ? Goal{.kind = Goal::Kind::Step, .reason = StopReason::Entry, .depth = {0, 0}}
              : Goal{.kind = Goal::Kind::Continue};
}

void Debugger::resume(Command command, Granularity granularity) {
  goal_ = goal_of(command, granularity);
  if (goal_->is_forward() && failure_ && failure_->moment == position_) {
    goal_ = stop_reason_ == StopReason::Error ? Goal{.kind = Goal::Kind::Fail}
                                              : arrival(position_, StopReason::Error);
  }
  if (goal_->kind == Goal::Kind::Step && granularity == Granularity::Line) {
    trail_.push_back(position_);
  } else if (command != Command::StepBack && goal_->kind != Goal::Kind::Arrive) {
    trail_.clear();
  }
  stop_reason_.reset();
}

void Debugger::pause() {
  if (!goal_ || !goal_->is_forward()) return;
  goal_ = arrival(position_, StopReason::Pause);
  awaits_input_ = false;
}

void Debugger::add_input(std::string_view text) {
  recording_.add_input(text);
  awaits_input_ = false;
}

void Debugger::close_input() {
  recording_.close_input();
  awaits_input_ = false;
}

void Debugger::terminate() {
  goal_.reset();
  stop_reason_.reset();
  awaits_input_ = false;
  is_finished_ = true;
}

Debugger::Goal Debugger::arrival(Moment moment, StopReason reason) {
  return {.kind = Goal::Kind::Arrive, .reason = reason, .moment = std::max<Moment>(moment, 1)};
}

Debugger::Goal Debugger::goal_of(Command command, Granularity granularity) {
  const auto step = [](Depth depth, Granularity size) {
    return Goal{.kind = Goal::Kind::Step, .depth = depth, .granularity = size};
  };
  const auto [calls, imports] = bearings_.depth;
  switch (command) {
    case Command::StepIn: return step({any_depth, any_depth}, granularity);
    case Command::StepOver: return step(bearings_.depth, granularity);
    case Command::StepBack: return arrival(step_back_target(granularity), StopReason::Step);
    case Command::ReverseContinue: return {.kind = Goal::Kind::Rewind};
    case Command::StepOut:
      if (calls > 0) return step({calls - 1, any_depth}, Granularity::Word);
      if (imports > 0) return step({0, imports - 1}, Granularity::Word);
      break;
    case Command::Continue: break;
  }
  return {.kind = Goal::Kind::Continue};
}

/// Undoes the latest step by line, whether that went into a call or over it. With none to undo, it
/// goes back over calls.
Moment Debugger::step_back_target(Granularity granularity) {
  while (!trail_.empty() && trail_.back() >= position_) trail_.pop_back();
  if (granularity == Granularity::Word) return position_ - 1;
  return trail_.empty() ? bearings_.previous_line_start : trail_.back();
}

// Passes.

void Debugger::run() {
  if (!is_running()) return;
  if (goal_->kind == Goal::Kind::Fail) return finish(failure_->status);
  if (goal_->kind == Goal::Kind::Rewind) goal_ = rewind_goal();
  // A host that cannot wait has been shown this moment already, so it need not be replayed.
  if (goal_->kind == Goal::Kind::Arrive && goal_->moment == left_at_.moment && !host_.can_wait()) {
    bearings_ = left_at_;
    return stop();
  }
  make_pass();
}

Debugger::Goal Debugger::rewind_goal() {
  Goal goal = arrival(1, StopReason::Entry);
  if (breakpoints_.is_empty()) return goal;
  Cursor cursor(map_, 1, [&](Cursor& at) {
    if (at.now() == position_) at.abandon();
    if (breakpoints_.is_hit(at, evaluator_)) goal = arrival(at.now(), StopReason::Breakpoint);
  });
  recording_.play(cursor);
  return goal;
}

void Debugger::make_pass() {
  Cursor cursor(map_, goal_->is_forward() ? position_ : goal_->moment,
                [this](Cursor& at) { visit(at); });
  cursor.on_long_step([&] { check_in(cursor, false); });
  pacer_.begin_pass();
  if (position_ == 0) pacer_.begin_slice();
  cursor_ = &cursor;
  Result result = recording_.play(cursor);
  cursor_ = nullptr;
  if (cursor.is_abandoned() || is_finished_) return;

  const bool has_error =
      !result.diagnostics.empty() && result.diagnostics.back().severity == Severity::Error;
  const bool can_show_step =
      goal_ && goal_->is_forward() && cursor.now() > 0 && !cursor.is_at_end();
  if (has_error && can_show_step) return fail(result.status, std::move(result.diagnostics.back()));
  if (has_error) host_.on_diagnostic(result.diagnostics.back());
  finish(result.status);
}

void Debugger::visit(Cursor& cursor) {
  if (!goal_->is_forward()) return obey_goal(cursor, true);
  if (cursor.now() == position_) return pacer_.begin_slice();

  position_ = cursor.now();
  const std::uint64_t evaluations = breakpoints_.evaluation_count();
  if (const std::optional<StopReason> reason = reason_to_stop(cursor)) {
    goal_ = arrival(position_, *reason);
    obey_goal(cursor, true);
  } else if (position_ % steps_between_clock_readings == 0 ||
             evaluations != breakpoints_.evaluation_count()) {
    check_in(cursor, true);
  }
}

std::optional<StopReason> Debugger::reason_to_stop(const Cursor& cursor) {
  if (!launch_.debugs) return std::nullopt;
  const bool is_hit = breakpoints_.is_hit(cursor, evaluator_);
  if (cursor.is_at_end()) {
    return launch_.stops_at_end ? std::optional(StopReason::End) : std::nullopt;
  }
  const bool has_returned = cursor.depth() < bearings_.depth.first;
  if (goal_->kind == Goal::Kind::Step &&
      Depth(cursor.depth(), cursor.import_depth()) <= goal_->depth &&
      (goal_->granularity == Granularity::Word || cursor.starts_line() || has_returned)) {
    return goal_->reason;
  }
  if (is_hit) return StopReason::Breakpoint;
  if (failure_ && failure_->moment == position_) return StopReason::Error;
  return std::nullopt;
}

/// Lets the user see what has been printed, and interrupt.
void Debugger::check_in(Cursor& cursor, bool is_between_steps) {
  if (cursor.is_at_end() || !pacer_.is_time_to_check_in(position_)) return;
  cursor.flush_output();
  if (pacer_.has_timed_out() && !failure_) {
    const Frame frame = cursor.frame(0);
    const Error error = explain(Stop(StopCause::Timeout, frame.location()),
                                launch_.invocation.options, frame.document.frontend);
    fail(error.status(), error.diagnostic());
  } else if (host_.can_wait()) {
    while (goal_ && goal_->is_forward() && host_.serve_request(false)) continue;
  } else if (pacer_.is_slice_over()) {
    if (!is_between_steps) cursor.abandon();
    leave(cursor);
  }
  obey_goal(cursor, is_between_steps);
}

/// Returns once the goal is to go forward from here.
void Debugger::obey_goal(Cursor& cursor, bool is_between_steps) {
  while (!goal_ || !goal_->is_forward()) {
    const bool has_arrived =
        goal_ && goal_->kind == Goal::Kind::Arrive && goal_->moment == cursor.now();
    if (!has_arrived || !is_between_steps) cursor.abandon();
    cursor.flush_output();
    bearings_ = bearings_of(cursor);
    stop();
    while (stop_reason_) {
      if (!host_.serve_request(true)) leave(cursor);
    }
    pacer_.end_wait();
  }
}

void Debugger::await_input() {
  // A pass that only looks never gets as far as input that has not been given.
  if (cursor_ == nullptr || !goal_ || !goal_->is_forward()) throw Stop(StopCause::Cancelled);
  awaits_input_ = true;
  pacer_.shorten_slices();
  host_.on_input_wanted();
  while (awaits_input_) {
    if (!host_.serve_request(true)) cursor_->abandon();
  }
  pacer_.end_wait();
  obey_goal(*cursor_, false);
}

void Debugger::leave(Cursor& cursor) {
  if (!is_finished_) {
    left_at_ = bearings_of(cursor);
    host_.on_leaving(cursor);
  }
  cursor.abandon();
}

Debugger::Bearings Debugger::bearings_of(const Cursor& cursor) const {
  return {cursor.now(),
          {cursor.depth(), cursor.import_depth()},
          cursor.previous_line_start(),
          recording_.printed_in_pass()};
}

void Debugger::stop() {
  position_ = bearings_.moment;
  stop_reason_ = goal_->reason;
  goal_.reset();
  pacer_.shorten_slices();
  host_.on_stopped(*stop_reason_);
}

/// By the time an error is known, its step has half happened. So the debugger goes back to the
/// moment before it, where the values that caused the error are still in place.
void Debugger::fail(Status status, Diagnostic error) {
  host_.on_diagnostic(error);
  failure_ = {position_, status, std::move(error)};
  goal_ = launch_.debugs ? arrival(position_, StopReason::Error) : Goal{.kind = Goal::Kind::Fail};
}

void Debugger::finish(Status status) {
  terminate();
  host_.on_finished(status);
}

void Debugger::inspect(const std::function<void(const Cursor&)>& look) {
  if (cursor_ != nullptr) return look(*cursor_);

  // The context would turn what `look` throws into an error of the program's.
  std::exception_ptr failure;
  Cursor cursor(map_, position_, [&](Cursor& at) {
    try {
      look(at);
    } catch (...) {
      failure = std::current_exception();
    }
    at.abandon();
  });
  recording_.play(cursor);
  if (failure) std::rethrow_exception(failure);
  if (!cursor.is_abandoned()) throw UsageError(say::replay_differs);
}

}  // namespace polyrun::tooling::debug
