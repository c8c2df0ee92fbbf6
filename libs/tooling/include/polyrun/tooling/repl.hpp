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
  /// The end of the text, which the candidates would finish.
  std::string typed;
  /// What to put in its place: as much as all the candidates share.
  std::string replacement;
  /// In order, without repeats.
  std::vector<std::string> candidates;
};

class OpenJumps;

class Repl {
 public:
  /// The language is the environment's; throws Error (BadUsage) if that names none. `host` gives
  /// the trace and the log, while the streams are the environment's.
  explicit Repl(const Environment& environment, Host host = {});
  Repl(const Repl&) = delete;
  Repl& operator=(const Repl&) = delete;
  ~Repl();

  const FrontendInfo& language() const { return frontend_.info(); }
  Locale locale() const { return environment_.options.messages.value_or(language().locale); }
  std::string greeting(std::string_view version) const;

  /// Adds a line, and runs the entry if that completes it. Also answers `help` and `exit`, unless
  /// an entry has defined those names.
  void add_line(std::string_view line);
  /// True if the entry so far needs more lines.
  bool is_continuing() const { return !entry_.empty(); }
  /// True if all that it lacks is the other end of a jump, which may never come.
  bool awaits_jump() const;
  void discard_entry();
  /// For when no more lines will come: runs what is left, so that its error is shown.
  void finish();

  /// Takes every line from the environment's input, which programs read from too.
  void read_all_input();
  /// True once the output has failed, which was reported.
  bool has_lost_output() const;
  /// True after that, or after `exit`.
  bool has_ended() const { return has_exited_ || has_lost_output(); }

  /// Stops the entry that is running, if any. Safe from another thread or a signal handler.
  void interrupt() noexcept;

  /// The keywords and names that could finish `text`.
  Completion complete(std::string_view text) const;

 private:
  class LineFeed;
  class LineTracker;

  Host connect(Host host);
  bool obey_command(std::string_view line);
  template <typename Use>
  void inspect(const std::string& code, Use use) const;
  void run_entry();
  std::vector<std::string_view> known_names() const;

  const Environment& environment_;
  const Frontend& frontend_;
  std::shared_ptr<LineFeed> input_;
  std::shared_ptr<LineTracker> output_;
  Context context_;
  std::string entry_;
  std::unique_ptr<OpenJumps> jumps_;
  bool has_exited_ = false;
  /// What entries have defined, some of which are no variables.
  NameTable names_;
  std::atomic<bool> is_running_ = false;
  std::atomic<bool> was_interrupted_ = false;
};

}  // namespace polyrun::tooling
