#include "polyrun/tooling/repl.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "repl/commands.hpp"
#include "repl/completion.hpp"
#include "repl/messages.hpp"
#include "repl/open_jumps.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {
namespace {

constexpr const char* entry_name = "<repl>";

/// An alias that languages share is settled once, or each entry could go to a different one.
const Frontend& frontend_named(const Environment& environment) {
  if (environment.language.empty()) throw language_needed(environment);
  Workspace workspace(environment.registry, environment.options, {});
  return *workspace.adopt(entry_name, {}, environment.language).frontend;
}

}  // namespace

/// Hands on no more than a line at a time, so that a program reading from a pipe takes its input
/// and leaves the entries after it.
class Repl::LineFeed final : public Reader {
 public:
  explicit LineFeed(Reader& source) : source_(source) {}
  LineFeed(const LineFeed&) = delete;
  LineFeed& operator=(const LineFeed&) = delete;
  ~LineFeed() override { source_.unread(unread_.size()); }

  std::size_t read(std::span<char> buffer, const Budget& budget) override {
    if (!returned_.empty()) return take_line(returned_, buffer);
    if (unread_.empty()) unread_ = {storage_.data(), source_.read(storage_, budget)};
    return take_line(unread_, buffer);
  }

  /// Whole lines, which are read again before any others.
  void put_back(std::string lines) {
    returned_storage_ = lines.append(returned_);
    returned_ = returned_storage_;
  }
  bool has_returned_lines() const { return !returned_.empty(); }

  /// With its line break; empty at the end of input.
  std::string read_line() {
    const Budget unlimited(Limits{});
    std::string line;
    std::array<char, 4096> piece;
    while (!line.ends_with('\n')) {
      const std::size_t size = read(piece, unlimited);
      if (size == 0) break;
      line.append(piece.data(), size);
      if (line.size() > Limits::max_source_bytes) throw Stop(StopCause::SourceSize);
    }
    return line;
  }

 private:
  static std::size_t take_line(std::string_view& text, std::span<char> buffer) {
    const std::size_t line_size = std::min(text.find('\n'), text.size() - 1) + 1;
    const std::size_t size = text.copy(buffer.data(), std::min(line_size, buffer.size()));
    text.remove_prefix(size);
    return size;
  }

  Reader& source_;
  std::array<char, 4096> storage_;
  std::string_view unread_;
  std::string returned_storage_;
  std::string_view returned_;
};

/// Knows if the output stopped in mid-line, where a prompt or a summary should not start.
class Repl::LineTracker final : public Writer {
 public:
  explicit LineTracker(Writer& sink) : sink_(sink) {}

  void write(std::string_view bytes, const Budget& budget) override {
    try {
      sink_.write(bytes, budget);
    } catch (const Stop& stop) {
      has_failed_ = stop.cause() == StopCause::OutputFailed;
      throw;
    }
    if (!bytes.empty()) is_mid_line_ = bytes.back() != '\n';
  }
  bool wants_lines() const override { return sink_.wants_lines(); }

  void print(std::string_view text) { write(text, Budget(Limits{})); }
  void end_line() {
    if (is_mid_line_) print("\n");
  }
  bool has_failed() const { return has_failed_; }

 private:
  Writer& sink_;
  bool is_mid_line_ = false;
  bool has_failed_ = false;
};

Repl::Repl(const Environment& environment, Host host)
    : environment_(environment),
      frontend_(frontend_named(environment)),
      input_(std::make_shared<LineFeed>(environment.input)),
      output_(std::make_shared<LineTracker>(environment.output)),
      context_(environment.options, connect(std::move(host)), environment.registry),
      jumps_(std::make_unique<OpenJumps>()) {}

Repl::~Repl() = default;

Host Repl::connect(Host host) {
  host.input = input_;
  host.output = output_;
  host.on_diagnostic = [this](const Diagnostic& diagnostic) {
    if (output_->wants_lines()) output_->end_line();
    environment_.show(diagnostic);
  };
  return host;
}

std::string Repl::greeting(std::string_view version) const {
  return repl_messages::greeting(locale(), {version, language().title});
}

/// Code that cannot be read or analysed is passed over, since running it will say what is wrong.
template <typename Use>
void Repl::inspect(const std::string& code, Use use) const {
  try {
    Workspace workspace(environment_.registry, environment_.options, {});
    use(workspace.adopt(entry_name, code, language().id).source, workspace);
  } catch (const std::exception&) {
    return;
  }
}

void Repl::add_line(std::string_view line) {
  if (entry_.empty() && unicode::trim_end(unicode::repaired(line)).empty()) return;
  if ((entry_.empty() || awaits_jump()) && obey_command(line)) return;
  entry_.append(line).append(line.ends_with('\n') ? "" : "\n");

  bool is_unfinished = false;
  if (!awaits_jump()) {
    inspect(entry_, [&](const SourcePtr& source, Workspace& workspace) {
      is_unfinished = frontend_.is_unfinished(source, workspace);
    });
  }
  if (is_unfinished) return;
  inspect(std::string(line), [&](const SourcePtr& source, Workspace& workspace) {
    jumps_->add_line(*source, frontend_.outline(source, workspace));
  });
  if (!awaits_jump()) run_entry();
}

bool Repl::obey_command(std::string_view line) {
  const std::optional<ReplCommand> command = parse_repl_command(line);
  if (!command) return false;
  const std::vector<std::string_view> names = known_names();
  if (std::find(names.begin(), names.end(), command->name) != names.end()) return false;
  if (command->action == ReplCommand::Action::Exit) {
    finish();
    has_exited_ = true;
  } else {
    const Locale asked_in = command->is_turkish ? Locale::Turkish : locale();
    output_->end_line();
    output_->print(repl_help(language(), environment_.options.messages.value_or(asked_in)));
  }
  return true;
}

bool Repl::awaits_jump() const {
  return jumps_->is_open();
}

void Repl::discard_entry() {
  entry_.clear();
  jumps_->end_entry(false);
}

void Repl::finish() {
  while (is_continuing() && !has_ended()) {
    if (awaits_jump()) {
      // There was no loop after all, so each line is an entry of its own, or a program's input.
      const std::string first_line = entry_.substr(0, entry_.find('\n') + 1);
      input_->put_back(entry_.substr(first_line.size()));
      discard_entry();
      add_line(first_line);
    }
    run_entry();
    while (input_->has_returned_lines() && !has_ended()) add_line(input_->read_line());
  }
}

void Repl::read_all_input() {
  while (!has_ended()) {
    const std::string line = input_->read_line();
    if (line.empty()) return finish();
    add_line(line);
  }
}

bool Repl::has_lost_output() const {
  return output_->has_failed();
}

void Repl::run_entry() {
  const std::string entry = std::exchange(entry_, {});
  jumps_->end_entry(true);
  was_interrupted_ = false;
  is_running_ = true;
  const Status status = context_
                            .run({{entry_name, std::string(language().id), entry}},
                                 {.print_result = true, .interactive = true})
                            .status;
  is_running_ = false;
  // An interrupt that came just too late would otherwise hit the next entry.
  if (was_interrupted_ && status != Status::Cancelled) context_.run({});
  if (status == Status::OutputClosed) throw Stop(StopCause::OutputClosed);
  if (has_lost_output()) return;

  if (status == Status::Success) {
    inspect(entry, [&](const SourcePtr& source, Workspace& workspace) {
      for (const Symbol& symbol : frontend_.outline(source, workspace).symbols) {
        names_.intern(symbol.name);
      }
    });
  }
  const std::string summary = context_.summary(language().id);
  if (!summary.empty() || output_->wants_lines()) output_->end_line();
  output_->print(summary);
  if (!summary.empty()) output_->end_line();
}

void Repl::interrupt() noexcept {
  if (!is_running_) return;
  was_interrupted_ = true;
  context_.cancel();
}

Completion Repl::complete(std::string_view text) const {
  return complete_word(text, known_names());
}

std::vector<std::string_view> Repl::known_names() const {
  std::vector<std::string_view> names;
  for (const Keyword& keyword : language().keywords) names.push_back(keyword.word);
  for (std::uint32_t id = 0; id < names_.size(); ++id) names.push_back(names_[id]);
  const Variables& variables = context_.variables();
  for (std::uint32_t index = 0; index < variables.size(); ++index) {
    names.push_back(variables.name(index));
  }
  return names;
}

}  // namespace polyrun::tooling
