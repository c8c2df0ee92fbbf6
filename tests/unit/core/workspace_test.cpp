#include "polyrun/core/workspace.hpp"

#include <gtest/gtest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "helpers.hpp"
#include "polyrun/core/registry.hpp"

namespace polyrun {
namespace {

using testing_core::NamedFrontend;

class WorkspaceTest : public ::testing::Test {
 protected:
  WorkspaceTest() {
    EXPECT_NE(::mkdtemp(folder.data()), nullptr);
    registry.add(std::make_shared<NamedFrontend>(FrontendInfo{.id = "old",
                                                              .aliases = {"both"},
                                                              .extensions = {".x", ".old"},
                                                              .folder_entry = "main.old",
                                                              .legacy_encoding = "windows-1254",
                                                              .locale = Locale::Turkish}));
    registry.add(std::make_shared<NamedFrontend>(
        FrontendInfo{.id = "new", .aliases = {"both"}, .extensions = {".x"}, .wins_ties = true}));
  }
  ~WorkspaceTest() override { std::filesystem::remove_all(folder); }

  std::string file(const std::string& name, std::string_view bytes) const {
    std::ofstream(folder + '/' + name, std::ios::binary) << bytes;
    return folder + '/' + name;
  }

  std::string_view language_of(const std::string& name, std::string text,
                               std::string_view language = {}) {
    return workspace.adopt(name, std::move(text), language).frontend->info().id;
  }

  /// The message, with `~` for the folder.
  template <typename Action>
  std::string refusal(Action action) const {
    try {
      action();
    } catch (const Error& error) {
      EXPECT_EQ(error.status(), Status::BadUsage);
      std::string message = error.what();
      const std::size_t at = message.find(folder);
      return at == std::string::npos ? message : message.replace(at, folder.size(), "~");
    }
    return "<accepted>";
  }

  const Frontend& old() const { return *registry.frontends().front(); }

  std::string folder = ::testing::TempDir() + "polyrun-XXXXXX";
  Registry registry;
  Options options;
  std::vector<Diagnostic> reported;
  Workspace workspace{registry, options, [this](const Diagnostic& d) { reported.push_back(d); }};
};

TEST_F(WorkspaceTest, FindsTheLanguageByNameThenExtensionThenContent) {
  EXPECT_EQ(language_of("a.OLD", "new"), "old");
  EXPECT_EQ(language_of("a.old", "old", "NEW"), "new");
  EXPECT_EQ(language_of("a.x", "old new"), "old");
  EXPECT_EQ(language_of("a", "new old", "both"), "new");
  EXPECT_EQ(language_of("a.x", "neither"), "new");
  EXPECT_THROW(registry.add(std::make_shared<NamedFrontend>(FrontendInfo{.id = "Old"})),
               std::invalid_argument);
}

TEST_F(WorkspaceTest, ListsTheLanguagesWhenItCannotPlaceAFile) {
  EXPECT_EQ(refusal([&] { language_of("a.old/b", ""); }),
            "the name 'a.old/b' does not tell its language; choose one with --lang: "
            "old (.x, .old), new (.x)");
  EXPECT_EQ(refusal([&] { language_of("a.x", "", "cobol"); }),
            "there is no language 'cobol'; --lang takes old, new");
}

TEST_F(WorkspaceTest, SaysWhyAFileCannotBeRead) {
  EXPECT_EQ(refusal([&] { workspace.open(folder + "/gone"); }),
            "cannot read '~/gone': No such file or directory");
  EXPECT_EQ(refusal([&] { workspace.load(folder + "/gone", old()); }),
            "'~/gone' okunamıyor: böyle bir dosya yok");
  EXPECT_EQ(refusal([&] { workspace.open(file("a.x", "\uFEFFa\nğ\xFF!")); }),
            "'~/a.x' has bytes that are not UTF-8, at line 2, column 2");
  EXPECT_EQ(refusal([&] { workspace.open(folder); }),
            "cannot read '~': it is a directory, and has no main.old");
  file("main.old", "entry");
  EXPECT_EQ(workspace.open(folder).source->text(), "entry");
}

TEST_F(WorkspaceTest, NeverWaitsForEverOnAPipe) {
  const std::string pipe = folder + "/pipe.x";
  ASSERT_EQ(::mkfifo(pipe.c_str(), 0600), 0);
  options.messages = Locale::English;
  EXPECT_EQ(refusal([&] { workspace.load(pipe, old()); }),
            "cannot read '~/pipe.x': it is a pipe or a device, not a file");
}

TEST_F(WorkspaceTest, RefusesAnOversizedFileUnread) {
  const std::string path = file("big.x", "");
  ASSERT_EQ(::truncate(path.c_str(), Limits::max_source_bytes + 1), 0);
  EXPECT_EQ(testing_core::stop_of([&] { workspace.open(path); }), StopCause::SourceSize);
}

TEST_F(WorkspaceTest, WarnsOnceOfAGuessedEncoding) {
  const std::string path = file("a.old", "do\xF0ru");
  EXPECT_EQ(workspace.open(path).source->text(), "doğru");
  workspace.load(path, old());
  ASSERT_EQ(reported.size(), 1U);
  EXPECT_EQ(reported[0].location.span, (Span{2, 4}));
  EXPECT_EQ(reported[0].language, "old");
  EXPECT_EQ(workspace.error_count(), 0U);

  options.warnings = false;
  workspace.open(file("b.old", "\xF0."));
  EXPECT_EQ(reported.size(), 1U);
}

TEST_F(WorkspaceTest, AnOverlayHidesItsFileUnderEverySpelling) {
  options.encoding = "windows-1252";
  workspace.overlay(file("a.x", "saved"), "ğ\r\n");
  workspace.overlay(folder + "/unsaved.x", "draft");
  EXPECT_EQ(workspace.load(folder + "/./a.x", old())->text(), "ğ\n");
  EXPECT_EQ(workspace.open(folder + "/unsaved.x").source->text(), "draft");
}

}  // namespace
}  // namespace polyrun
