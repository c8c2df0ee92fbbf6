// Find references and rename.
//
// A rename is tried before it is offered: the edited files are analysed afresh, and the renamed
// mentions must still be names, and form a group of their own. That refuses a clash, a capture and
// a malformed name in any language, without a rule for each.
#pragma once

#include <string>
#include <vector>

#include "lsp/name_index.hpp"
#include "polyrun/core/sentence.hpp"

namespace polyrun::tooling::lsp {

/// The name under the cursor, with its other mentions.
class NameAtCursor {
 public:
  /// `uris` are from `related_programs`, and the first must be a program.
  NameAtCursor(std::vector<std::string> uris, EditorPosition cursor, const Buffers& buffers,
               const LanguageServer::Settings& settings);

  /// Null if the cursor is on no name.
  Json references(bool with_definitions) const;
  /// Null if the cursor is on no name. Throws Refusal if the name must stay as it is.
  Json prepare_rename() const;
  /// A WorkspaceEdit. Throws Refusal if it would change what any program means.
  Json rename(const std::string& new_name);

 private:
  using Entry = NameIndex::Entry;

  Refusal refusal(const Sentence& sentence,
                  std::initializer_list<std::string_view> arguments = {}) const;
  void require_renamable() const;
  void require_no_keyword(const std::string& new_name) const;
  void try_out(const std::string& new_name);

  std::vector<std::string> uris_;
  const Buffers& buffers_;
  const LanguageServer::Settings& settings_;
  NameIndex index_;
  Analysis& program_;
  const Entry* entry_;
  std::vector<const Entry*> group_;
};

}  // namespace polyrun::tooling::lsp
