#include "debug/recording.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "polyrun/core/os.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun::tooling::debug {
namespace {

/// How many bytes at the end of `text` begin a UTF-8 character that has not ended.
std::size_t unfinished_tail(std::string_view text) {
  for (std::size_t size = 1; size <= std::min<std::size_t>(3, text.size()); ++size) {
    const auto byte = static_cast<unsigned char>(text[text.size() - size]);
    if (byte < 0x80) return 0;
    const std::size_t whole = byte >= 0xF0 ? 4 : byte >= 0xE0 ? 3 : 2;
    if (byte >= 0xC0) return size < whole ? size : 0;
  }
  return 0;
}

Result run_with(Host host, const Registry& registry, const Invocation& invocation) {
  Options options = invocation.options;
  options.limits.timeout.reset();
  // Every step calls out, so native code would only add the time that it takes to make.
  options.jit = JitMode::Off;
  Context context(std::move(options), std::move(host), registry);
  for (const Member& variable : invocation.variables) context.set(variable.name, variable.value);
  return context.run({{invocation.path, invocation.language}},
                     {.keep_variables = false, .print_result = true});
}

}  // namespace

/// One pass's way to the recording's input and output.
class Recording::Streams final : public Reader, public Writer {
 public:
  explicit Streams(Recording& recording) : recording_(recording) {}

  std::size_t read(std::span<char> buffer, const Budget& /*budget*/) override {
    while (read_ == recording_.input_.size() && !recording_.is_input_closed_) {
      recording_.listeners_.input_wanted();
    }
    const std::size_t count = recording_.input_.copy(buffer.data(), buffer.size(), read_);
    read_ += count;
    return count;
  }

  void write(std::string_view bytes, const Budget& /*budget*/) override {
    const std::uint64_t written = recording_.printed_in_pass_ += bytes.size();
    if (written <= recording_.bytes_printed_) return;
    const auto fresh = static_cast<std::size_t>(written - recording_.bytes_printed_);
    recording_.print(bytes.substr(bytes.size() - fresh));
  }

 private:
  Recording& recording_;
  std::size_t read_ = 0;
};

Recording::Recording(const Registry& registry, Invocation invocation, Listeners listeners)
    : registry_(registry), invocation_(std::move(invocation)), listeners_(std::move(listeners)) {}

Result Recording::play(Cursor& cursor) {
  // A loop can give the same warning again, so each is counted.
  std::multiset<std::string> warnings;
  const auto on_diagnostic = [&](const Diagnostic& diagnostic) {
    // A warning that the final error took the place of would come up in a shorter pass.
    if (diagnostic.severity != Severity::Warning || has_reached_end_) return;
    const std::string text = *warnings.insert(render(diagnostic, registry_));
    if (warnings.count(text) <= warnings_told_.count(text)) return;
    warnings_told_.insert(text);
    listeners_.warning(diagnostic);
  };
  printed_in_pass_ = 0;
  const auto streams = std::make_shared<Streams>(*this);
  Result result = run_with(
      {.input = streams, .output = streams, .on_diagnostic = on_diagnostic, .probe = &cursor},
      registry_, invocation_);
  has_reached_end_ = has_reached_end_ || !cursor.is_abandoned();
  if (has_reached_end_ && !unfinished_character_.empty()) {
    listeners_.output(std::exchange(unfinished_character_, {}));
  }
  return result;
}

void Recording::print(std::string_view fresh_bytes) {
  bytes_printed_ += fresh_bytes.size();
  std::string text = std::exchange(unfinished_character_, {}).append(fresh_bytes);
  unfinished_character_ = text.substr(text.size() - unfinished_tail(text));
  text.resize(text.size() - unfinished_character_.size());
  if (!text.empty()) listeners_.output(text);
}

Result survey(const Registry& registry, const Invocation& invocation, SourceMap& map) {
  Cursor cursor(map, 1, [](Cursor& first) { first.abandon(); });
  // A frontend that reports no steps is never abandoned, and might loop for ever.
  Invocation harmless = invocation;
  harmless.options.limits.max_steps = 0;
  Result result = run_with({.probe = &cursor}, registry, harmless);
  return cursor.is_abandoned() ? Result() : result;
}

std::vector<std::uint32_t> step_lines_alone(const Registry& registry, const std::string& path,
                                            const Options& options, const SourceTexts& sources) {
  SourceMap map;
  for (const auto& [file, text] : sources) map.pin(file, text);
  // Reading a pipe or a device could wait for ever.
  if (os::kind_of(path) == os::FileKind::Stream) return {};
  survey(registry, {.path = path, .options = options}, map);
  return map.step_lines(path);
}

}  // namespace polyrun::tooling::debug
