// Turns one file into words, in one pass with no recursion. It goes on after a fault, and its
// words are well bracketed whatever the input, so tools can work on a program being typed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "syntax/fault.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// A `yükle "path"`, for the loader to fill in.
struct ImportSite {
  std::string path;
  Span path_span;
  /// The index of the word that it comes before.
  std::uint32_t position;
  /// How many blocks are open around it.
  std::uint32_t nesting;
  bool inside_function;
  /// The Bind of `-> name`; nothing for `*`.
  std::optional<Word> binding;
};

struct ParsedFile {
  std::vector<Word> words;
  std::vector<ImportSite> imports;
  /// In order of place.
  std::vector<Fault> faults;
  std::uint32_t deepest_nesting = 0;
  /// All that is wrong is that the file ends too early.
  bool unfinished = false;
};

struct ParseMode {
  bool compat = false;
  /// The file is imported from within a function, so `ver` may stand anywhere in it.
  bool inside_function = false;
  /// Also note what is legal but doubtful.
  bool warnings = false;
};

/// Adds `source`, and its names and constants, to the tables of `program`. Throws Stop past the
/// nesting limit.
ParsedFile parse_file(const SourcePtr& source, ParseMode mode, Program& program);

}  // namespace polyrun::tr_lang
