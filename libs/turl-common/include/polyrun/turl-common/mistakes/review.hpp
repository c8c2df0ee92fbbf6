// Goes through a parsed script once, from the top, and works out a correction for each command that
// is wrong or looks it. A frontend describes each command to it, and later passes its diagnostics
// through it. A command that raises no suspicion costs a few tests, so every run can afford this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/turl-common/mistakes/dialect.hpp"
#include "polyrun/turl-common/mistakes/scope.hpp"

namespace polyrun::turl {

struct Correction {
  enum class Kind : std::uint8_t {
    /// It explains an error that the command causes.
    Fault,
    /// The command runs, so nothing else would be said about it.
    Warning,
    /// The command only misses a name that an earlier one, with an error, was meant to make.
    EchoOfError,
    /// The same, where the earlier one is merely warned of.
    EchoOfWarning,
  };

  Kind kind;
  /// All the text that it accounts for.
  Span extent;
  Slip slip;
  std::optional<Edit> edit = {};
  /// What the command was meant to do, as far as that is known.
  std::vector<Intent::Kind> intents = {};
  /// It was meant as a block with its body and its end, all on one line.
  bool closes_itself = false;
};

class Review {
 public:
  /// All three must outlive it.
  Review(const Dialect& dialect, const Names& names, const NameAdvisor& advisor);

  /// Shows it a command that may be meant as a mark, before any jump to it is described.
  /// True if it is.
  bool preview_mark(Span command, bool is_error);

  // Describing the command in hand.
  /// The parser refused it. `remark` is added to whatever is said about it.
  void note_malformed(std::string_view remark);
  void note_use(NameId id, Span place);
  void note_creation(NameId id, Span place);
  void note_deletion(NameId id) { scope_.set_exists(id, false); }
  /// A word after `value`, where `place` ends with it.
  void note_literal(std::string_view text, Span place);
  /// The same, where it is tested or compared as a number.
  void note_tested_literal(std::string_view text, Span place);
  /// The operand fails whenever it is reached, and reading the command again may mend it.
  void note_failure(Span place);
  /// The operand may fail; a survey of the program can tell.
  void note_risk(Span place) { risks_.push_back(place); }
  /// The command runs, but `slip` is what to say unless a better cause is found.
  void note_doubt(Slip slip);
  void finish_command(Span command, Surroundings surroundings = {});

  // What was found.
  const Scope& scope() const { return scope_; }
  /// True if an error is possible at some place, so that a survey is worth its time.
  bool has_risks() const { return !risks_.empty(); }
  bool is_risk(Span place) const;
  const std::vector<Correction>& corrections() const { return corrections_; }
  const Correction* correction_at(Span place) const;
  /// Gives an error the cause, the place and the edit that were found for its command.
  void improve(Diagnostic& error) const;
  Diagnostic warning(const Correction& correction) const;

 private:
  /// What has been noted about the command in hand.
  struct Notes {
    bool is_malformed = false;
    bool fails = false;
    std::string_view remark = {};
    std::optional<Slip> doubt = {};
    std::optional<Scope::Promise> broken_promise = {};
    std::optional<NameId> created = {};
  };

  void correct(Span command, Surroundings surroundings);
  bool is_quoted(Span place) const { return dialect_.source()->text(place).ends_with('"'); }

  const Dialect& dialect_;
  const Names& names_;
  Scope scope_;
  Notes notes_;
  /// Both in the order of the source.
  std::vector<Span> risks_;
  std::vector<Correction> corrections_;
  std::size_t readings_left_;
};

/// Passes the diagnostics of a check on, in order, improved by a review and with its warnings
/// among them. Of several errors that one slip causes, it passes on the first.
class ReviewedReport {
 public:
  ReviewedReport(const Review& review, DiagnosticHandler report)
      : review_(review), report_(std::move(report)) {}

  void add(Diagnostic diagnostic);
  void add_unchanged(const Diagnostic& diagnostic);
  /// For what a plain run says beforehand: an error becomes a warning, if the review saw it coming.
  void forewarn(Diagnostic diagnostic);
  void finish() { warn_before(UINT32_MAX); }

 private:
  void warn_before(std::uint32_t offset);
  void pass_on(Diagnostic error, Severity severity);

  const Review& review_;
  DiagnosticHandler report_;
  std::size_t next_warning_ = 0;
  const Correction* last_used_ = nullptr;
};

}  // namespace polyrun::turl
