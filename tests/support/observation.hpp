// Everything that can be seen of one run, in a form that two runs can be compared in. The property
// tests and the fuzz targets both rest on it.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/context.hpp"
#include "support/verdict.hpp"

namespace polyrun::test {

/// What every observed program finds on its standard input.
inline constexpr std::string_view observed_input = "7\n12\n0\n200\n3\n41\n5\n9\n";

struct Observation {
  Status status = Status::Success;
  std::string output;
  std::vector<Diagnostic> diagnostics;
  /// `name = value`, in order of assignment.
  std::vector<std::string> variables;

  /// True if the run met the time-out or the memory limit. Where that happens may differ between
  /// two correct runs: one may be faster, or free a value sooner.
  bool is_inconclusive() const;
  /// Keeps only the name of the error, for comparing programs whose text differs.
  void forget_places();
};

Observation observe(std::string_view language, const std::string& bytes, const Options& options,
                    RunMode mode = {});

/// The same for several programs in one context, up to the first that fails.
Observation observe_entries(std::string_view language, const std::vector<std::string>& entries,
                            const Options& options, RunMode mode);

/// A value with its kinds showing, cut short if it is vast.
std::string describe(const Value& value);
std::string describe(const Diagnostic& diagnostic);

/// The first thing that differs, in words; nothing if all is alike.
std::optional<std::string> difference(const Observation& expected, const Observation& actual);

struct Tier {
  std::string_view name;
  bool optimise;
  JitMode jit;
  bool keep_variables;
};

inline constexpr auto all_tiers = std::to_array<Tier>({
    {"unoptimised, JIT on", false, JitMode::On, true},
    {"optimised, JIT off", true, JitMode::Off, true},
    {"optimised, JIT on", true, JitMode::On, true},
    {"optimised, JIT auto", true, JitMode::Auto, true},
    {"optimised, JIT off, variables dropped", true, JitMode::Off, false},
    {"optimised, JIT on, variables dropped", true, JitMode::On, false},
    {"optimised, JIT auto, variables dropped", true, JitMode::Auto, false},
});

/// Says how a run in one of `tiers` differs from the unoptimised interpreter's.
Verdict difference_between_tiers(std::string_view language, const std::string& bytes,
                                 Options options, std::span<const Tier> tiers = all_tiers);

/// The program in its language's style; nothing if it is malformed.
std::optional<std::string> formatted(std::string_view language, std::string bytes);

/// Says how formatting fails to be stable or to keep the program's output.
Verdict harm_from_formatting(std::string_view language, const std::string& bytes,
                             const Options& options);

}  // namespace polyrun::test
