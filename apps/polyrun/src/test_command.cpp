// `polyrun test`: runs a conformance suite through this same program.
#include <unistd.h>

#include <array>
#include <climits>

#include "option_values.hpp"
#include "polyrun/tooling/conformance.hpp"
#include "tool_command.hpp"

namespace polyrun::cli {
namespace {

constexpr std::string_view test_help = R"(Usage: polyrun test [OPTION]... PATH...

Runs each program NAME.ext that has a file NAME.out beside it, in its own folder, and compares.
A PATH is such a program, or a folder to search. Exits with 1 if a case fails or none is found.

  NAME.out    what it must print
  NAME.in     its input (default: none)
  NAME.err    what it must print on standard error (default: anything)
  NAME.exit   its exit status (default: 0)
  NAME.args   arguments to put before its name, one a line
)";

std::string own_executable() {
  std::array<char, PATH_MAX> path{};
  if (::readlink("/proc/self/exe", path.data(), path.size() - 1) <= 0) {
    throw UsageError("cannot find polyrun's own file, since /proc is not mounted");
  }
  return path.data();
}

unsigned parse_positive(std::string_view text) {
  const std::uint64_t count = parse_count(text);
  if (count == 0 || count > UINT_MAX) throw BadValue("a whole number from 1");
  return static_cast<unsigned>(count);
}

void parse_shard(std::string_view text, tooling::TestPlan& plan) {
  try {
    const std::size_t slash = text.find('/');
    plan.shard = parse_positive(text.substr(0, slash));
    plan.shard_count = parse_positive(text.substr(slash + 1));
    if (slash != std::string_view::npos && plan.shard <= plan.shard_count) return;
  } catch (const BadValue&) {
    // What is expected of the whole value says more than what is expected of a part.
  }
  throw BadValue("I/N with I from 1 to N, such as 2/4");
}

void add_plan_options(CommandLine& line, tooling::TestPlan& plan) {
  line.option("jobs,j", "N", "cases to run at once (default: one a processor)",
              [&plan](const std::string& text) { plan.jobs = parse_positive(text); });
  line.option("filter", "TEXT", "only the cases whose path contains TEXT",
              [&plan](const std::string& text) { plan.filter = text; });
  line.option("shard", "I/N", "only part I of N, counted from 1",
              [&plan](const std::string& text) { parse_shard(text, plan); });
  line.option("junit", "FILE", "also write the results as JUnit XML",
              [&plan](const std::string& path) {
                if (path.empty()) throw BadValue("a file's name");
                plan.junit_path = path;
              });
  line.flag("update", "make the expectations say what happened", plan.update);
  line.option("timeout", "SECONDS", "the time a case may take (default 20)",
              [&plan](const std::string& text) { plan.timeout = parse_seconds(text); });
}

/// Options of a plain run, which are handed on to each case ahead of its own.
class CaseOptions {
 public:
  explicit CaseOptions(CommandLine& line) {
    line.section("Passed to every case");
    relay(line, "jit", "auto|on|off", "compile hot code, all code or none to machine code");
    line.flag("no-optimise", "skip the compiler's analyses", no_optimise_);
    line.flag("compat", "behave as the original interpreters do", compat_);
    relay(line, "max-steps", "N", "loop passes, jumps back and calls");
    relay(line, "max-memory", "SIZE", "memory for the program's values, as in 64M");
  }

  /// A bad value is refused here, once, rather than by every case.
  std::vector<std::string> command() const {
    SharedOptions unused;
    CommandLine run;
    add_engine_options(run, unused);
    add_limit_options(run, unused);
    run.parse(relayed_);

    std::vector<std::string> command{own_executable()};
    command.insert(command.end(), relayed_.begin(), relayed_.end());
    if (no_optimise_) command.emplace_back("--no-optimise");
    if (compat_) command.emplace_back("--compat");
    return command;
  }

 private:
  void relay(CommandLine& line, const std::string& name, const char* value_name, const char* help) {
    line.option(name, value_name, help, [this, name](const std::string& value) {
      relayed_.insert(relayed_.end(), {"--" + name, value});
    });
  }

  std::vector<std::string> relayed_;
  bool no_optimise_ = false;
  bool compat_ = false;
};

}  // namespace

int test_command(Arguments arguments) {
  ToolCommand command(test_help, ToolCommand::Operands::Paths);
  tooling::TestPlan plan;
  add_plan_options(command.line(), plan);
  CaseOptions case_options(command.line());
  return command.run(arguments, [&](const auto& paths, const tooling::Environment& environment) {
    plan.paths = paths;
    plan.command = case_options.command();
    return tooling::run_tests(plan, environment);
  });
}

}  // namespace polyrun::cli
