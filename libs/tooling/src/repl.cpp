#include "polyrun/tooling/repl.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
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

bool is_punctuation(char byte) {
  return std::string_view("!\"#$%&'()*+,-./:;<=>?@[\\]^`{|}~").find(byte) != std::string_view::npos;
}

}  // namespace

/// Hands on no more than a line at a time, so that a program reading from a pipe takes its input
/// and leaves the entries after it.
class Repl::LineFeed final : public Reader {
 public:
  explicit LineFeed(Reader& source) : source_(source) {}

  std::size_t read(std::span<char> buffer, const Budget& budget) override {
    if (unread_.empty()) unread_ = {storage_.data(), source_.read(storage_, budget)};
    const std::size_t line_size = std::min(unread_.find('\n'), unread_.size() - 1) + 1;
    const std::size_t size = unread_.copy(buffer.data(), std::min(line_size, buffer.size()));
    unread_.remove_prefix(size);
    return size;
  }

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
  Reader& source_;
  std::array<char, 4096> storage_;
  std::string_view unread_;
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
      context_(environment.options, connect(std::move(host)), environment.registry) {}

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

void Repl::add_line(std::string_view line) {
  if (entry_.empty() && unicode::trim_end(unicode::repaired(line)).empty()) return;
  entry_.append(line).append(line.ends_with('\n') ? "" : "\n");
  if (!is_unfinished()) run_entry();
}

void Repl::finish() {
  if (is_continuing()) run_entry();
}

void Repl::read_all_input() {
  while (!has_lost_output()) {
    const std::string line = input_->read_line();
    if (line.empty()) return finish();
    add_line(line);
  }
}

bool Repl::has_lost_output() const {
  return output_->has_failed();
}

bool Repl::is_unfinished() const {
  try {
    Workspace workspace(environment_.registry, environment_.options, {});
    return frontend_.is_unfinished(workspace.adopt(entry_name, entry_, language().id).source,
                                   workspace);
  } catch (const std::exception&) {
    return false;  // Running it will say what is wrong.
  }
}

void Repl::run_entry() {
  const std::string entry = std::exchange(entry_, {});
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

  if (status == Status::Success) learn_names(entry);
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

void Repl::learn_names(const std::string& entry) {
  try {
    Workspace workspace(environment_.registry, environment_.options, {});
    const SourcePtr source = workspace.adopt(entry_name, entry, language().id).source;
    for (const Symbol& symbol : frontend_.outline(source, workspace).symbols) {
      names_.intern(symbol.name);
    }
  } catch (const std::exception&) {
    // The entry has run; only its names will be missing from completion.
  }
}

Completion Repl::complete(std::string_view text) const {
  // A name may hold punctuation or follow it, as in `$name`, so the longest start that fits wins.
  std::string_view word = text.substr(text.find_last_of(" \t\n") + 1);
  for (;;) {
    Completion completion{std::string(word), names_starting_with(word)};
    const auto* sign = std::find_if(word.begin(), word.end(), is_punctuation);
    if (!completion.candidates.empty() || sign == word.end()) return completion;
    word.remove_prefix(static_cast<std::size_t>(sign - word.begin()) + 1);
  }
}

std::vector<std::string> Repl::names_starting_with(std::string_view start) const {
  std::vector<std::string> found;
  const auto consider = [&](std::string_view name) {
    if (name.starts_with(start)) found.emplace_back(name);
  };
  for (const Keyword& keyword : language().keywords) consider(keyword.word);
  for (std::uint32_t id = 0; id < names_.size(); ++id) consider(names_[id]);
  const Variables& variables = context_.variables();
  for (std::uint32_t index = 0; index < variables.size(); ++index) consider(variables.name(index));
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

}  // namespace polyrun::tooling
