#include "tools/review.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/stop.hpp"
#include "slips/slips.hpp"

namespace polyrun::tr_lang {
namespace {

constexpr std::size_t most_findings = 1000;
constexpr std::size_t most_causes = 3;
/// The search of each file copies the whole program's vocabulary, so their number is bounded.
constexpr std::size_t most_searched_files = 100;

struct FileSlips {
  SourcePtr source;
  /// In order of place, and never empty.
  std::vector<Slip> slips;
  /// The index of the first in Review::slips.
  std::size_t first;
};

bool is_error(const Diagnostic& finding) {
  return finding.severity == Severity::Error;
}

DiagnosticHandler collect_in(Review& review) {
  return [&review](const Diagnostic& finding) {
    if (review.others.size() < most_findings) return review.others.push_back(finding);
    review.is_cut_short = true;
  };
}

std::vector<std::uint32_t> underflows_in(const std::vector<Diagnostic>& findings,
                                         const SourcePtr& source) {
  std::vector<std::uint32_t> offsets;
  for (const Diagnostic& finding : findings) {
    if (finding.name == error_name::underflow && finding.location.source == source) {
      offsets.push_back(finding.location.span.begin);
    }
  }
  std::sort(offsets.begin(), offsets.end());
  return offsets;
}

/// In the main file and then its imports. `symptoms` are what the analyses have found.
std::vector<FileSlips> find_all_slips(const Draft& draft, const Vocabulary& vocabulary,
                                      const std::vector<Diagnostic>& symptoms, Locale locale,
                                      bool keeps_stack) {
  std::vector<FileSlips> files;
  std::set<std::string> searched;
  std::size_t count = 0;
  for (const SourcePtr& source : draft.program.sources) {
    if (searched.size() == most_searched_files) break;
    if (!searched.insert(source->path()).second) continue;
    // What an imported file leaves on the stack may be meant for its importer.
    const bool is_import = source != draft.program.sources.front();
    std::vector<Slip> slips = find_slips(
        *source, vocabulary,
        {locale, underflows_in(symptoms, source), keeps_stack || is_import, !draft.intact});
    if (slips.empty()) continue;
    files.push_back({source, std::move(slips), count});
    count += files.back().slips.size();
  }
  return files;
}

SourcePtr with_corrections(const Source& source, const std::vector<Slip>& slips) {
  std::string text;
  std::uint32_t copied = 0;
  for (const Slip& slip : slips) {
    text.append(source.text({copied, slip.span.begin})).append(slip.corrected);
    copied = slip.span.end;
  }
  text.append(source.text({copied, source.size()}));
  return std::make_shared<const Source>(source.name(), std::move(text), source.path());
}

/// The findings in the corrected program. Corrections keep the number of every line.
class Remainder {
 public:
  void add(const Diagnostic& finding) {
    if (by_line_.size() < most_findings) by_line_.emplace(key(finding.location), finding);
  }

  bool has(const Diagnostic& finding) const {
    return first_on_line(finding.location,
                         [&](const Diagnostic& it) { return it.name == finding.name; }) != nullptr;
  }

  bool repeats(const Diagnostic& finding) const {
    return first_on_line(finding.location, [&](const Diagnostic& it) {
             return it.message == finding.message;
           }) != nullptr;
  }

  template <typename Test>
  const Diagnostic* first_on_line(const Location& place, Test test) const {
    const auto [begin, end] = by_line_.equal_range(key(place));
    const auto found = std::find_if(begin, end, [&](const auto& it) { return test(it.second); });
    return found == end ? nullptr : &found->second;
  }

 private:
  using Key = std::pair<std::string, std::uint32_t>;

  static Key key(const Location& place) {
    return {place.source->name(), place.source->position(place.span.begin).line};
  }

  std::multimap<Key, Diagnostic> by_line_;
};

bool is_missing_end(const Diagnostic& finding) {
  return finding.name == error_name::syntax && finding.edit &&
         finding.edit->replacement.ends_with("son");
}

/// Stretches the edit of a line that opens a block, so that it also closes the block.
void add_end(Edit& edit, const Source& source, const Diagnostic& missing) {
  const Edit end = missing.edit.value_or(Edit());
  if (end.replacement.starts_with('\n')) {
    const std::uint32_t line = missing.location.source->position(end.span.begin).line;
    const std::uint32_t line_end = std::max(source.line_span(line).end, edit.span.end);
    edit.replacement += source.text({std::exchange(edit.span.end, line_end), line_end});
  }
  edit.replacement += end.replacement;
}

/// Offers the corrected line only if nothing is left wrong on it.
Diagnostic describe(const Slip& slip, const SourcePtr& source, const Remainder& remainder,
                    Locale locale) {
  const Explanation& why = slip.explanation;
  Diagnostic diagnostic{.severity = Severity::Warning,
                        .name = std::string(error_name::slip),
                        .location = {source, why.place},
                        .hint = why.advice};
  for (std::size_t i = 0; i < std::min(why.causes.size(), most_causes); ++i) {
    diagnostic.message.append(i > 0 ? "; " : "").append(why.causes[i]);
  }
  const auto is_other_error = [](const Diagnostic& it) {
    return is_error(it) && !is_missing_end(it);
  };
  if (!why.advice.empty() || remainder.first_on_line(diagnostic.location, is_other_error)) {
    if (why.advice.empty()) diagnostic.hint = say::more_to_mend_hint(locale);
    // With no edit to say so, the place has to cover whichever word the run will stop at.
    diagnostic.location.span = slip.span;
    return diagnostic;
  }

  Edit edit{slip.span, slip.corrected};
  const Sentence* hint = slip.corrected.empty() ? &say::delete_hint : &say::write_hint;
  std::string shown = slip.corrected;
  if (const Diagnostic* missing = remainder.first_on_line(diagnostic.location, is_missing_end)) {
    add_end(edit, *source, *missing);
    const bool is_one_line = edit.span == slip.span;
    if (is_one_line) shown = edit.replacement;
    if (!is_one_line) hint = &say::write_and_close_hint;
  }
  if (shown.find('\n') == std::string::npos) diagnostic.hint = (*hint)(locale, {excerpt(shown)});
  diagnostic.edit = std::move(edit);
  return diagnostic;
}

std::optional<std::size_t> slip_at(const std::vector<Slip>& slips, std::uint32_t offset) {
  const auto after = std::partition_point(slips.begin(), slips.end(),
                                          [&](const Slip& it) { return it.span.begin <= offset; });
  if (after == slips.begin() || offset > (after - 1)->span.end) return std::nullopt;
  return static_cast<std::size_t>(after - 1 - slips.begin());
}

/// The slip to blame for an error on another line.
std::size_t likeliest_cause(const std::vector<Slip>& slips, const Diagnostic& error) {
  std::size_t last_before = 0;
  for (std::size_t i = 0; i < slips.size(); ++i) {
    if (slips[i].changes_blocks && error.name == error_name::syntax) return i;
    if (slips[i].span.begin < error.location.span.begin) last_before = i;
  }
  return last_before;
}

/// Takes out of `review.others` what the slips explain. A slip inherits the first error it causes.
void attribute(Review& review, const std::vector<FileSlips>& files, const Remainder& remainder) {
  // A run meets faults of syntax first, and the rest roughly in order of place.
  const auto rank = [](const Diagnostic& it) {
    return std::pair(it.name != error_name::syntax, it.location.span.begin);
  };
  std::stable_sort(review.others.begin(), review.others.end(),
                   [&](const Diagnostic& a, const Diagnostic& b) { return rank(a) < rank(b); });
  bool a_slip_fails = false;
  for (Diagnostic& finding : std::exchange(review.others, {})) {
    const auto own = std::find_if(files.begin(), files.end(), [&](const FileSlips& it) {
      return it.source->path() == finding.location.source->path();
    });
    std::optional<std::size_t> cause;
    if (own != files.end()) cause = slip_at(own->slips, finding.location.span.begin);
    // A slip that would not stop the run must not take the blame for a name that is missing anyway.
    const bool is_unexplained =
        !cause || (!is_error(review.slips[own->first + *cause]) &&
                   finding.name == error_name::unknown_name && remainder.repeats(finding));
    if (is_unexplained && remainder.has(finding)) {
      review.others.push_back(std::move(finding));
    } else if (is_error(finding) && (cause || !a_slip_fails)) {
      const FileSlips& file = own != files.end() ? *own : files.front();
      const std::size_t index =
          file.first + (cause ? *cause : likeliest_cause(file.slips, finding));
      if (!cause) review.consequences.push_back({finding.location, index});
      Diagnostic& slip = review.slips[index];
      if (!is_error(slip)) slip.name = finding.name;
      slip.severity = Severity::Error;
      a_slip_fails = true;
    }
  }
}

}  // namespace

std::vector<Diagnostic> in_order(Review review, const SourcePtr& main) {
  std::vector<Diagnostic> all = std::move(review.others);
  std::move(review.slips.begin(), review.slips.end(), std::back_inserter(all));
  const auto rank = [&](const Diagnostic& it) {
    return it.location.source == main ? it.location.span.begin : UINT32_MAX;
  };
  std::stable_sort(all.begin(), all.end(),
                   [&](const Diagnostic& a, const Diagnostic& b) { return rank(a) < rank(b); });
  return all;
}

Review Reviewer::review(const SourcePtr& source) const {
  Review faults;
  const Draft draft = load_draft(source, frontend_, workspace_, collect_in(faults));
  return review(draft, std::move(faults));
}

Review Reviewer::review(const Draft& draft, Review review) const {
  const SourcePtr& source = draft.program.sources.front();
  const Locale locale = workspace_.locale(frontend_);
  const NameCensus census(draft.program, surroundings_);
  analyse(draft, census, collect_in(review));
  if (review.is_cut_short) return review;

  const std::vector<FileSlips> files = find_all_slips(
      draft, Vocabulary(draft.program, census), review.others, locale, surroundings_.keeps_stack);
  if (files.empty()) return review;
  std::vector<SourcePtr> corrected;
  corrected.reserve(files.size());
  for (const FileSlips& file : files)
    corrected.push_back(with_corrections(*file.source, file.slips));
  Remainder remainder;
  try {
    analyse(
        files.front().source == source ? corrected.front() : source,
        [&](const Diagnostic& it) { remainder.add(it); }, corrected);
  } catch (const Stop&) {
    return review;  // Only the corrected program passes a limit, which is not the user's fault.
  }
  for (const FileSlips& file : files) {
    for (const Slip& slip : file.slips) {
      review.slips.push_back(describe(slip, file.source, remainder, locale));
      if (file.source == source) review.slip_lines.push_back(slip.span);
    }
  }
  attribute(review, files, remainder);
  return review;
}

void Reviewer::analyse(const SourcePtr& source, const DiagnosticHandler& report,
                       std::span<const SourcePtr> stand_ins) const {
  const Draft draft = load_draft(source, frontend_, workspace_, report, stand_ins);
  analyse(draft, NameCensus(draft.program, surroundings_), report);
}

void Reviewer::analyse(const Draft& draft, const NameCensus& census,
                       const DiagnosticHandler& report) const {
  const Locale locale = workspace_.locale(frontend_);
  if (draft.complete) check_names(draft, census, locale, report);
  if (draft.intact) check_flow(draft.program, census, surroundings_.stack_height, locale, report);
}

}  // namespace polyrun::tr_lang
