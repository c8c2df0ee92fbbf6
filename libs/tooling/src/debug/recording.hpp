// A run that can be played any number of times. It keeps the input that the program was given, and
// counts what the program has printed, so no replay asks for a line or shows one a second time.
#pragma once

#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "debug/cursor.hpp"
#include "polyrun/context.hpp"

namespace polyrun::tooling::debug {

/// What to run, and how.
struct Invocation {
  std::string path;
  /// Empty to go by the extension.
  std::string language;
  Options options;
  std::vector<Member> variables;
};

class Recording {
 public:
  /// Each hears only what no earlier pass has got as far as.
  struct Listeners {
    /// Never splits a character.
    std::function<void(std::string_view text)> output;
    std::function<void(const Diagnostic& warning)> warning;
    /// Returns once input has been added or closed, or else throws.
    std::function<void()> input_wanted;
  };

  Recording(const Registry& registry, Invocation invocation, Listeners listeners);

  /// Runs the program from its start, with no time-out.
  Result play(Cursor& cursor);

  /// How many bytes the latest pass has printed and flushed, whether or not they were news.
  std::uint64_t printed_in_pass() const { return printed_in_pass_; }

  void add_input(std::string_view text) { input_ += text; }
  void close_input() { is_input_closed_ = true; }
  bool is_input_closed() const { return is_input_closed_; }

 private:
  class Streams;

  void print(std::string_view fresh_bytes);

  const Registry& registry_;
  Invocation invocation_;
  Listeners listeners_;
  std::string input_;
  bool is_input_closed_ = false;
  std::uint64_t bytes_printed_ = 0;
  std::uint64_t printed_in_pass_ = 0;
  std::string unfinished_character_;
  std::multiset<std::string> warnings_told_;
  bool has_reached_end_ = false;
};

/// Reads and compiles a program into `map`, and takes no step. Returns why that failed, if it did.
Result survey(const Registry& registry, const Invocation& invocation, SourceMap& map);

/// The lines that would have a step if this file were the program.
std::vector<std::uint32_t> step_lines_alone(const Registry& registry, const std::string& path,
                                            const Options& options, const SourceTexts& sources);

}  // namespace polyrun::tooling::debug
