#include "debug/source_map.hpp"

#include <algorithm>

#include "polyrun/core/os.hpp"

namespace polyrun::tooling::debug {
namespace {

constexpr int file_shift = 32;

}  // namespace

LineId SourceMap::line_id(const std::string& path, std::uint32_t line) {
  return LineId{files_.intern(os::real_path(path))} << file_shift | line;
}

const std::vector<StepLine>& SourceMap::lines_of(const Document& document,
                                                 const Debuggee& debuggee) {
  std::vector<StepLine>& lines = lines_[document.source->path()];
  if (lines.size() == debuggee.site_count()) return lines;

  lines.assign(debuggee.site_count(), {});
  // An import's steps lie between those of its importer, so the files nest like brackets.
  std::vector<const Source*> importers = {document.source.get()};
  LineId file = line_id(document.source->path(), 0);
  for (StepSite site = 0; site < lines.size(); ++site) {
    const SourcePtr source = debuggee.place(site).source;
    if (!source) continue;
    if (source.get() != importers.back()) {
      importers.erase(std::find(importers.begin(), importers.end(), source.get()), importers.end());
      importers.push_back(source.get());
      file = line_id(source->path(), 0);
      pin(source->path(), source->text());
    }
    lines[site] = {file | debuggee.line(site), static_cast<std::uint32_t>(importers.size() - 1)};
  }
  return lines;
}

std::vector<std::uint32_t> SourceMap::step_lines(const std::string& path) {
  const LineId file = line_id(path, 0) >> file_shift;
  std::vector<std::uint32_t> found;
  for (const auto& [document, lines] : lines_) {
    for (const StepLine& step : lines) {
      const auto line = static_cast<std::uint32_t>(step.line);
      if (step.line >> file_shift == file && line != 0) found.push_back(line);
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

void SourceMap::pin(const std::string& path, std::string_view text) {
  pinned_.try_emplace(path, text);
}

void SourceMap::overlay_pinned(Workspace& workspace) const {
  for (const auto& [path, text] : pinned_) workspace.overlay(path, text);
}

}  // namespace polyrun::tooling::debug
