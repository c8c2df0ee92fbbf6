// A language, as the rest of polyrun sees it. Describing itself and running a source are all that a
// frontend must do; each further method it overrides switches on a tool for that language.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/core/outline.hpp"
#include "polyrun/core/runtime.hpp"
#include "polyrun/core/workspace.hpp"

namespace polyrun {

struct Keyword {
  std::string_view word = {};
  /// A sentence or two on its use, in the language's own locale.
  std::string_view help = {};
  /// The same in English, where that locale is another.
  std::string_view english_help = {};
  /// The same in Turkish, where that locale is another.
  std::string_view turkish_help = {};
};

/// An option of one language, given as `--NAME VALUE` and found in Options::settings.
struct Setting {
  std::string_view name = {};
  std::string_view value_name = {};
  std::string_view help = {};
  std::string_view turkish_help = {};
};

/// The text behind each view must outlive the frontend.
struct FrontendInfo {
  std::string_view id = {};
  std::string_view title = {};
  /// Frontends may share an alias or an extension; `recognise` then decides between them.
  std::vector<std::string_view> aliases = {};
  /// In lower case, with the dot.
  std::vector<std::string_view> extensions = {};
  std::vector<Keyword> keywords = {};
  std::vector<Setting> settings = {};
  /// Takes a shared alias or extension when nothing in the file decides.
  bool wins_ties = false;
  /// The file that a folder stands for; empty if folders are no programs.
  std::string_view folder_entry = {};
  /// The guess for bytes that are not Unicode.
  std::string_view legacy_encoding = "windows-1252";
  Locale locale = Locale::English;
  std::string_view limit_error_name = "Limit Exceeded";
};

/// A program that has been parsed, and can be run any number of times. It is destroyed before the
/// session that made it.
class PreparedProgram {
 public:
  virtual ~PreparedProgram() = default;

  /// As Session::run.
  virtual void run(Runtime& runtime) = 0;
};

/// A PreparedProgram that calls `action(runtime)`, which may own what it needs.
template <typename Action>
std::unique_ptr<PreparedProgram> make_prepared_program(Action action) {
  struct Wrapper final : PreparedProgram {
    explicit Wrapper(Action wrapped) : body(std::move(wrapped)) {}
    void run(Runtime& runtime) override { body(runtime); }
    Action body;
  };
  return std::make_unique<Wrapper>(std::move(action));
}

/// One language's state within one context. It lasts from run to run, through errors.
class Session {
 public:
  virtual ~Session() = default;

  /// Returns when the program ends. Throws Error when it fails, and lets Stop pass.
  virtual void run(const SourcePtr& source, Runtime& runtime) = 0;

  /// What a REPL shows after an entry, such as the stack; empty for nothing.
  virtual std::string summary() const { return {}; }

  /// Parses a source for Context::compile, and throws Error if it cannot be run. By default the
  /// result only keeps the source, and gives it to `run` each time.
  virtual std::unique_ptr<PreparedProgram> prepare(const SourcePtr& source, Runtime& runtime);

  /// Runs a function for Context::call, and stores in `result` whatever it gives back. Returns
  /// false, having done nothing, if `name` is no function that this language can call. `name` is as
  /// the host wrote it. Otherwise it behaves as `run`.
  virtual bool call(std::string_view name, std::span<const Value> arguments, Value& result,
                    Runtime& runtime);
};

/// Has no state of its own, so one frontend serves any number of contexts and threads.
class Frontend {
 public:
  virtual ~Frontend() = default;

  virtual const FrontendInfo& info() const = 0;
  virtual std::unique_ptr<Session> open_session() const = 0;

  /// The offset of the first thing in `source` that only this language has. Among frontends that
  /// share an extension, the earliest wins. Reports nothing.
  virtual std::optional<std::uint32_t> recognise(const SourcePtr& source,
                                                 Workspace& workspace) const;

  /// The plain form of a diagnostic, with its last line break. By default
  /// `file:line:column: error: Name: message`, and the hint on a line of its own.
  virtual std::string plain_text(const Diagnostic& diagnostic, Locale locale) const;

  /// Reports every error and warning that can be known without running.
  virtual void check(const SourcePtr& source, Workspace& workspace) const;

  /// Works on broken programs too. Reports nothing.
  virtual Outline outline(const SourcePtr& source, Workspace& workspace) const;

  /// Every mention of a name, for finding references and renaming. By default those of `outline`,
  /// which is enough for a language without imports or dynamic scope. Reports nothing.
  virtual std::vector<Mention> mentions(const SourcePtr& source, Workspace& workspace) const;

  /// The source in the language's one style. Nothing if it is malformed, which is then reported,
  /// or if the language has no formatter.
  virtual std::optional<std::string> format(const SourcePtr& source, Workspace& workspace) const;

  /// True if `source` stops in the middle of something, so that a REPL should ask for more.
  virtual bool is_unfinished(const SourcePtr& source, Workspace& workspace) const;
};

}  // namespace polyrun
