// A conversation with one language: lines go in, are gathered into entries, and run in one context
// that outlives errors. Line editing belongs to whoever owns the terminal.
#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/context.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling {

struct Completion {
  /// The end of the text that each candidate starts with.
  std::string typed;
  /// In order, without repeats.
  std::vector<std::string> candidates;
};

class Repl {
 public:
  /// The language is the environment's; throws Error (BadUsage) if that names none. `host` gives
  /// the trace and the log, while the streams are the environment's.
  explicit Repl(const Environment& environment, Host host = {});
  Repl(const Repl&) = delete;
  Repl& operator=(const Repl&) = delete;
  ~Repl();

  const FrontendInfo& language() const { return frontend_.info(); }

  /// Adds a line, and runs the entry if that completes it.
  void add_line(std::string_view line);
  /// True if the entry so far needs more lines.
  bool is_continuing() const { return !entry_.empty(); }
  void discard_entry() { entry_.clear(); }
  /// For the end of input: runs what is left, so that its error is shown.
  void finish();

  /// Takes every line from the environment's input, which programs read from too.
  void read_all_input();
  /// True once the output has failed, which was reported. There is no use in going on.
  bool has_lost_output() const;

  /// Stops the entry that is running, if any. Safe from another thread or a signal handler.
  void interrupt() noexcept;

  /// The keywords and names that could finish `text`.
  Completion complete(std::string_view text) const;

 private:
  class LineFeed;
  class LineTracker;

  Host connect(Host host);
  bool is_unfinished() const;
  void run_entry();
  void learn_names(const std::string& entry);
  std::vector<std::string> names_starting_with(std::string_view start) const;

  const Environment& environment_;
  const Frontend& frontend_;
  std::shared_ptr<LineFeed> input_;
  std::shared_ptr<LineTracker> output_;
  Context context_;
  std::string entry_;
  /// What entries have defined, some of which are no variables.
  NameTable names_;
  std::atomic<bool> is_running_ = false;
  std::atomic<bool> was_interrupted_ = false;
};

}  // namespace polyrun::tooling
