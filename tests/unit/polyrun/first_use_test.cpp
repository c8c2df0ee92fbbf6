// ICU and AsmJit build tables at their first use. ThreadSanitizer cannot see how those libraries
// hand one to a second thread, so it reports a race unless polyrun orders the two itself.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <thread>

#include "polyrun/context.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

using Check = bool (*)();

/// The flag is relaxed, so the second thread comes later without being ordered after the first.
[[noreturn]] void exit_after_two_threads_check(Check check) {
  std::atomic<bool> first_is_done = false;
  bool first_passed = false;
  std::thread first([&] {
    first_passed = check();
    first_is_done.store(true, std::memory_order_relaxed);
  });
  while (!first_is_done.load(std::memory_order_relaxed)) std::this_thread::yield();
  const bool second_passed = check();
  first.join();
  std::exit(first_passed && second_passed ? EXIT_SUCCESS : EXIT_FAILURE);
}

/// In a new process, where nothing has been used yet.
void expect_on_two_threads(Check check) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(exit_after_two_threads_check(check), testing::ExitedWithCode(EXIT_SUCCESS), "");
}

TEST(FirstUse, OfComposition) {
  expect_on_two_threads([] { return unicode::to_nfc("g\u0306") == "ğ"; });
}

TEST(FirstUse, OfCaseMapping) {
  expect_on_two_threads([] { return unicode::to_upper("ßğ") == "SSĞ"; });
}

TEST(FirstUse, OfCharacterWidths) {
  expect_on_two_threads([] { return unicode::display_width("語g\u0306") == 3; });
}

TEST(FirstUse, OfACodePage) {
  expect_on_two_threads([] { return decode_text("\xF0", "cp1254", "").text == "ğ"; });
}

TEST(FirstUse, OfNativeCode) {
  expect_on_two_threads([] {
    Context context({.jit = JitMode::On});
    return context.eval("tr-lang", "0 :. kpy < 9 iken ++ son de").output == "9";
  });
}

}  // namespace
}  // namespace polyrun
