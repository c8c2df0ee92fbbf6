#include "terminal.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "polyrun/core/descriptor_io.hpp"
#include "polyrun/core/stop.hpp"
#include "signals.hpp"

namespace polyrun::cli {
namespace {

std::string_view environment_value(const char* name) {
  const char* value = std::getenv(name);
  return value ? value : "";
}

}  // namespace

int exit_status(Status status) {
  switch (status) {
    case Status::Success: return exit_success;
    case Status::Failed: break;
    case Status::BadUsage: return exit_usage;
    case Status::LimitExceeded: return exit_limit;
    case Status::Cancelled: end_by_signal(SIGINT);
    case Status::OutputClosed: end_by_signal(SIGPIPE);
  }
  return exit_failure;
}

void print_output(std::string_view text) {
  DescriptorWriter(STDOUT_FILENO).write(text, Budget({}));
}

void print_error(std::string_view text, const Budget& patience) {
  try {
    DescriptorWriter(STDERR_FILENO).write(text, patience);
  } catch (const Stop&) {
    // The exit status still tells.
  }
}

bool wants_colour(int descriptor) {
  return ::isatty(descriptor) != 0 && environment_value("NO_COLOR").empty() &&
         environment_value("TERM") != "dumb";
}

void DiagnosticPrinter::operator()(const Diagnostic& diagnostic) const {
  const auto usual =
      ::isatty(STDERR_FILENO) != 0 ? DiagnosticFormat::Rich : DiagnosticFormat::Plain;
  print_error(render(diagnostic, *registry_,
                     {format_.value_or(usual), wants_colour(STDERR_FILENO), messages_}),
              Budget(limits_, &CancelOnInterrupt::interrupted()));
}

int DiagnosticPrinter::fail(const Error& error) const {
  if (error.status() != Status::OutputClosed) (*this)(error.diagnostic());
  return exit_status(error.status());
}

}  // namespace polyrun::cli
