#include "lsp/buffers.hpp"

#include "lsp/uri.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::tooling::lsp {
namespace {

constexpr std::size_t most_diagnostics = 1000;

/// The editor's own name for the language counts if it is one of ours, as its user chose it.
std::string language_of(const Buffer& buffer, const std::string& path,
                        const Environment& environment) {
  if (!environment.registry.named(buffer.language_id).empty()) return buffer.language_id;
  return environment.registry.for_path(path).empty() ? environment.language : std::string();
}

}  // namespace

Analysis::Analysis(const Buffers& buffers, const std::string& uri, const Environment& environment)
    : buffers_(buffers),
      uri_(uri),
      buffer_(buffers.at(uri)),
      workspace_(environment.registry, environment.options,
                 [this](const Diagnostic& diagnostic) { note(diagnostic); }) {
  for (const auto& [other_uri, other] : buffers) {
    if (const std::string path = path_of_uri(other_uri); !path.empty()) {
      workspace_.overlay(path, other.text);
    }
  }
  const std::string path = path_of_uri(uri);
  const std::string& name = path.empty() ? uri : path;
  const std::string language = language_of(buffer_, name, environment);
  // A file of some other language is none of our business.
  if (language.empty() && environment.registry.for_path(name).empty()) return;
  try {
    document_ = path.empty() ? workspace_.adopt(uri, buffer_.text, language)
                             : workspace_.open(path, language);
  } catch (...) {
    note(explain_current_exception(environment.options, nullptr).diagnostic());
  }
}

std::vector<Diagnostic> Analysis::check() {
  if (!is_program()) return diagnostics_;
  diagnostics_.clear();
  try {
    frontend().check(source(), workspace_);
  } catch (...) {
    note(explain_current_exception(workspace_.options(), &frontend()).diagnostic());
  }
  return diagnostics_;
}

const Outline& Analysis::outline() {
  if (!outline_) outline_ = frontend().outline(source(), workspace_);
  return *outline_;
}

std::optional<std::string> Analysis::format() {
  return frontend().format(source(), workspace_);
}

bool Analysis::is_here(const Location& location) const {
  if (!location.source || !is_program()) return false;
  // A cycle of imports reads this file a second time.
  return location.source == source() ||
         (!source()->path().empty() && location.source->path() == source()->path());
}

std::string Analysis::uri_of(const SourcePtr& source) const {
  if (is_here({source})) return uri_;
  const Buffers::value_type* open = buffer_of(*source);
  return open != nullptr ? open->first : uri_of_path(source->path());
}

const PositionMap& Analysis::positions(const SourcePtr& source) {
  if (const auto known = positions_.find(source); known != positions_.end()) return known->second;
  const auto open = buffers_.find(uri_of(source));
  const bool has_mark = open != buffers_.end() && open->second.text.starts_with("\uFEFF");
  return positions_.try_emplace(source, source->text(), has_mark ? 1 : 0).first->second;
}

const Buffers::value_type* Analysis::buffer_of(const Source& source) const {
  const std::string wanted = os::absolute_path(source.path());
  for (const Buffers::value_type& entry : buffers_) {
    const std::string path = path_of_uri(entry.first);
    if (!path.empty() && os::absolute_path(path) == wanted) return &entry;
  }
  return nullptr;
}

void Analysis::note(const Diagnostic& diagnostic) {
  if (diagnostics_.size() < most_diagnostics) diagnostics_.push_back(diagnostic);
}

}  // namespace polyrun::tooling::lsp
