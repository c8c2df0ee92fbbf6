// The subcommands that only the native program has: they start processes or edit lines.
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr Sentence native_only{"'{}' needs the native polyrun; the npm package does not have it",
                               "'{}' için yerel derlenmiş polyrun gerekir; npm paketinde yoktur"};

}  // namespace

int repl_command(Arguments /*arguments*/) {
  throw UsageError(native_only, {"repl"});
}

int test_command(Arguments /*arguments*/) {
  throw UsageError(native_only, {"test"});
}

}  // namespace polyrun::cli
