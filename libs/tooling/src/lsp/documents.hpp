// Keeps the buffers as the editor changes them, and their diagnostics up to date. A change is
// checked in its own buffer and in those that read, or looked for, its file.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "lsp/analysis.hpp"

namespace polyrun::tooling::lsp {

class Documents {
 public:
  /// Takes the parameters of a `textDocument/publishDiagnostics`.
  using Publish = std::function<void(Json params)>;

  /// `settings` must outlive it.
  Documents(const LanguageServer::Settings& settings, Publish publish)
      : settings_(settings), publish_(std::move(publish)) {}

  // Each takes the parameters of the notification of its name.
  void did_open(const Json& params);
  void did_change(const Json& params);
  void did_close(const Json& params);
  void did_change_watched_files(const Json& params);
  /// For when files may have changed on disk without our being told which.
  void doubt_all_files();

  /// Publishes the diagnostics of the buffers that changed, then of others where they now differ.
  void refresh();

  const Buffers& buffers() const { return buffers_; }
  /// Null unless `uri` is open and is a program. Good until the next call of any method.
  Analysis* program(const std::string& uri);

 private:
  struct Checked {
    /// As they were last published.
    std::string diagnostics;
    std::set<FileKey> dependencies;
  };

  Analysis& analysis_of(const std::string& uri);
  void note_edit(const std::string& uri);
  void doubt_readers_of(const std::string& uri);
  void check(const std::string& uri);

  const LanguageServer::Settings& settings_;
  Publish publish_;
  Buffers buffers_;
  /// By URI.
  std::map<std::string, Checked> checked_;
  std::optional<std::string> edited_;
  std::set<std::string> in_doubt_;
  /// The latest only, since requests come in runs about one buffer.
  std::optional<Analysis> analysis_;
};

/// The URI of the `textDocument` in the parameters of a request or a notification.
const std::string& uri_in(const Json& params);

}  // namespace polyrun::tooling::lsp
