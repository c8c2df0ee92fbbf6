#include "lsp/analysis.hpp"

#include <utility>

#include "lsp/messages.hpp"
#include "lsp/uri.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/os.hpp"

namespace polyrun::tooling::lsp {
namespace {

constexpr std::size_t most_diagnostics = 1000;

/// The editor's own name for the language counts if it is one of ours, as its user chose it.
std::string language_of(const Buffer* buffer, const std::string& path,
                        const LanguageServer::Settings& settings) {
  if (buffer != nullptr && !settings.registry.named(buffer->language_id).empty()) {
    return buffer->language_id;
  }
  return settings.registry.for_path(path).empty() ? settings.language : std::string();
}

}  // namespace

Analysis::Analysis(std::string uri, const Buffers& buffers,
                   const LanguageServer::Settings& settings, const Drafts* drafts)
    : uri_(std::move(uri)),
      key_(key_of_uri(uri_)),
      buffers_(buffers),
      drafts_(drafts),
      workspace_(settings.registry, settings.options,
                 [this](const Diagnostic& diagnostic) { note(diagnostic); }) {
  workspace_.overlay_with([this](const std::string& path) {
    const FileKey key = key_of_real_path(path);
    if (key != key_) dependencies_.insert(key);
    return text_of_file(key);
  });
  const std::string path = path_of_uri(uri_);
  const std::string& name = path.empty() ? uri_ : path;
  const std::string language = language_of(buffers.find(uri_), name, settings);
  // A file of some other language is none of our business.
  if (language.empty() && settings.registry.for_path(name).empty()) return;
  try {
    document_ = path.empty() ? workspace_.adopt(uri_, *text_of_file(key_), language)
                             : workspace_.open(path, language);
  } catch (...) {
    note(explain_current_exception(settings.options, nullptr).diagnostic());
  }
}

const std::vector<Diagnostic>& Analysis::check() {
  if (checked_) return *checked_;
  if (is_program()) {
    reported_.clear();
    try {
      frontend().check(source(), workspace_);
    } catch (...) {
      note(explain_current_exception(workspace_.options(), &frontend()).diagnostic());
    }
  }
  return checked_.emplace(std::exchange(reported_, {}));
}

const Outline& Analysis::outline() {
  if (!outline_) outline_ = frontend().outline(source(), workspace_);
  return *outline_;
}

std::vector<Mention> Analysis::mentions() {
  return frontend().mentions(source(), workspace_);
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

const FileKey& Analysis::key_of(const SourcePtr& source) {
  if (is_here({source})) return key_;
  const auto [entry, is_new] = keys_.try_emplace(source);
  if (is_new) entry->second = key_of_real_path(os::real_path(source->path()));
  return entry->second;
}

std::string Analysis::uri_of(const SourcePtr& source) {
  if (is_here({source})) return uri_;
  const std::string* open = buffers_.uri_of(key_of(source));
  return open != nullptr ? *open : uri_of_path(source->path());
}

std::uint32_t Analysis::offset_of(EditorPosition position) {
  return positions(source()).offset(position);
}

const PositionMap& Analysis::positions(const SourcePtr& source) {
  if (const auto known = positions_.find(source); known != positions_.end()) return known->second;
  const Buffer* buffer = buffers_.find(uri_of(source));
  const bool has_mark = buffer != nullptr && buffer->text.starts_with("\uFEFF");
  return positions_.try_emplace(source, source->text(), has_mark ? 1 : 0).first->second;
}

Json Analysis::range_of(const Location& location) {
  const PositionMap& map = positions(location.source);
  return range_json(map.position(location.span.begin), map.position(location.span.end));
}

Json Analysis::location_of(const Location& location) {
  return {{"uri", uri_of(location.source)}, {"range", range_of(location)}};
}

Json Analysis::text_edit(const Location& location, std::string_view replacement) {
  std::string text(replacement);
  if (const Buffer* buffer = buffers_.find(uri_of(location.source))) {
    if (buffer->is_out_of_step) throw Refusal{ErrorCode::RequestFailed, say::out_of_step(locale())};
    if (text.find('\n') != std::string::npos) {
      const TextForm form{.line_end = decode_text(buffer->text, "UTF-8", {}).form.line_end};
      text = encode_text(text, form).value_or(text);
    }
  }
  return {{"range", range_of(location)}, {"newText", std::move(text)}};
}

const std::string* Analysis::text_of_file(const FileKey& key) const {
  if (drafts_ != nullptr) {
    if (const auto draft = drafts_->find(key); draft != drafts_->end()) return &draft->second;
  }
  const Buffer* buffer = key == key_ ? buffers_.find(uri_) : nullptr;
  if (const std::string* uri = buffers_.uri_of(key); buffer == nullptr && uri != nullptr) {
    buffer = buffers_.find(*uri);
  }
  return buffer != nullptr ? &buffer->text : nullptr;
}

void Analysis::note(const Diagnostic& diagnostic) {
  if (reported_.size() < most_diagnostics) reported_.push_back(diagnostic);
}

}  // namespace polyrun::tooling::lsp
