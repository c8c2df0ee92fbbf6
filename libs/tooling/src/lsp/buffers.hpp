// The files that the editor has open, which take the place of what is on disk, and what the
// frontends make of them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "lsp/positions.hpp"
#include "polyrun/tooling/environment.hpp"

namespace polyrun::tooling::lsp {

struct Buffer {
  /// As the editor holds it, with any byte-order mark and CRs.
  std::string text;
  std::string language_id;
  std::optional<std::int64_t> version;
};

/// By URI, spelled as the editor spells it.
using Buffers = std::map<std::string, Buffer>;

/// One buffer as a program. It is good for as long as no buffer changes.
class Analysis {
 public:
  Analysis(const Buffers& buffers, const std::string& uri, const Environment& environment);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  /// False if its language is unknown or it cannot be read. Then only `check` may be called.
  bool is_program() const { return document_.frontend != nullptr; }
  const Frontend& frontend() const { return *document_.frontend; }
  const SourcePtr& source() const { return document_.source; }
  Locale locale() const { return workspace_.locale(frontend()); }
  const Buffer& buffer() const { return buffer_; }

  /// No more than an editor can usefully show.
  std::vector<Diagnostic> check();
  const Outline& outline();
  std::optional<std::string> format();

  bool is_here(const Location& location) const;
  std::string uri_of(const SourcePtr& source) const;
  const PositionMap& positions(const SourcePtr& source);

 private:
  const Buffers::value_type* buffer_of(const Source& source) const;
  void note(const Diagnostic& diagnostic);

  const Buffers& buffers_;
  std::string uri_;
  const Buffer& buffer_;
  Workspace workspace_;
  Document document_;
  std::vector<Diagnostic> diagnostics_;
  std::optional<Outline> outline_;
  std::map<SourcePtr, PositionMap> positions_;
};

}  // namespace polyrun::tooling::lsp
