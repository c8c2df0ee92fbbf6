// One file as a program: what its frontend makes of it, and its places in the editor's terms. It is
// good for as long as no buffer changes.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "lsp/buffers.hpp"
#include "lsp/protocol.hpp"
#include "polyrun/tooling/language_server.hpp"

namespace polyrun::tooling::lsp {

/// Texts that stand in for buffers and files, to try out an edit.
using Drafts = std::map<FileKey, std::string>;

class Analysis {
 public:
  /// `uri` need not be open. The other arguments must outlive it.
  Analysis(std::string uri, const Buffers& buffers, const LanguageServer::Settings& settings,
           const Drafts* drafts = nullptr);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  const std::string& uri() const { return uri_; }
  /// False if its language is unknown or it cannot be read. Then only `check` may be called.
  bool is_program() const { return document_.frontend != nullptr; }
  const Frontend& frontend() const { return *document_.frontend; }
  const SourcePtr& source() const { return document_.source; }
  Locale locale() const { return workspace_.locale(frontend()); }

  /// No more than an editor can usefully show.
  const std::vector<Diagnostic>& check();
  const Outline& outline();
  std::vector<Mention> mentions();
  std::optional<std::string> format();
  /// The other files that were read or looked for so far.
  const std::set<FileKey>& dependencies() const { return dependencies_; }

  bool is_here(const Location& location) const;
  const FileKey& key_of(const SourcePtr& source);
  std::string uri_of(const SourcePtr& source);

  std::uint32_t offset_of(EditorPosition position);
  const PositionMap& positions(const SourcePtr& source);
  Json range_of(const Location& location);
  Json location_of(const Location& location);
  /// A TextEdit, with the line ends that the buffer has. Throws Refusal if that is out of step.
  Json text_edit(const Location& location, std::string_view replacement);

 private:
  const std::string* text_of_file(const FileKey& key) const;
  void note(const Diagnostic& diagnostic);

  std::string uri_;
  FileKey key_;
  const Buffers& buffers_;
  const Drafts* drafts_;
  Workspace workspace_;
  Document document_;
  std::set<FileKey> dependencies_;
  std::vector<Diagnostic> reported_;
  std::optional<std::vector<Diagnostic>> checked_;
  std::optional<Outline> outline_;
  std::map<SourcePtr, FileKey> keys_;
  std::map<SourcePtr, PositionMap> positions_;
};

}  // namespace polyrun::tooling::lsp
