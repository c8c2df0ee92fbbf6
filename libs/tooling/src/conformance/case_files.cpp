#include "conformance/case_files.hpp"

#include <algorithm>
#include <array>
#include <system_error>

#include "polyrun/core/os.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {
namespace {

std::string normal_stem(std::string_view path) {
  const std::string stem = stem_of(name_of(path));
  return unicode::is_valid(stem) ? unicode::to_nfc(stem) : stem;
}

std::vector<std::string> sorted_names_in(const std::string& folder) {
  try {
    std::vector<std::string> names = os::names_in(folder.empty() ? "." : folder);
    std::sort(names.begin(), names.end());
    return names;
  } catch (const std::system_error&) {
    // The files of a folder that cannot be listed may still be opened by their exact names.
    return {};
  }
}

}  // namespace

std::string folder_of(std::string_view path) {
  return std::string(path.substr(0, path.rfind('/') + 1));
}

std::string name_of(std::string_view path) {
  return std::string(path.substr(path.rfind('/') + 1));
}

std::string stem_of(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  const bool has_extension = dot != std::string_view::npos && path[dot] == '.';
  return std::string(has_extension ? path.substr(0, dot) : path);
}

std::string extension_of(std::string_view path) {
  return unicode::fold_case(unicode::repaired(path.substr(stem_of(path).size())));
}

bool is_case_file(std::string_view path) {
  constexpr std::array<std::string_view, 5> extensions{".out", ".err", ".exit", ".in", ".args"};
  return std::find(extensions.begin(), extensions.end(), extension_of(path)) != extensions.end();
}

bool is_present(const std::string& path) {
  return !path.empty() && os::kind_of(path) != os::FileKind::Missing;
}

const std::vector<std::string>& StemIndex::namesakes(const std::string& path) {
  const auto [entry, is_new] = folders_.try_emplace(folder_of(path));
  auto& [folder, paths] = *entry;
  if (is_new) {
    for (const std::string& name : sorted_names_in(folder)) {
      paths[normal_stem(name)].push_back(folder + name);
    }
  }
  return paths[normal_stem(path)];
}

CaseFiles StemIndex::case_files(const std::string& path) {
  return {.output = find(path, ".out"),
          .errors = find(path, ".err"),
          .status = find(path, ".exit"),
          .input = find(path, ".in"),
          .arguments = find(path, ".args")};
}

std::string StemIndex::find(const std::string& path, std::string_view extension) {
  std::string exact = stem_of(path).append(extension);
  const std::vector<std::string>& paths = namesakes(path);
  if (std::find(paths.begin(), paths.end(), exact) != paths.end()) return exact;
  for (const std::string& other : paths) {
    if (extension_of(other) == extension) return other;
  }
  return exact;
}

}  // namespace polyrun::tooling
