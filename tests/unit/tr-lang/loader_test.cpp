#include <optional>

#include "fixture.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun::tr_lang {
namespace {

class Loading : public TrLang {
 protected:
  std::optional<StopCause> refusal(const std::string& text) {
    try {
      load(text);
    } catch (const Stop& stop) {
      return stop.cause();
    }
    return std::nullopt;
  }

  /// Files 1 to `length`, each of which imports the one before it `times` times.
  void write_chain(int length, std::size_t times) {
    write("0.trl", "1 at");
    for (int i = 1; i <= length; ++i) {
      write(std::to_string(i) + ".trl", repeated("yükle '" + std::to_string(i - 1) + "'* ", times));
    }
  }
};

class OtherLanguage final : public Frontend {
 public:
  const FrontendInfo& info() const override { return info_; }
  std::unique_ptr<Session> open_session() const override { return nullptr; }

 private:
  FrontendInfo info_{.id = "other", .extensions = {".other"}};
};

TEST_F(Loading, CopiesFilesIntoPlace) {
  write("a.trl", "1 + 2");
  EXPECT_EQ(words("3 * yükle 'a'* 4 yükle 'a.trl'*"), "3 * 1 2 + 4 1 2 +");
  const Program program = load("yükle 'a' -> m");
  EXPECT_EQ(program.words.front().kind, WordKind::Block);
  EXPECT_EQ(program.words.back().kind, WordKind::EndBlock);
  EXPECT_EQ(program.names[program.words.back().operand], "m");
}

TEST_F(Loading, FindsFilesFromTheImporter) {
  write("alt/giriş.trl", "yükle '../düz'* yükle 'iç.txt'*");
  write("alt/iç.txt", "2");
  write("düz", "1");
  write("düz.trl", "0");
  EXPECT_EQ(words("yükle 'alt'* yükle 'du\u0308z'*"), "1 2 1");
}

TEST_F(Loading, ReadsAChainOfMembers) {
  const Program program = load("yükle (a:b:f) yükle (a:*)");
  std::vector<WordKind> kinds;
  for (const Word& word : program.words) kinds.push_back(word.kind);
  using enum WordKind;
  EXPECT_EQ(kinds, (std::vector{Name, Member, Use, Name, UseAll}));
}

TEST_F(Loading, LeavesOtherLanguagesToTheirFrontends) {
  registry.add(std::make_shared<OtherLanguage>());
  write("a.other", "((( not tr-lang");
  const Program program = load("yükle 'a.other' -> m yükle 'a.other'*");
  ASSERT_EQ(program.words.size(), 4);
  EXPECT_EQ(program.words[1].kind, WordKind::Bind);
  EXPECT_EQ(program.words[3].kind, WordKind::UseAll);
  EXPECT_EQ(program.foreign.at(program.words[2].operand).frontend->info().id, "other");
}

TEST_F(Loading, AllowsVerOnlyWhereTheImportIsInAFunction) {
  write("a.trl", "1 ver");
  EXPECT_EQ(words("işlev f yükle 'a'* son"), "işlev 1 ver son");
  EXPECT_EQ(text_at(load_error("işlev f yükle 'a'* son yükle 'a'*").location), "ver");
}

TEST_F(Loading, NamesWhatIsWrongWithAFile) {
  write("main.trl", "");
  write("a.trl", "yükle './b'*");
  write("b.trl", "yükle 'main'*");
  write("binary.trl", std::string("\x7f\x01\0\0\0\x02\0\0\0", 9));
  write("empty/other.trl", "");
  for (const auto& [text, says] : std::initializer_list<std::pair<std::string, const char*>>{
           {"yükle 'a'*", "main.trl -> "},
           {"yükle 'yok'*", "cannot find the file `yok`"},
           {"yükle ''*", "cannot find"},
           {"yükle 'empty'*", "cannot find"},
           {"yükle 'binary'*", "cannot import `binary`"},
           {std::string("yükle 'a.trl") + '\0' + "x'*", "cannot find"},
       }) {
    const Diagnostic error = load_error(text);
    EXPECT_EQ(error.name, "DosyaHatası");
    EXPECT_NE(error.message.find(says), std::string::npos) << error.message;
  }
  options.imports = false;
  EXPECT_NE(load_error("yükle 'a'*").message.find("--no-imports"), std::string::npos);
  EXPECT_EQ(words("yükle (m:f)"), "m :f");
}

TEST_F(Loading, RefusesAnImportBombWithoutExpandingIt) {
  write_chain(100, 4);
  EXPECT_EQ(refusal("yükle '100'*"), StopCause::SourceSize);
}

TEST_F(Loading, LimitsTheNestingOfImports) {
  write_chain(200, 1);
  EXPECT_EQ(refusal("yükle '199'*"), std::nullopt);
  EXPECT_EQ(refusal("yükle '200'*"), StopCause::ImportNesting);
  EXPECT_EQ(refusal("yükle '150'* yükle '200'*"), StopCause::ImportNesting);
}

TEST_F(Loading, CountsNestingAcrossFiles) {
  write("a.trl", repeated("blok b ", Limits::max_nesting) + repeated("son ", Limits::max_nesting));
  EXPECT_EQ(refusal("yükle 'a'*"), std::nullopt);
  EXPECT_EQ(refusal("yükle 'a' -> m"), StopCause::Nesting);
}

}  // namespace
}  // namespace polyrun::tr_lang
