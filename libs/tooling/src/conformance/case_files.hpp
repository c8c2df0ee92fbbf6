// The names of the files that make up a case: NAME.out, and the optional ones beside it.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace polyrun::tooling {

/// Paths, each of which may be of a file that does not exist.
struct CaseFiles {
  std::string output;
  /// Empty where standard error is neither compared nor recorded.
  std::string errors;
  std::string status;
  std::string input;
  std::string arguments;
};

/// Empty, or ending with a slash.
std::string folder_of(std::string_view path);
std::string name_of(std::string_view path);
/// `path` without its extension.
std::string stem_of(std::string_view path);
/// With its dot, in lower case.
std::string extension_of(std::string_view path);

/// True if its extension is that of one of the CaseFiles.
bool is_case_file(std::string_view path);
/// True even for a link to nothing, which must fail a case rather than be overlooked.
bool is_present(const std::string& path);

/// Finds files by their stem, however a Windows or Mac machine has spelled them: the extension may
/// be in any letter case, and the stem in any Unicode normal form. It lists each folder once.
class StemIndex {
 public:
  /// The paths that differ from `path` by their extension alone, and `path` if it exists.
  const std::vector<std::string>& namesakes(const std::string& path);
  /// The files of the case that `path`, a program or any of those files, belongs to.
  CaseFiles case_files(const std::string& path);

 private:
  std::string find(const std::string& path, std::string_view extension);

  using PathsByStem = std::map<std::string, std::vector<std::string>>;
  std::map<std::string, PathsByStem> folders_;
};

}  // namespace polyrun::tooling
