#include "warning_queue.hpp"

#include <algorithm>
#include <utility>

namespace polyrun {
namespace {

bool overlap(Span a, Span b) {
  return a.begin == b.begin || (a.begin < b.end && b.begin < a.end);
}

/// A warning with neither the error's name nor a correction is about something else.
bool foretells(const Diagnostic& warning, const Diagnostic& error) {
  const Location& place = error.location;
  if (!place.source || warning.location.source != place.source) return false;
  if (warning.edit && overlap(warning.edit->span, place.span)) return true;
  return (warning.edit || warning.name == error.name) && overlap(warning.location.span, place.span);
}

void take_advice(Diagnostic& error, Diagnostic warning) {
  if (warning.name != error.name && warning.message != error.message) {
    error.hint = warning.message + (warning.hint.empty() ? "" : "; " + warning.hint);
  } else if (warning.edit || error.hint.empty()) {
    error.hint = std::move(warning.hint);
  } else {
    return;
  }
  error.edit = std::move(warning.edit);
}

}  // namespace

void WarningQueue::push(Diagnostic warning) {
  warnings_.push_back(std::move(warning));
}

std::vector<Diagnostic> WarningQueue::take_waiting() {
  const auto first = static_cast<std::ptrdiff_t>(std::exchange(delivered_, warnings_.size()));
  return {warnings_.begin() + first, warnings_.end()};
}

void WarningQueue::merge_into(Diagnostic& error) {
  const auto warning = std::find_if(warnings_.begin(), warnings_.end(),
                                    [&](const Diagnostic& it) { return foretells(it, error); });
  if (warning == warnings_.end()) return;
  if (warning - warnings_.begin() >= static_cast<std::ptrdiff_t>(delivered_)) {
    take_advice(error, std::move(*warning));
    warnings_.erase(warning);
  } else if (warning->edit || warning->hint == error.hint) {
    error.hint.clear();
    error.edit.reset();
  }
}

}  // namespace polyrun
