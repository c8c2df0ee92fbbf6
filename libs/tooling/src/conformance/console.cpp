#include "conformance/console.hpp"

#include <utility>

#include "conformance/messages.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {

void TestConsole::show_program(Results results) {
  if (!plan_.cases_folder.empty()) {
    print(fill("{}: {}/{}\n", {escaped(results.front().test->program),
                               std::to_string(results.size() - count_failures(results)),
                               std::to_string(results.size())}));
  }
  bool has_shown_failure = false;
  for (const CaseResult& result : results) {
    const std::string title = result.test->title();
    if (result.outcome == CaseResult::Outcome::Updated) {
      print(test_messages::updated_case(tally_locale_, {title}));
    } else if (result.has_failed() && !std::exchange(has_shown_failure, true)) {
      print(test_messages::failed_case(tally_locale_, {title, result.reason}) + result.details +
            "\n");
    }
  }
}

void TestConsole::show_progress(std::size_t done, std::size_t failed) {
  if (!plan_.show_progress) return;
  std::string line = test_messages::progress(
      suite_.locale,
      {std::to_string(done), std::to_string(suite_.cases.size()), std::to_string(failed)});
  // The counts only grow, so each line covers the one before.
  if (line != progress_) reporter_.note("\r" + line);
  progress_ = std::move(line);
}

void TestConsole::erase_progress() {
  if (progress_.empty()) return;
  reporter_.note("\r" + std::string(unicode::display_width(progress_), ' ') + "\r");
  progress_.clear();
}

void TestConsole::show_tally(Results results) {
  if (suite_.skipped > 0) {
    print(test_messages::skipped(tally_locale_, {std::to_string(suite_.skipped)}));
  }
  const std::size_t failed = count_failures(results);
  print(test_messages::tally(tally_locale_,
                             {std::to_string(results.size() - failed), std::to_string(failed)}));
}

void TestConsole::print(std::string_view text) {
  erase_progress();
  reporter_.print(text);
}

}  // namespace polyrun::tooling
