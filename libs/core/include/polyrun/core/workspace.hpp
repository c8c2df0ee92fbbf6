// What reading a program takes, whether or not it is then run: the options, the other files it
// names, and somewhere to send diagnostics.
#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/options.hpp"
#include "polyrun/core/source.hpp"

namespace polyrun {

class Budget;
class Frontend;
class Registry;

/// A source and the language it is in.
struct Document {
  SourcePtr source = {};
  const Frontend* frontend = nullptr;
};

class Workspace {
 public:
  /// The registry and the options must outlive it.
  Workspace(const Registry& registry, const Options& options, DiagnosticHandler handler);

  const Registry& registry() const { return registry_; }
  const Options& options() const { return options_; }
  /// The language that `frontend`'s messages are to be in.
  Locale locale(const Frontend& frontend) const;
  /// The same for a file that is not open yet, going by `language` if given, else its extension.
  Locale locale_of_file(const std::string& path, std::string_view language = {}) const;

  /// Passes on a diagnostic of `frontend`'s, unless it is a warning and those are off.
  void report(const Frontend& frontend, Diagnostic diagnostic);
  std::size_t error_count() const { return error_count_; }
  /// Forgets what it has reported, as for another run.
  void restart() {
    error_count_ = 0;
    program_needs_utf8_ = false;
    if (!guessed_.empty()) guessed_.clear();
  }

  /// Reads and decodes a file, or a folder's entry file, and finds its language: `language` if
  /// given, else by extension and content. Throws Error (BadUsage) or Stop.
  Document open(const std::string& path, std::string_view language = {});
  /// The same for bytes that are in no file. UTF-8 is taken as such whatever Options::encoding is.
  Document adopt(std::string name, std::string bytes, std::string_view language);
  /// Reads and decodes a file that a program of `frontend`'s names. Throws Error (BadUsage), whose
  /// message says why it cannot, or Stop. The caller checks Options::imports first.
  SourcePtr load(const std::string& path, const Frontend& frontend);
  /// The same for a file that shares its words with `program`. If it is in a legacy code page,
  /// those words tell which.
  SourcePtr load_companion(const std::string& path, const Frontend& frontend,
                           const Source& program);
  /// The first of `paths` that is an overlay or a file, as the disk spells it. Pipes and devices
  /// are passed over, since they could block for ever.
  std::optional<std::string> find_file(const std::vector<std::string>& paths) const;

  /// From now on `path` reads as `text`: an editor's unsaved buffer.
  void overlay(const std::string& path, std::string text);
  bool has_overlay(const std::string& path) const { return overlay_of(path) != nullptr; }
  /// Gives the text for a real path, or null to leave it to the disk.
  using OverlayLookup = std::function<const std::string*(const std::string& path)>;
  /// From now on `lookup` is asked about every file that is read or looked for.
  void overlay_with(OverlayLookup lookup) { overlay_lookup_ = std::move(lookup); }
  /// From now on, waiting for a file such as a named pipe ends when `budget` does.
  void wait_within(const Budget& budget) { budget_ = &budget; }

 private:
  using Candidates = std::vector<const Frontend*>;

  /// Why a file is read.
  struct Purpose {
    bool is_import = false;
    std::string_view related_text = {};
  };

  Locale locale(const Candidates& candidates) const;
  std::string entry_of_folder(const std::string& folder, Locale wording) const;
  Locale own_locale() const { return options_.messages.value_or(Locale::English); }
  Candidates candidates(const std::string& path, std::string_view language) const;
  const Frontend& choose(const Candidates& candidates, const SourcePtr& source);
  const std::string* overlay_of(const std::string& path) const;
  Document read(const std::string& path, const Candidates& candidates, Purpose purpose);
  Document admit(std::string name, std::string path, std::string bytes, std::string_view encoding,
                 const Candidates& candidates, Purpose purpose);

  const Registry& registry_;
  const Options& options_;
  DiagnosticHandler handler_;
  std::size_t error_count_ = 0;
  std::map<std::string, std::string> overlays_;
  OverlayLookup overlay_lookup_;
  const Budget* budget_ = nullptr;
  /// The files whose encoding was guessed, so that each is warned of once.
  std::set<std::string> guessed_;
  bool recognising_ = false;
  /// True if naming a code page with Options::encoding would garble the latest program.
  bool program_needs_utf8_ = false;
};

}  // namespace polyrun
