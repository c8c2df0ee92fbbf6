#include "repl/open_jumps.hpp"

#include <algorithm>

namespace polyrun::tooling {

void OpenJumps::add_line(const Source& line, const Outline& outline) {
  for (const Token& token : outline.tokens) {
    if (token.kind != TokenKind::Label) continue;
    const std::string label(line.text(token.span));
    const bool is_definition =
        std::any_of(outline.symbols.begin(), outline.symbols.end(),
                    [&](const Symbol& symbol) { return symbol.definition.span == token.span; });
    if (is_definition) {
      // Placing a label again starts a new program, as when a loop is pasted a second time.
      if (earlier_labels_.contains(label)) earlier_labels_.clear();
      labels_.insert(label);
      if (missing_labels_.erase(label) == 0) unused_labels_.insert(label);
    } else if (labels_.contains(label)) {
      unused_labels_.erase(label);
    } else if (!earlier_labels_.contains(label)) {
      missing_labels_.insert(label);
    }
  }
}

void OpenJumps::end_entry(bool has_run) {
  if (has_run) earlier_labels_.merge(labels_);
  labels_.clear();
  unused_labels_.clear();
  missing_labels_.clear();
}

}  // namespace polyrun::tooling
