#include "polyrun/core/explain.hpp"

#include <new>
#include <stdexcept>

#include "file_messages.hpp"
#include "messages.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/frontend.hpp"

namespace polyrun {
namespace {

namespace say = core_messages;

Locale locale_for(const Options& options, const Frontend* frontend) {
  return options.messages.value_or(frontend ? frontend->info().locale : Locale::English);
}

std::string_view limit_name_for(const Frontend* frontend) {
  return frontend ? frontend->info().limit_error_name : say::limit_exceeded;
}

/// As it would be given on the command line: `64M`.
std::string size_text(std::uint64_t bytes) {
  std::string unit;
  for (const char larger : {'K', 'M', 'G', 'T'}) {
    if (bytes == 0 || bytes % 1024 != 0) break;
    bytes /= 1024;
    unit = larger;
  }
  return std::to_string(bytes) + unit;
}

std::string grouped_text(std::uint32_t number, Locale locale) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) {
    text.insert(end - 3, 1, locale == Locale::Turkish ? '.' : ',');
  }
  return text;
}

std::string reason_text(std::string_view reason, Locale locale) {
  if (reason == say::invalid_encoding.english) return say::invalid_encoding(locale);
  return reason.empty() ? say::no_reason(locale) : excerpt(system_reason(reason, locale));
}

std::string stop_message(const Stop& stop, const Limits& limits, Locale locale) {
  switch (stop.cause()) {
    case StopCause::Steps:
      return say::too_many_steps(locale, {std::to_string(limits.max_steps.value_or(0))});
    case StopCause::Memory: return say::too_much_memory(locale, {size_text(limits.max_memory)});
    case StopCause::Depth: return say::too_deep(locale, {std::to_string(limits.max_depth)});
    case StopCause::Output:
      return say::too_much_output(locale, {size_text(limits.max_output.value_or(0))});
    case StopCause::Timeout:
      return say::too_slow(locale, {scalar_text(limits.timeout ? limits.timeout->count() : 0.0)});
    case StopCause::SourceSize:
      return say::source_too_large(locale, {std::to_string(Limits::max_source_bytes >> 20)});
    case StopCause::Nesting:
      return say::nested_too_deeply(locale, {grouped_text(Limits::max_nesting, locale)});
    case StopCause::ImportNesting:
      return say::imports_too_deep(locale, {grouped_text(Limits::max_import_nesting, locale)});
    case StopCause::Cancelled: return say::run_cancelled(locale);
    case StopCause::OutputClosed: return say::output_closed(locale);
    case StopCause::OutputFailed:
      return say::cannot_write(locale, {reason_text(stop.reason(), locale)});
    case StopCause::InputFailed: break;
  }
  return say::cannot_read_input(locale, {reason_text(stop.reason(), locale)});
}

Error error_of(const Frontend* frontend, Status status, std::string_view name,
               std::string message) {
  Diagnostic diagnostic{.name = std::string(name), .message = std::move(message)};
  if (frontend) diagnostic.language = frontend->info().id;
  return Error(std::move(diagnostic), status);
}

std::pair<Status, std::string_view> classify_stop(StopCause cause, const Frontend* frontend) {
  switch (cause) {
    case StopCause::Cancelled: return {Status::Cancelled, say::cancelled};
    case StopCause::OutputClosed: return {Status::OutputClosed, say::output_error};
    case StopCause::OutputFailed: return {Status::Failed, say::output_error};
    case StopCause::InputFailed: return {Status::Failed, say::input_error};
    default: return {Status::LimitExceeded, limit_name_for(frontend)};
  }
}

}  // namespace

Error explain(const Stop& stop, const Options& options, const Frontend* frontend) {
  const auto [status, name] = classify_stop(stop.cause(), frontend);
  Error error = error_of(frontend, status, name,
                         stop_message(stop, options.limits, locale_for(options, frontend)));
  error.diagnostic().location = stop.location();
  error.diagnostic().traceback = stop.traceback();
  return error;
}

Error explain_current_exception(const Options& options, const Frontend* frontend) {
  const Locale locale = locale_for(options, frontend);
  const auto thrown_by_host = [&](std::string_view reason) {
    return error_of(frontend, Status::Failed, say::host_error,
                    say::exception_thrown(locale, {reason_text(reason, locale)}));
  };
  try {
    throw;
  } catch (Error& error) {
    std::string& language = error.diagnostic().language;
    if (frontend && language.empty()) language = frontend->info().id;
    return error;
  } catch (const Stop& stop) {
    return explain(stop, options, frontend);
  } catch (const std::bad_alloc&) {
    return error_of(frontend, Status::LimitExceeded, limit_name_for(frontend),
                    say::system_out_of_memory(locale, {size_text(options.limits.max_memory)}));
  } catch (const std::exception& exception) {
    return thrown_by_host(exception.what());
  } catch (...) {
    return thrown_by_host({});
  }
}

Error explain_nested_evaluation(const Options& options) {
  const Locale locale = locale_for(options, nullptr);
  Error error = error_of(nullptr, Status::BadUsage, say::host_error, say::already_running(locale));
  error.diagnostic().hint = say::use_another_context(locale);
  return error;
}

Error explain_unknown_function(std::string_view name, const Variables& variables,
                               const Options& options) {
  const Locale locale = locale_for(options, nullptr);
  // What comes before a colon names a record, in which the function is a member.
  const std::string_view head = name.substr(0, name.find(':'));
  const std::string_view rest = name.substr(head.size());
  const bool exists = variables.index_of(head).has_value();
  Error error =
      error_of(nullptr, Status::Failed, say::unknown_function,
               (exists ? say::not_a_function : say::no_such_function)(locale, {excerpt(name)}));
  if (exists) return error;

  NearName near(head);
  const Value::Kind wanted = rest.empty() ? Value::Kind::Function : Value::Kind::Record;
  for (std::uint32_t index = 0; index < variables.size(); ++index) {
    if (variables.kind(index) == wanted) near.consider(variables.name(index));
  }
  if (near.best()) {
    error.diagnostic().hint =
        say::did_you_mean(locale, {excerpt(*near.best() + std::string(rest))});
  }
  return error;
}

Diagnostic explain_omitted_warnings(std::size_t shown, const Options& options,
                                    const Frontend* frontend) {
  return {.severity = Severity::Warning,
          .name = std::string(say::too_many_warnings),
          .message = say::warnings_omitted(locale_for(options, frontend), {std::to_string(shown)}),
          .language = frontend ? std::string(frontend->info().id) : std::string()};
}

}  // namespace polyrun
