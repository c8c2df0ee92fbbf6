// What a survey of a script found. Findings stay this small, and are worded one at a time as they
// are reported, so that a check of a million faulty commands never holds a million diagnostics.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

#include "polyrun/bytecode/program.hpp"
#include "polyrun/core/source.hpp"
#include "polyrun/vm/fault.hpp"

namespace polyrun::turl {

using Locator = std::function<Location(bytecode::Site)>;

struct Finding {
  bytecode::Site site;
  /// What happens whenever the site is reached. Unset where unreachable code starts.
  std::optional<vm::Fault> fault;
};

/// Visits the findings and the frontend's own `notes`, which have a `span`, in source order.
template <typename Note, typename OnFinding, typename OnNote>
void report_in_order(std::vector<Finding> findings, const Locator& locate, std::vector<Note> notes,
                     OnFinding on_finding, OnNote on_note) {
  const auto offset_of = [&](const Finding& finding) { return locate(finding.site).span.begin; };
  std::stable_sort(findings.begin(), findings.end(),
                   [&](const Finding& a, const Finding& b) { return offset_of(a) < offset_of(b); });
  std::stable_sort(notes.begin(), notes.end(),
                   [](const Note& a, const Note& b) { return a.span.begin < b.span.begin; });
  auto note = notes.begin();
  for (const Finding& finding : findings) {
    while (note != notes.end() && note->span.begin < offset_of(finding)) on_note(*note++);
    on_finding(finding);
  }
  std::for_each(note, notes.end(), on_note);
}

}  // namespace polyrun::turl
