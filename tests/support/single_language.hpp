// One frontend by itself, with each of its services boiled down to a string that a test can
// compare.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "polyrun/context.hpp"

namespace polyrun::test {

class SingleLanguage {
 public:
  explicit SingleLanguage(const std::shared_ptr<const Frontend>& frontend, Options options = {})
      : frontend_(*frontend), context_(std::move(options), {}, registry_of(frontend)) {}

  Context& context() { return context_; }

  /// The output, then each diagnostic.
  std::string run(const std::string& code, RunMode mode = {.print_result = true}) {
    Result result = context_.run({{"test", std::string(frontend_.info().id), code}}, mode);
    for (const Diagnostic& diagnostic : result.diagnostics) result.output += brief(diagnostic);
    return result.output;
  }
  std::string enter(const std::string& code) {
    return run(code, {.print_result = true, .interactive = true});
  }

  std::string check(const std::string& code) {
    std::string found;
    Workspace workspace = workspace_noting(found);
    frontend_.check(source_of(code), workspace);
    return found;
  }

  /// The formatted code, or else the diagnostics.
  std::string format(const std::string& code) {
    std::string found;
    Workspace workspace = workspace_noting(found);
    const std::optional<std::string> formatted = frontend_.format(source_of(code), workspace);
    return formatted.value_or(found);
  }

  Outline outline(const std::string& code) {
    Workspace workspace(context_.registry(), context_.options(), {});
    return frontend_.outline(source_of(code), workspace);
  }

  bool is_unfinished(const std::string& code) {
    Workspace workspace(context_.registry(), context_.options(), {});
    return frontend_.is_unfinished(source_of(code), workspace);
  }

 private:
  static Registry registry_of(const std::shared_ptr<const Frontend>& frontend) {
    Registry registry;
    registry.add(frontend);
    return registry;
  }

  static SourcePtr source_of(const std::string& code) {
    return std::make_shared<const Source>("test", code);
  }

  /// `[3 Syntax Error]` for an error on line 3; a warning has a `?` after its line.
  static std::string brief(const Diagnostic& diagnostic) {
    const Location& place = diagnostic.location;
    std::string text = "[";
    if (place.source) text += std::to_string(place.source->position(place.span.begin).line);
    text += diagnostic.severity == Severity::Warning ? "? " : " ";
    return text.append(diagnostic.name).append("]");
  }

  Workspace workspace_noting(std::string& found) {
    return {context_.registry(), context_.options(),
            [&found](const Diagnostic& diagnostic) { found += brief(diagnostic); }};
  }

  const Frontend& frontend_;
  Context context_;
};

inline std::string repeated(std::string_view text, int count) {
  std::string result;
  for (int index = 0; index < count; ++index) result += text;
  return result;
}

}  // namespace polyrun::test
