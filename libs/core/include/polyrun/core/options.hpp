// Everything that changes how a program is read or run, with the defaults.
#pragma once

#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace polyrun {

/// The human language of messages.
enum class Locale : std::uint8_t { English, Turkish };

enum class JitMode : std::uint8_t { Auto, On, Off };

struct Limits {
  /// Active calls, execs and walked lists.
  std::uint64_t max_depth = 100'000;
  /// Live bytes of the program's values and stacks.
  std::uint64_t max_memory = std::uint64_t{2} << 30;
  /// Loop passes, jumps back and calls.
  std::optional<std::uint64_t> max_steps = {};
  /// Bytes of output.
  std::optional<std::uint64_t> max_output = {};
  /// Wall-clock time, waiting for input included.
  std::optional<std::chrono::duration<double>> timeout = {};

  /// A source with all its imports expanded.
  static constexpr std::uint64_t max_source_bytes = std::uint64_t{256} << 20;
  /// Blocks or parentheses inside one another.
  static constexpr std::uint32_t max_nesting = 10'000;
  static constexpr std::uint32_t max_import_nesting = 200;
};

struct Options {
  Limits limits = {};
  /// Behave as the language's original interpreter, where the two differ.
  bool compat = false;
  /// Unset, each language uses its own.
  std::optional<Locale> messages = {};
  bool warnings = true;
  /// The encoding of every source file; empty to detect it.
  std::string encoding = {};
  /// False: no file but the program is opened.
  bool imports = true;
  JitMode jit = JitMode::Auto;
  /// False: compile without analysis. Results are the same, which is what the tests use it for.
  bool optimise = true;
  /// Write the bytecode to the output instead of running it.
  bool dump_bytecode = false;
  /// Values for the options that frontends declare in FrontendInfo::settings, by name.
  std::map<std::string, std::string, std::less<>> settings = {};
  /// Write the optimised SSA form to the output instead of running.
  bool dump_ir = false;
};

}  // namespace polyrun
