// run_tests: finds the cases, runs them on several threads, and writes the reports.
#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <utility>

#include "conformance/console.hpp"
#include "conformance/csv.hpp"
#include "conformance/junit.hpp"
#include "conformance/messages.hpp"
#include "conformance/suite.hpp"
#include "conformance/supervision.hpp"
#include "conformance/update.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/tooling/conformance.hpp"
#include "polyrun/tooling/option.hpp"
#include "reporter.hpp"

namespace polyrun::tooling {
namespace {

/// Runs cases on threads of its own, in order, from the moment it is made.
class CasePool {
 public:
  CasePool(const std::vector<TestCase>& cases, const TestPlan& plan) : promises_(cases.size()) {
    const std::size_t wanted = plan.jobs != 0 ? plan.jobs : std::thread::hardware_concurrency();
    const std::size_t jobs =
        std::min(std::clamp<std::size_t>(wanted, 1, most_processes), cases.size());
    while (workers_.size() < jobs) {
      workers_.emplace_back([this, &cases, &plan](const std::stop_token& stop) {
        for (std::size_t index = next_++; index < cases.size() && !stop.stop_requested();
             index = next_++) {
          CaseResult result = run_case(cases[index], plan);
          failed_ += result.has_failed() ? 1 : 0;
          ++done_;
          promises_[index].set_value(std::move(result));
        }
      });
    }
  }

  /// Waits for one case, and keeps the progress up to date meanwhile.
  CaseResult take(std::size_t index, TestConsole& console) {
    constexpr std::chrono::milliseconds refresh_period{100};
    std::future<CaseResult> result = promises_[index].get_future();
    do {
      console.show_progress(done_, failed_);
    } while (result.wait_for(refresh_period) != std::future_status::ready);
    return result.get();
  }

 private:
  std::vector<std::promise<CaseResult>> promises_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> done_ = 0;
  std::atomic<std::size_t> failed_ = 0;
  /// Last, so that the threads end before what they use does.
  std::vector<std::jthread> workers_;
};

/// Results are shown as they come, but in the order of the cases, so that two runs read the same.
std::vector<CaseResult> run_suite(const Suite& suite, const TestPlan& plan, TestConsole& console) {
  const std::vector<TestCase>& cases = suite.cases;
  const ProcessSupervision supervision;
  CasePool pool(cases, plan);
  std::vector<CaseResult> results;
  std::size_t shown = 0;
  while (results.size() < cases.size()) {
    results.push_back(pool.take(results.size(), console));
    const std::size_t next = results.size();
    const bool ends_program = next == cases.size() || cases[next].program != cases[shown].program;
    if (ends_program && !plan.update) {
      console.show_program(Results(results).subspan(shown));
      shown = next;
    }
  }
  if (plan.update) {
    update_expectations(results, suite.others, plan);
    for (const Results program : by_program(results)) console.show_program(program);
  }
  console.erase_progress();
  return results;
}

/// A forgotten value would turn `--csv a.trl b.trl` into an order to overwrite a program.
void check_report_paths(const TestPlan& plan, const Registry& registry) {
  for (const auto& [option, path] :
       {std::pair("--junit", plan.junit_path), std::pair("--csv", plan.csv_path)}) {
    if (!registry.for_path(path).empty() && is_present(path)) {
      throw UsageError(test_messages::report_over_program, {option, excerpt(path)});
    }
  }
}

}  // namespace

Verdict run_tests(const TestPlan& plan, const Environment& environment) {
  check_report_paths(plan, environment.registry);
  Reporter reporter(environment);
  const Suite suite = find_suite(plan, environment);
  // Better now than after a long run.
  for (const std::string& path : {plan.junit_path, plan.csv_path}) {
    if (!path.empty()) prepare_output(path, suite.locale);
  }
  for (const Error& fault : suite.faults) reporter.report(fault);
  if (!suite.notes.empty()) reporter.note(suite.notes);

  TestConsole console(suite, plan, reporter,
                      environment.options.messages.value_or(Locale::English));
  const std::vector<CaseResult> results = run_suite(suite, plan, console);
  if (suite.is_empty || count_failures(results) > 0) reporter.worsen(Verdict::FoundProblems);

  const auto save = [&](const std::string& path, const std::string& report) {
    try {
      write_file(path, report, {.locale = suite.locale});
    } catch (...) {
      reporter.report_current_exception();
    }
  };
  if (!plan.junit_path.empty()) save(plan.junit_path, junit_report(results, suite.faults));
  if (!plan.csv_path.empty()) save(plan.csv_path, csv_report(results));
  console.show_tally(results);
  return reporter.verdict();
}

}  // namespace polyrun::tooling
