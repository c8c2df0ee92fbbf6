#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <future>
#include <set>
#include <system_error>
#include <thread>

#include "conformance/junit.hpp"
#include "conformance/test_case.hpp"
#include "messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/tooling/conformance.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {
namespace {

void add_cases_under(const std::string& folder, const Registry& registry, Reporter& reporter,
                     std::set<std::string>& cases) {
  const auto [files, faults] = walk_folder(folder);
  for (const Error& fault : faults) reporter.report(fault);
  std::set<std::string> claimed;
  for (const std::string& file : files) {
    if (registry.for_path(file).empty()) continue;
    std::string expectation = stem_of(file) + ".out";
    if (!std::binary_search(files.begin(), files.end(), expectation)) continue;
    cases.insert(file);
    claimed.insert(std::move(expectation));
  }
  // A slip in a name would otherwise drop a case without a word.
  for (const std::string& file : files) {
    if (file.ends_with(".out") && !claimed.contains(file)) {
      reporter.note(fill(messages::orphan_expectation, {escaped(file)}));
    }
  }
}

std::set<std::string> find_cases(const TestPlan& plan, const Registry& registry,
                                 Reporter& reporter) {
  std::set<std::string> cases;
  for (const std::string& path : plan.paths) {
    if (is_folder(path)) {
      add_cases_under(path, registry, reporter, cases);
    } else if (::access(path.c_str(), R_OK) == 0) {
      cases.insert(path);
    } else {
      throw unreadable_file(path, std::generic_category().message(errno), Locale::English);
    }
  }
  return cases;
}

std::vector<std::string> choose_cases(const std::set<std::string>& cases, const TestPlan& plan) {
  std::vector<std::string> chosen;
  std::size_t matches = 0;
  for (const std::string& path : cases) {
    if (path.find(plan.filter) == std::string::npos) continue;
    if (matches++ % plan.shard_count + 1 == plan.shard) chosen.push_back(path);
  }
  return chosen;
}

void show_result(const CaseResult& result, Reporter& reporter) {
  if (result.outcome == CaseResult::Outcome::Updated) {
    reporter.print(fill(messages::updated_case, {escaped(result.path)}));
  } else if (result.outcome == CaseResult::Outcome::Failed) {
    reporter.print(fill(messages::failed_case, {escaped(result.path), result.reason}));
    reporter.print(result.details + "\n");
  }
}

/// Results are shown as they come, but in the order of the cases, so that two runs read the same.
std::vector<CaseResult> run_cases(const std::vector<std::string>& cases, const TestPlan& plan,
                                  const Registry& registry, Reporter& reporter) {
  // Each job holds several descriptors, of which a process usually has 1,024.
  constexpr std::size_t most_jobs = 100;
  const std::size_t wanted = plan.jobs != 0 ? plan.jobs : std::thread::hardware_concurrency();
  const std::size_t jobs = std::min(std::clamp<std::size_t>(wanted, 1, most_jobs), cases.size());

  std::vector<std::promise<CaseResult>> promises(cases.size());
  std::atomic<std::size_t> next = 0;
  std::vector<std::jthread> workers;
  while (workers.size() < jobs) {
    workers.emplace_back([&](const std::stop_token& stop) {
      for (std::size_t index = next++; index < cases.size() && !stop.stop_requested();
           index = next++) {
        promises[index].set_value(run_case(cases[index], plan, registry));
      }
    });
  }
  std::vector<CaseResult> results;
  for (std::promise<CaseResult>& promise : promises) {
    show_result(results.emplace_back(promise.get_future().get()), reporter);
  }
  return results;
}

}  // namespace

Verdict run_tests(const TestPlan& plan, const Environment& environment) {
  Reporter reporter(environment);
  std::vector<CaseResult> results;
  try {
    const std::set<std::string> cases = find_cases(plan, environment.registry, reporter);
    results = run_cases(choose_cases(cases, plan), plan, environment.registry, reporter);
    if (results.empty()) {
      reporter.note(cases.empty()
                        ? std::string(messages::no_cases)
                        : fill(messages::no_cases_chosen, {std::to_string(cases.size())}));
    }
    if (!plan.junit_path.empty()) write_file(plan.junit_path, junit_report(results));
  } catch (...) {
    reporter.report_current_exception();
  }
  const auto failed = static_cast<std::size_t>(std::count_if(
      results.begin(), results.end(),
      [](const CaseResult& result) { return result.outcome == CaseResult::Outcome::Failed; }));
  if (failed > 0 || results.empty()) reporter.worsen(Verdict::FoundProblems);
  reporter.print(
      fill(messages::tally, {std::to_string(results.size() - failed), std::to_string(failed)}));
  return reporter.verdict();
}

}  // namespace polyrun::tooling
