// A workspace that knows tr-lang, and a scratch folder for the files that programs import.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

#include "polyrun/core/registry.hpp"
#include "polyrun/tr-lang/frontend.hpp"
#include "syntax/loader.hpp"

namespace polyrun::tr_lang {

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

class TrLang : public testing::Test {
 protected:
  TrLang() {
    options.messages = Locale::English;
    registry.add(frontend);
    EXPECT_NE(mkdtemp(folder.data()), nullptr);
  }
  ~TrLang() override { std::filesystem::remove_all(folder); }

  void write(const std::string& name, std::string_view text) const {
    const std::filesystem::path path = folder + '/' + name;
    std::filesystem::create_directories(path.parent_path());
    std::ofstream(path) << text;
  }

  SourcePtr source(std::string text) const {
    return std::make_shared<Source>("main.trl", std::move(text), folder + "/main.trl");
  }

  Program load(std::string text) {
    return load_program(source(std::move(text)), *frontend, workspace);
  }

  /// The text of each word, in the order they run.
  std::string words(std::string text) {
    const Program program = load(std::move(text));
    std::string list;
    for (const Word& word : program.words) {
      if (!list.empty()) list += ' ';
      list += program.sources[word.source]->text(word.span);
    }
    return list;
  }

  Diagnostic load_error(const std::string& text) {
    try {
      load(text);
    } catch (const Error& error) {
      return error.diagnostic();
    }
    ADD_FAILURE() << "loaded: " << text;
    return {.location = {source(""), {}}};
  }

  static std::string_view text_at(const Location& location) {
    return location.source->text(location.span);
  }

  std::string folder = testing::TempDir() + "tr-lang-XXXXXX";
  std::shared_ptr<const Frontend> frontend = make_frontend();
  Registry registry;
  Options options;
  std::vector<Diagnostic> reported;
  Workspace workspace{registry, options, [this](const Diagnostic& it) { reported.push_back(it); }};
};

}  // namespace polyrun::tr_lang
