#include "conformance/test_case.hpp"

#include <unistd.h>

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <system_error>

#include "conformance/diff.hpp"
#include "conformance/process.hpp"
#include "messages.hpp"
#include "polyrun/core/encoding.hpp"
#include "polyrun/core/files.hpp"
#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::tooling {
namespace {

/// How much a case may print beyond what is expected of it.
constexpr std::size_t spare_output = std::size_t{16} << 20;

class SideFile {
 public:
  SideFile(std::string path, std::string_view legacy_encoding) : path_(std::move(path)) {
    exists_ = ::access(path_.c_str(), F_OK) == 0;
    if (!exists_) return;
    bytes_ = read_file(path_, {.allow_streams = false});
    decoded_ = decode_text(bytes_, {}, legacy_encoding);
  }

  bool exists() const { return exists_; }
  const std::string& path() const { return path_; }

  /// Without the byte-order mark, CRLF or UTF-16 that an editor may have given it.
  const std::string& text() const {
    return decoded_.fault == DecodedText::Fault::None ? decoded_.text : bytes_;
  }
  /// The bytes come first, as a program may really print a CR.
  bool matches(std::string_view actual) const { return actual == bytes_ || actual == text(); }
  /// Programs deal with a mark, CRLF and stray bytes themselves, and a case may be about just that.
  const std::string& as_input() const {
    return decoded_.form.encoding.starts_with("UTF-16") ? text() : bytes_;
  }

  void write(std::string_view bytes) const { write_file(path_, bytes); }

 private:
  std::string path_;
  bool exists_ = false;
  std::string bytes_;
  DecodedText decoded_;
};

class TestCase {
 public:
  TestCase(const std::string& path, const TestPlan& plan, std::string_view legacy_encoding)
      : path_(path),
        plan_(plan),
        output_(stem_of(path) + ".out", legacy_encoding),
        errors_(stem_of(path) + ".err", legacy_encoding),
        status_(stem_of(path) + ".exit", legacy_encoding),
        input_(stem_of(path) + ".in", legacy_encoding),
        arguments_(stem_of(path) + ".args", legacy_encoding) {}

  void run(CaseResult& result) const {
    if (!output_.exists() && !plan_.update) {
      throw std::runtime_error(fill(messages::no_expectation, {output_.path()}));
    }
    const Launch launch = make_launch();
    const Termination end = run_process(launch);
    if (end.cause != Termination::Cause::Exited) {
      result.outcome = CaseResult::Outcome::Failed;
      result.reason = describe_abnormal(end, launch);
      result.details = quote_errors(end);
    } else if (plan_.update) {
      if (update(end)) result.outcome = CaseResult::Outcome::Updated;
    } else {
      compare(end, result);
    }
  }

 private:
  Launch make_launch() const {
    const std::size_t name_begin = path_.rfind('/') + 1;
    Launch launch{plan_.command, name_begin == 0 ? "." : path_.substr(0, name_begin),
                  input_.as_input(), plan_.timeout,
                  output_.text().size() + errors_.text().size() + spare_output};
    for (std::string_view rest = arguments_.text(); !rest.empty();) {
      const std::string_view line = rest.substr(0, rest.find('\n'));
      if (!line.empty()) launch.arguments.emplace_back(line);
      rest.remove_prefix(std::min(rest.size(), line.size() + 1));
    }
    const std::string name = path_.substr(name_begin);
    launch.arguments.push_back(name.starts_with('-') ? "./" + name : name);
    return launch;
  }

  std::optional<std::int64_t> expected_status() const {
    if (!status_.exists()) return 0;
    const std::optional<std::int64_t> status = parse_integer(unicode::trim_end(status_.text()));
    return status && *status >= 0 && *status <= 255 ? status : std::nullopt;
  }

  void compare(const Termination& end, CaseResult& result) const {
    const auto add_reason = [&](std::string_view reason) {
      result.outcome = CaseResult::Outcome::Failed;
      result.reason.append(result.reason.empty() ? "" : "; ").append(reason);
    };
    const auto add_diff = [&](const SideFile& file, std::string_view title, std::string_view text) {
      result.details += fill(messages::diff_heading, {escaped(file.path()), title});
      result.details += diff(file.text(), text);
    };
    if (const std::optional<std::int64_t> status = expected_status(); !status) {
      add_reason(fill(messages::bad_exit_file, {escaped(status_.path())}));
    } else if (*status != end.code) {
      add_reason(fill(messages::exit_differs, {std::to_string(end.code), std::to_string(*status)}));
    }
    if (!output_.matches(end.output)) {
      add_reason(messages::stdout_differs);
      add_diff(output_, messages::actual_stdout, end.output);
    }
    if (errors_.exists() && !errors_.matches(end.errors)) {
      add_reason(messages::stderr_differs);
      add_diff(errors_, messages::actual_stderr, end.errors);
    } else if (!result.reason.empty()) {
      result.details += quote_errors(end);
    }
  }

  /// True if anything had to change.
  bool update(const Termination& end) const {
    const bool new_output = !output_.exists() || !output_.matches(end.output);
    const bool new_status = expected_status() != end.code;
    const bool new_errors = errors_.exists() ? !errors_.matches(end.errors)
                                             : (new_output || new_status) && !end.errors.empty();
    if (new_output) output_.write(end.output);
    if (new_errors) errors_.write(end.errors);
    if (new_status && (end.code != 0 || ::unlink(status_.path().c_str()) != 0)) {
      status_.write(std::to_string(end.code) + "\n");
    }
    return new_output || new_status || new_errors;
  }

  static std::string describe_abnormal(const Termination& end, const Launch& launch) {
    if (end.cause == Termination::Cause::Signalled) {
      return fill(messages::killed, {std::to_string(end.code)});
    }
    if (end.cause == Termination::Cause::TooMuchOutput) {
      return fill(messages::too_much_output, {std::to_string(launch.max_output)});
    }
    NumberBuffer buffer;
    return fill(messages::timed_out, {format_float(launch.timeout.count(), buffer)});
  }

  static std::string quote_errors(const Termination& end) {
    return end.errors.empty() ? ""
                              : std::string(messages::stderr_heading) + quote_lines(end.errors);
  }

  const std::string& path_;
  const TestPlan& plan_;
  SideFile output_;
  SideFile errors_;
  SideFile status_;
  SideFile input_;
  SideFile arguments_;
};

}  // namespace

std::string stem_of(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  return std::string(dot != std::string_view::npos && path[dot] == '.' ? path.substr(0, dot)
                                                                       : path);
}

CaseResult run_case(const std::string& path, const TestPlan& plan, const Registry& registry) {
  const auto start = std::chrono::steady_clock::now();
  const std::vector<const Frontend*> frontends = registry.for_path(path);
  const std::string_view legacy_encoding = frontends.empty()
                                               ? FrontendInfo{}.legacy_encoding
                                               : frontends.front()->info().legacy_encoding;
  CaseResult result{path};
  try {
    TestCase(path, plan, legacy_encoding).run(result);
  } catch (const std::system_error& error) {
    result = {path, CaseResult::Outcome::Failed, fill(messages::cannot_start, {error.what()})};
  } catch (const std::exception& error) {
    result = {path, CaseResult::Outcome::Failed, escaped(error.what())};
  }
  result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return result;
}

}  // namespace polyrun::tooling
