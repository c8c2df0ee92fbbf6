// Replays each input in regressions/<language id>/, in every kind of build.
#include <gtest/gtest.h>

#include <filesystem>

#include "fuzz/exercise.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/files.hpp"

namespace polyrun::test {
namespace {

TEST(FuzzRegressions, StayFixed) {
  namespace fs = std::filesystem;
  int replayed = 0;
  for (const auto& folder : fs::directory_iterator(POLYRUN_SOURCE_DIR "/tests/fuzz/regressions")) {
    const std::string language = folder.path().filename();
    ASSERT_FALSE(builtin_languages().named(language).empty()) << language;
    for (const auto& input : fs::directory_iterator(folder)) {
      EXPECT_EQ(exercise(language, read_file(input.path())), std::nullopt) << input.path();
      ++replayed;
    }
  }
  EXPECT_GT(replayed, 0);
}

}  // namespace
}  // namespace polyrun::test
