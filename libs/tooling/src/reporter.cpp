#include "reporter.hpp"

#include <algorithm>

#include "messages.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {

void Reporter::report(const Diagnostic& diagnostic) {
  if (diagnostic.severity == Severity::Error) worsen(Verdict::FoundProblems);
  const auto& [source, span] = diagnostic.location;
  if (source != source_) source_name_ = source ? os::absolute_path(source->name()) : "";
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
  report(explain_current_exception(environment_.options, frontend));
}

void Reporter::report(const Error& error) {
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

Error language_needed(const Environment& environment) {
  std::string ids;
  for (const auto& frontend : environment.registry.frontends()) {
    ids.append(ids.empty() ? "" : ", ").append(frontend->info().id);
  }
  return bad_usage(messages::language_needed(locale_of(environment), {ids}));
}

Locale locale_of(const Environment& environment) {
  const std::vector<const Frontend*> named = environment.registry.named(environment.language);
  return environment.options.messages.value_or(named.empty() ? Locale::English
                                                             : named.front()->info().locale);
}

}  // namespace polyrun::tooling
