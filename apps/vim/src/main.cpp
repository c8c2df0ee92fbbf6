// A step of the build: writes Vim's runtime files for the languages that editor.json files
// describe.
#include <exception>
#include <iostream>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "editor_language.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/files.hpp"
#include "vim_scripts.hpp"

namespace polyrun::vim {
namespace {

std::vector<EditorLanguage> read_languages(std::span<char*> paths) {
  const Registry registry = builtin_languages();
  std::vector<EditorLanguage> languages;
  for (const std::string path : paths) {
    try {
      languages.push_back(describe_language(read_file(path), registry));
    } catch (const std::exception& error) {
      throw std::runtime_error(path + ": " + error.what());
    }
  }
  return languages;
}

void write_scripts(const std::string& folder, const std::vector<EditorLanguage>& languages) {
  for (const EditorLanguage& language : languages) {
    write_file(folder + "/syntax/" + language.id + ".vim", syntax_script(language));
    write_file(folder + "/ftplugin/" + language.id + ".vim", filetype_plugin(language));
  }
  // Last, because the build takes this file as the sign that all were written.
  write_file(folder + "/ftdetect/polyrun.vim", detection_script(languages));
}

}  // namespace
}  // namespace polyrun::vim

int main(int argc, char** argv) {
  const std::span<char*> arguments(argv, argc);
  if (arguments.size() < 3) {
    std::cerr << "Usage: polyrun_vim_generator FOLDER EDITOR_JSON...\n";
    return 2;
  }
  try {
    polyrun::vim::write_scripts(arguments[1], polyrun::vim::read_languages(arguments.subspan(2)));
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
  return 0;
}
