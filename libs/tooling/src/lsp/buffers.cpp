#include "lsp/buffers.hpp"

#include "lsp/uri.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling::lsp {

FileKey key_of_real_path(const std::string& path) {
  return unicode::is_valid(path) ? unicode::to_nfc(path) : path;
}

FileKey key_of_uri(const std::string& uri) {
  const std::string path = path_of_uri(uri);
  return path.empty() ? uri : key_of_real_path(os::real_path(path));
}

Buffer& Buffers::open(const std::string& uri) {
  const auto [entry, is_new] = by_uri_.try_emplace(uri);
  if (is_new) uris_.emplace(key_of_uri(uri), uri);
  return entry->second;
}

void Buffers::close(const std::string& uri) {
  by_uri_.erase(uri);
  std::erase_if(uris_, [&](const auto& entry) { return entry.second == uri; });
}

const Buffer* Buffers::find(const std::string& uri) const {
  const auto found = by_uri_.find(uri);
  return found == by_uri_.end() ? nullptr : &found->second;
}

const std::string* Buffers::uri_of(const FileKey& key) const {
  const auto found = uris_.find(key);
  return found == uris_.end() ? nullptr : &found->second;
}

}  // namespace polyrun::tooling::lsp
