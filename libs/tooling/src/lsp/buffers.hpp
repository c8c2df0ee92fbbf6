// The files that the editor has open, which take the place of what is on disk.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace polyrun::tooling::lsp {

struct Buffer {
  /// As the editor holds it, with any byte-order mark and CRs.
  std::string text;
  std::string language_id;
  std::optional<std::int64_t> version;
  /// True once a change could not be applied. Edits worked out from `text` would undo that change.
  bool is_out_of_step = false;
};

/// Names a file in one way, however it is reached: its real path, in composed form.
using FileKey = std::string;

FileKey key_of_real_path(const std::string& path);
/// A buffer that is no file has its URI for a key.
FileKey key_of_uri(const std::string& uri);

class Buffers {
 public:
  Buffer& open(const std::string& uri);
  void close(const std::string& uri);

  /// By URI, spelled as the editor spells it.
  const std::map<std::string, Buffer>& all() const { return by_uri_; }
  /// These give null for a file that is not open.
  const Buffer* find(const std::string& uri) const;
  const std::string* uri_of(const FileKey& key) const;

 private:
  std::map<std::string, Buffer> by_uri_;
  /// A file can be open twice, once through a link.
  std::multimap<FileKey, std::string> uris_;
};

}  // namespace polyrun::tooling::lsp
