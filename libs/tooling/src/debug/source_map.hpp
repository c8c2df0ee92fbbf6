// Which line each step is on, and the text of each file as it was first read. Both are worked out
// once and serve every replay, so editing a file does not change the run that is being debugged.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "polyrun/core/name_table.hpp"
#include "polyrun/core/probe.hpp"

namespace polyrun::tooling::debug {

/// The file's number in the upper half and the line in the lower.
using LineId = std::uint64_t;
/// By path.
using SourceTexts = std::map<std::string, std::string>;

struct StepLine {
  /// 0 for a site that is no step.
  LineId line = 0;
  /// How many imports deep the file is, in a language that copies them into the program.
  std::uint32_t import_depth = 0;
};

class SourceMap {
 public:
  LineId line_id(const std::string& path, std::uint32_t line);
  /// By site. `document` is what `debuggee` is a run of.
  const std::vector<StepLine>& lines_of(const Document& document, const Debuggee& debuggee);
  /// The lines of that file which have a step, in order, among the programs seen so far.
  std::vector<std::uint32_t> step_lines(const std::string& path);

  /// From now on, `path` reads as `text` unless it has been given a text already.
  void pin(const std::string& path, std::string_view text);
  const SourceTexts& pinned() const { return pinned_; }
  void overlay_pinned(Workspace& workspace) const;

 private:
  NameTable files_;
  /// By the path of a document.
  std::map<std::string, std::vector<StepLine>> lines_;
  SourceTexts pinned_;
};

}  // namespace polyrun::tooling::debug
