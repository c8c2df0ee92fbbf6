#include "polyrun/core/warning_queue.hpp"

#include <algorithm>
#include <optional>
#include <utility>

namespace polyrun {
namespace {

bool overlap(Span a, Span b) {
  return a.begin == b.begin || (a.begin < b.end && b.begin < a.end);
}

bool covers(const Diagnostic& warning, const Location& place) {
  if (!place.source || warning.location.source != place.source) return false;
  return overlap(warning.location.span, place.span) ||
         (warning.edit && overlap(warning.edit->span, place.span));
}

/// The active call that `warning` is about, if the error it expects has come inside that call.
std::optional<std::size_t> faulty_call(const Diagnostic& warning, const Diagnostic& error) {
  if (warning.name != error.name) return std::nullopt;
  const std::vector<CallSite>& calls = error.traceback.calls;
  for (std::size_t i = 0; i < std::min(calls.size(), Traceback::kept_at_each_end); ++i) {
    if (covers(warning, calls[i].location)) return i;
  }
  return std::nullopt;
}

/// A warning with neither the error's name nor any advice is about something else.
bool foretells(const Diagnostic& warning, const Diagnostic& error) {
  const bool is_related = warning.name == error.name || warning.edit || !warning.hint.empty();
  return (is_related && covers(warning, error.location)) || faulty_call(warning, error);
}

void take_advice(Diagnostic& error, Diagnostic warning) {
  if (warning.name != error.name && warning.message != error.message) {
    error.hint = warning.message + (warning.hint.empty() ? "" : "; " + warning.hint);
    error.edit = std::move(warning.edit);
    return;
  }
  // The same fault, and the warning names its cause where the run saw only its effect.
  if (!warning.edit && (warning.hint.empty() || warning.hint == error.hint)) return;
  if (!covers(warning, error.location)) {
    if (!warning.edit) return;
    error.traceback.calls.resize(faulty_call(warning, error).value_or(0));
    error.traceback.omitted = 0;
  }
  error.message = std::move(warning.message);
  error.location = std::move(warning.location);
  error.hint = std::move(warning.hint);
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
