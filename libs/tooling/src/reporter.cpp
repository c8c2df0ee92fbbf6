#include "reporter.hpp"

#include <algorithm>

#include "file_system.hpp"
#include "messages.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {

void Reporter::report(const Diagnostic& diagnostic) {
  if (diagnostic.severity == Severity::Error) worsen(Verdict::FoundProblems);
  const auto& [source, span] = diagnostic.location;
  if (source != source_) source_name_ = source ? tidy_path(source->name()) : "";
  source_ = source;
  const std::string identity =
      fill("{}:{}:{}", {source_name_, std::to_string(span.begin), diagnostic.message});
  if (shown_.insert(std::hash<std::string>{}(identity)).second) environment_.show(diagnostic);
}

void Reporter::report_current_exception(const Frontend* frontend) {
  try {
    throw;
  } catch (const Stop& stop) {
    if (stop.cause() == StopCause::OutputClosed || stop.cause() == StopCause::OutputFailed) throw;
  } catch (...) {
    // Anything else is for the core to put into words.
  }
  const Error error = explain_current_exception(environment_.options, frontend);
  report(error.diagnostic());
  if (error.status() == Status::BadUsage) worsen(Verdict::BadUsage);
  if (error.status() == Status::LimitExceeded) worsen(Verdict::LimitExceeded);
}

void Reporter::worsen(Verdict verdict) {
  verdict_ = std::max(verdict_, verdict);
}

Error bad_usage(std::string message) {
  return Error({.name = std::string(messages::usage_error), .message = std::move(message)},
               Status::BadUsage);
}

Error file_failure(std::string_view sentence, std::string_view path, std::string_view reason) {
  return Error({.name = std::string(messages::file_error),
                .message = fill(sentence, {escaped(path), reason})},
               Status::BadUsage);
}

Error language_needed(const Registry& registry) {
  std::string ids;
  for (const auto& frontend : registry.frontends()) {
    ids.append(ids.empty() ? "" : ", ").append(frontend->info().id);
  }
  return bad_usage(fill(messages::language_needed, {ids}));
}

}  // namespace polyrun::tooling
