#include "conformance/test_case.hpp"

#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <optional>
#include <system_error>

#include "conformance/diff.hpp"
#include "conformance/messages.hpp"
#include "conformance/process.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/os.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling {
namespace {

/// How much a case may print beyond what is expected of it.
constexpr std::size_t spare_output = std::size_t{16} << 20;

/// One of a case's files. It reads as empty if it is absent; one that cannot be read throws.
class CaseFile {
 public:
  CaseFile(const std::string& path, const TestCase& test) : path_(path), exists_(is_present(path)) {
    if (!exists_) return;
    bytes_ = read_file(path_, {.allow_streams = false, .locale = test.locale});
    decoded_ = decode_text(bytes_, {}, test.legacy_encoding);
  }

  bool exists() const { return exists_; }
  const std::string& path() const { return path_; }

  /// As UTF-8 with LF line ends, however an editor saved it.
  const std::string& text() const {
    return decoded_.fault == DecodedText::Fault::None ? decoded_.text : bytes_;
  }

  bool matches(std::string_view actual, bool ignore_trailing_space) const {
    // The bytes come first, as a program may really print a CR.
    if (actual == bytes_ || actual == text()) return true;
    return ignore_trailing_space &&
           without_trailing_space(actual) == without_trailing_space(text());
  }

 private:
  std::string path_;
  bool exists_;
  std::string bytes_;
  DecodedText decoded_;
};

std::string with_file_name(std::string word, const std::string& file) {
  for (std::size_t at = word.find("{}"); at != std::string::npos;
       at = word.find("{}", at + file.size())) {
    word.replace(at, 2, file);
  }
  return word;
}

class CaseRun {
 public:
  CaseRun(const TestCase& test, const TestPlan& plan)
      : test_(test),
        plan_(plan),
        output_(test.files.output, test),
        errors_(test.files.errors, test),
        status_(test.files.status, test),
        input_(test.files.input, test),
        arguments_(test.files.arguments, test) {}

  void run(CaseResult& result) const {
    // A program that cannot be read ends with a status and no output, which a case might expect.
    if (::access(test_.program.c_str(), R_OK) != 0) {
      const std::string reason =
          system_reason(std::generic_category().message(errno), test_.locale);
      throw unreadable_file(test_.program, reason, test_.locale);
    }
    if (!output_.exists() && !plan_.update) {
      return result.fail(test_messages::no_expectation(test_.locale, {escaped(output_.path())}));
    }
    const Launch launch = make_launch();
    const Termination end = run_process(launch);
    if (end.cause != Termination::Cause::Exited) {
      result.fail(describe_abnormal(end, launch));
      result.details = quote_errors(end);
    } else if (plan_.update) {
      result.observations = observe(end);
    } else {
      compare(end, result);
    }
  }

 private:
  /// A case runs in the folder of its files, so that its arguments can name others that lie there.
  Launch make_launch() const {
    Launch launch{plan_.command.head, folder_of(output_.path()) + ".", input_.text(), plan_.timeout,
                  output_.text().size() + errors_.text().size() + spare_output};
    for (std::string_view rest = arguments_.text(); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (!line.empty()) launch.arguments.emplace_back(line);
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
    const std::string program = program_seen_from(launch.folder);
    for (const std::string& word : plan_.command.tail) {
      launch.arguments.push_back(with_file_name(word, program));
    }
    return launch;
  }

  std::string program_seen_from(const std::string& folder) const {
    const std::filesystem::path home = os::real_path(folder_of(test_.program) + ".");
    const std::string path =
        (home / name_of(test_.program)).lexically_relative(os::real_path(folder));
    // These could be taken for an option or a subcommand.
    const bool is_ambiguous = path.starts_with('-') || path.find('.') == std::string::npos;
    return is_ambiguous ? "./" + path : path;
  }

  std::optional<std::int64_t> expected_status() const {
    if (!status_.exists()) return 0;
    const std::optional<std::int64_t> status = parse_integer(unicode::trim_end(status_.text()));
    return status && *status >= 0 && *status <= 255 ? status : std::nullopt;
  }

  bool holds(const CaseFile& file, std::string_view actual) const {
    return file.exists() && file.matches(actual, plan_.ignore_trailing_space);
  }

  void compare(const Termination& end, CaseResult& result) const {
    const Locale locale = test_.locale;
    if (const std::optional<std::int64_t> status = expected_status(); !status) {
      result.fail(test_messages::bad_exit_file(locale, {escaped(status_.path())}));
    } else if (*status != end.code) {
      result.fail(
          test_messages::exit_differs(locale, {std::to_string(end.code), std::to_string(*status)}));
    }
    if (!holds(output_, end.output)) {
      result.fail(test_messages::stdout_differs(locale));
      result.details += difference(output_, test_messages::actual_stdout, end.output);
    }
    if (errors_.exists() && !holds(errors_, end.errors)) {
      result.fail(test_messages::stderr_differs(locale));
      result.details += difference(errors_, test_messages::actual_stderr, end.errors);
    } else if (result.has_failed()) {
      result.details += quote_errors(end);
    }
  }

  std::string difference(const CaseFile& file, const Sentence& title,
                         std::string_view actual) const {
    const Locale locale = test_.locale;
    std::string text = fill("--- {}\n+++ {}\n", {escaped(file.path()), title.in(locale)});
    if (plan_.ignore_trailing_space) {
      return text +
             diff(without_trailing_space(file.text()), without_trailing_space(actual), locale);
    }
    text += diff(file.text(), actual, locale);
    return file.matches(actual, true) ? text + test_messages::only_trailing_space(locale) : text;
  }

  std::vector<Observation> observe(const Termination& end) const {
    using enum Observation::Subject;
    const bool new_output = !holds(output_, end.output);
    const bool new_status = expected_status() != end.code;
    std::vector<Observation> observations{
        {Output, output_.path(), end.output, new_output},
        {Status, status_.path(), std::to_string(end.code) + "\n", new_status}};
    if (!errors_.path().empty()) {
      // A case that passes without a file for standard error is not given one.
      const bool new_errors = errors_.exists() ? !holds(errors_, end.errors)
                                               : (new_output || new_status) && !end.errors.empty();
      observations.push_back({Errors, errors_.path(), end.errors, new_errors});
    }
    return observations;
  }

  std::string describe_abnormal(const Termination& end, const Launch& launch) const {
    if (end.cause == Termination::Cause::Signalled) {
      return test_messages::killed(test_.locale, {std::to_string(end.code)});
    }
    if (end.cause == Termination::Cause::TooMuchOutput) {
      return test_messages::too_much_output(test_.locale, {std::to_string(launch.max_output)});
    }
    NumberBuffer buffer;
    return test_messages::timed_out(test_.locale, {format_float(launch.timeout.count(), buffer)});
  }

  std::string quote_errors(const Termination& end) const {
    if (end.errors.empty()) return {};
    return test_messages::stderr_heading(test_.locale) + quote_lines(end.errors, test_.locale);
  }

  const TestCase& test_;
  const TestPlan& plan_;
  CaseFile output_;
  CaseFile errors_;
  CaseFile status_;
  CaseFile input_;
  CaseFile arguments_;
};

}  // namespace

std::string TestCase::title() const {
  return escaped(name.empty() ? program : fill("{} ({})", {program, name}));
}

void CaseResult::fail(std::string_view why) {
  outcome = Outcome::Failed;
  reason.append(reason.empty() ? "" : "; ").append(why);
}

CaseResult run_case(const TestCase& test, const TestPlan& plan) {
  const auto start = std::chrono::steady_clock::now();
  CaseResult result{&test};
  try {
    CaseRun(test, plan).run(result);
  } catch (const std::system_error& error) {
    result.fail(test_messages::cannot_start(test.locale,
                                            {system_reason(error.code().message(), test.locale)}));
  } catch (...) {
    Options options;
    options.messages = test.locale;
    result.fail(escaped(explain_current_exception(options, nullptr).what()));
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace polyrun::tooling
