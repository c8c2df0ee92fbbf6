#include "tally.hpp"

#include <polyrun/core/number_text.hpp>
#include <polyrun/core/stop.hpp>
#include <polyrun/core/wording.hpp>

namespace tally {
namespace {

using polyrun::Location;
using polyrun::SourcePtr;

struct Command {
  Location word;
  Location counter;
  std::int64_t amount = 0;
};

std::string_view text_at(const Location& place) {
  return place.source->text(place.span);
}

[[noreturn]] void fail(const Location& place, std::string name, std::string_view sentence,
                       std::string hint = {}) {
  throw polyrun::Error({.name = std::move(name),
                        .message = polyrun::fill(sentence, {polyrun::excerpt(text_at(place))}),
                        .location = place,
                        .hint = std::move(hint)});
}

std::vector<Location> split(const SourcePtr& source, polyrun::Span line) {
  const auto is_blank = [&](std::uint32_t offset) {
    return source->text()[offset] == ' ' || source->text()[offset] == '\t';
  };
  std::vector<Location> words;
  for (std::uint32_t end = line.begin; end < line.end; ++end) {
    const std::uint32_t begin = end;
    while (end < line.end && !is_blank(end)) ++end;
    if (end > begin) words.push_back({source, {begin, end}});
  }
  return words;
}

Command parse_command(const std::vector<Location>& words) {
  const std::string_view word = text_at(words[0]);
  if (word != "add" && word != "show" && word != "until") {
    polyrun::NearName near(word);
    for (const char* known : {"add", "show", "until"}) near.consider(known);
    fail(words[0], "Syntax Error", "'{}' is no command",
         near.best() ? "did you mean '" + *near.best() + "'?" : "");
  }
  if (word == "show") {
    if (words.size() != 2) fail(words[0], "Syntax Error", "'{}' takes a name");
    return {words[0], words[1]};
  }
  if (words.size() != 3) fail(words[0], "Syntax Error", "'{}' takes a name and a number");
  const auto amount = polyrun::parse_integer(text_at(words[2]));
  if (!amount) fail(words[2], "Syntax Error", "'{}' is no whole number");
  return {words[0], words[1], *amount};
}

std::vector<Command> parse(const SourcePtr& source) {
  std::vector<Command> program;
  const std::uint32_t first_line = source->code_begin() > 0 ? 2 : 1;
  for (std::uint32_t line = first_line; line <= source->line_count(); ++line) {
    const std::vector<Location> words = split(source, source->line_span(line));
    if (!words.empty()) program.push_back(parse_command(words));
  }
  return program;
}

std::int64_t count_of(const Location& counter, const polyrun::Variables& variables) {
  const polyrun::Value* value = variables.find(text_at(counter));
  if (!value) return 0;
  const auto count = polyrun::parse_integer(polyrun::scalar_text(*value));
  if (!count) fail(counter, "Count Error", "'{}' holds no whole number");
  return *count;
}

/// Returns whether to start again.
bool execute(const Command& command, polyrun::Runtime& runtime) {
  std::int64_t count = count_of(command.counter, runtime.variables);
  if (text_at(command.word) == "until") return count < command.amount;
  if (text_at(command.word) == "show") {
    runtime.output.write(std::to_string(count) + '\n');
    return false;
  }
  if (__builtin_add_overflow(count, command.amount, &count)) {
    fail(command.counter, "Count Error", "'{}' would not fit in 64 bits");
  }
  runtime.variables.set(text_at(command.counter), count);
  return false;
}

class Session final : public polyrun::Session {
 public:
  void run(const SourcePtr& source, polyrun::Runtime& runtime) override {
    const std::vector<Command> program = parse(source);
    for (std::size_t next = 0; next < program.size();) {
      const Command& command = program[next];
      try {
        runtime.budget.step();
        next = execute(command, runtime) ? 0 : next + 1;
      } catch (polyrun::Stop& stop) {
        stop.locate(command.word);
        throw;
      }
    }
  }
};

class Frontend final : public polyrun::Frontend {
 public:
  const polyrun::FrontendInfo& info() const override { return info_; }
  std::unique_ptr<polyrun::Session> open_session() const override {
    return std::make_unique<Session>();
  }

 private:
  polyrun::FrontendInfo info_{.id = "tally", .title = "tally", .extensions = {".tally"}};
};

}  // namespace

std::shared_ptr<const polyrun::Frontend> make_frontend() {
  return std::make_shared<Frontend>();
}

}  // namespace tally
