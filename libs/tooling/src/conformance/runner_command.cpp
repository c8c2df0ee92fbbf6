// The value of --runner. It is split as a shell would split it, but nothing in it is expanded.
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include "conformance/messages.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/tooling/conformance.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling {
namespace {

/// Blanks part words. Quotes of either kind hold a word together, and a backslash protects the next
/// character: never between single quotes, and between double ones only `"` and itself.
std::vector<std::string> split_command(std::string_view text) {
  std::vector<std::string> words;
  bool is_in_word = false;
  char quote = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    if (quote == 0 && (letter == ' ' || letter == '\t' || letter == '\n')) {
      is_in_word = false;
      continue;
    }
    if (!is_in_word) words.emplace_back();
    is_in_word = true;
    const bool escapes =
        letter == '\\' && i + 1 < text.size() &&
        (quote == 0 || (quote == '"' && (text[i + 1] == '"' || text[i + 1] == '\\')));
    if (escapes) {
      words.back() += text[++i];
    } else if (quote == 0 && (letter == '"' || letter == '\'')) {
      quote = letter;
    } else if (letter == quote) {
      quote = 0;
    } else {
      words.back() += letter;
    }
  }
  if (quote != 0) throw BadValue(test_messages::a_command_with_closed_quotes);
  return words;
}

bool is_regular_file(const std::string& path) {
  return os::kind_of(path) == os::FileKind::Regular;
}

/// Keeps any `..`, which means something else after a link.
std::string from_current_folder(const std::string& path) {
  return std::filesystem::absolute(path);
}

std::optional<std::string> find_executable(const std::string& name) {
  const auto found = [](const std::string& path) -> std::optional<std::string> {
    if (!is_regular_file(path) || ::access(path.c_str(), X_OK) != 0) return std::nullopt;
    return from_current_folder(path);
  };
  if (name.find('/') != std::string::npos) return found(name);
  const char* variable = std::getenv("PATH");
  for (std::string_view rest = variable ? variable : "/usr/bin:/bin"; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
    if (auto path = found(std::filesystem::path(folder) / name)) return path;
  }
  return std::nullopt;
}

bool mentions_file(const std::string& word) {
  return word.find("{}") != std::string::npos;
}

/// A plain word that happens to be a folder's name, as in `cargo run`, is no path.
bool is_existing_path(const std::string& word) {
  if (word.starts_with('-') || mentions_file(word)) return false;
  return is_regular_file(word) ||
         (word.find('/') != std::string::npos && os::kind_of(word) == os::FileKind::Folder);
}

}  // namespace

CaseCommand parse_runner(std::string_view text) {
  std::vector<std::string> words = split_command(text);
  const auto tail = std::find_if(words.begin(), words.end(), mentions_file);
  if (tail == words.begin() || tail == words.end()) {
    throw BadValue(test_messages::a_command_with_braces);
  }
  const std::optional<std::string> executable = find_executable(words.front());
  if (!executable) throw BadValue(test_messages::a_command_that_exists);
  words.front() = *executable;
  // A case runs in its own folder, where `interpreter.py` would not be found.
  for (std::string& word : words) {
    if (is_existing_path(word)) word = from_current_folder(word);
  }
  return {{words.begin(), tail}, {tail, words.end()}, true};
}

}  // namespace polyrun::tooling
