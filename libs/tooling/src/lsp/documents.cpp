#include "lsp/documents.hpp"

#include <algorithm>
#include <utility>

#include "lsp/diagnostics.hpp"

namespace polyrun::tooling::lsp {
namespace {

std::optional<std::int64_t> version_in(const Json& params) {
  const Json& version = member(params, {"textDocument", "version"});
  return version.is_number_integer() ? std::optional(version.get<std::int64_t>()) : std::nullopt;
}

/// We ask for the whole text, but a client that sends a part is not misread.
void apply_change(Buffer& buffer, const Json& change) {
  const std::string& inserted = text_of(change.at("text"));
  const Json& range = member(change, {"range"});
  if (range.is_null()) {
    buffer.text = inserted;
    buffer.is_out_of_step = false;
    return;
  }
  const PositionMap map(buffer.text);
  const std::uint32_t begin = map.offset(position_in(range.at("start")));
  const std::uint32_t end = map.offset(position_in(range.at("end")));
  buffer.text.replace(begin, std::max(begin, end) - begin, inserted);
}

}  // namespace

const std::string& uri_in(const Json& params) {
  return text_of(params.at("textDocument").at("uri"));
}

void Documents::did_open(const Json& params) {
  const Json& document = params.at("textDocument");
  const Json& language = member(document, {"languageId"});
  Buffer buffer{text_of(document.at("text")), language.is_string() ? text_of(language) : "",
                version_in(params)};
  note_edit(uri_in(params));
  buffers_.open(uri_in(params)) = std::move(buffer);
}

void Documents::did_change(const Json& params) {
  const std::string& uri = uri_in(params);
  if (buffers_.find(uri) == nullptr) return;
  note_edit(uri);
  Buffer& buffer = buffers_.open(uri);
  buffer.version = version_in(params);
  try {
    for (const Json& change : params.at("contentChanges")) apply_change(buffer, change);
  } catch (const Json::exception&) {
    buffer.is_out_of_step = true;
    throw;
  }
}

void Documents::did_close(const Json& params) {
  const std::string& uri = uri_in(params);
  doubt_readers_of(uri);
  buffers_.close(uri);
  checked_.erase(uri);
  publish_({{"uri", uri}, {"diagnostics", Json::array()}});
}

void Documents::did_change_watched_files(const Json& params) {
  constexpr int contents_changed = 2;
  const Json& changes = member(params, {"changes"});
  // What comes or goes may be a folder or a link, and so change where any path leads.
  const bool are_all_edits = std::all_of(changes.begin(), changes.end(), [&](const Json& change) {
    return member(change, {"type"}) == contents_changed;
  });
  if (changes.empty() || !are_all_edits) return doubt_all_files();
  for (const Json& change : changes) doubt_readers_of(text_of(change.at("uri")));
}

void Documents::doubt_all_files() {
  analysis_.reset();
  for (const auto& [uri, checked] : checked_) {
    if (!checked.dependencies.empty()) in_doubt_.insert(uri);
  }
}

void Documents::refresh() {
  if (const std::optional<std::string> uri = std::exchange(edited_, std::nullopt)) check(*uri);
  for (const std::string& uri : std::exchange(in_doubt_, {})) {
    if (buffers_.find(uri) != nullptr) check(uri);
  }
}

Analysis* Documents::program(const std::string& uri) {
  if (buffers_.find(uri) == nullptr) return nullptr;
  Analysis& analysis = analysis_of(uri);
  return analysis.is_program() ? &analysis : nullptr;
}

Analysis& Documents::analysis_of(const std::string& uri) {
  if (analysis_ && analysis_->uri() == uri) return *analysis_;
  return analysis_.emplace(uri, buffers_, settings_);
}

void Documents::note_edit(const std::string& uri) {
  checked_.erase(uri);
  edited_ = uri;
  doubt_readers_of(uri);
}

void Documents::doubt_readers_of(const std::string& uri) {
  analysis_.reset();
  const FileKey key = key_of_uri(uri);
  for (const auto& [reader, checked] : checked_) {
    if (checked.dependencies.contains(key)) in_doubt_.insert(reader);
  }
}

void Documents::check(const std::string& uri) {
  Analysis& analysis = analysis_of(uri);
  Json found = diagnostics(analysis);
  Checked& checked = checked_[uri];
  checked.dependencies = analysis.dependencies();
  Json params = {{"uri", uri}, {"diagnostics", std::move(found)}};
  std::string text = serialise(params);
  if (text == checked.diagnostics) return;
  if (const auto version = buffers_.find(uri)->version) params["version"] = *version;
  checked.diagnostics = std::move(text);
  publish_(std::move(params));
}

}  // namespace polyrun::tooling::lsp
