// Collects an Outline while a script is parsed. Only an editor asks for one, so a parser takes a
// recorder that may be switched off, and the syntax itself need not keep a span for every word.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/core/outline.hpp"
#include "polyrun/turl-common/names.hpp"
#include "polyrun/turl-common/scanner.hpp"

namespace polyrun::turl {

/// Each method but `finish` must be called in the order of the source.
class OutlineRecorder {
 public:
  explicit OutlineRecorder(bool enabled) : enabled_(enabled) {}

  void comments(std::span<const Span> comments);
  void keyword(const Word& word, TokenKind kind, int index);
  void literal(const Word& word, std::string_view text);
  /// `definition` is the whole command, if it defines the name.
  void name(const Word& word, NameId id, Space space, std::optional<Span> definition);

  /// A name's first definition is its symbol.
  Outline finish(const SourcePtr& source, const Names& names) &&;

 private:
  struct Definition {
    NameId id;
    Span name;
    Span extent;
  };

  bool enabled_;
  /// Until `finish`, its references hold NameIds.
  Outline outline_;
  std::vector<Definition> definitions_;
};

}  // namespace polyrun::turl
