#include "support/observation.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "polyrun/core/stop.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::test {
namespace {

class TextReader final : public Reader {
 public:
  explicit TextReader(std::string_view text) : text_(text) {}

  std::size_t read(std::span<char> buffer, const Budget& /*budget*/) override {
    const std::size_t size = text_.copy(buffer.data(), buffer.size());
    text_.remove_prefix(size);
    return size;
  }

 private:
  std::string_view text_;
};

void append_value(const Value& value, std::string& text) {
  constexpr std::size_t longest = 600;
  if (text.size() > longest) return;
  switch (value.kind()) {
    case Value::Kind::Null: text += "null"; break;
    case Value::Kind::Function: text += "function"; break;
    case Value::Kind::Text: text.append("'").append(value.as_text()).append("'"); break;
    case Value::Kind::List:
      text += '[';
      for (const Value& item : value.as_list()) append_value(item, text += ' ');
      text += ']';
      break;
    case Value::Kind::Record:
      text += '{';
      for (const Member& member : value.as_record()) {
        append_value(member.value, text.append(" ").append(member.name).append(":"));
      }
      text += '}';
      break;
    default: text += scalar_text(value);
  }
}

std::string describe_place(const Location& location) {
  if (!location.source) return "nowhere";
  return std::to_string(location.span.begin) + ".." + std::to_string(location.span.end);
}

std::string joined(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

std::string describe_all(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += describe(diagnostic) + '\n';
  return text;
}

std::optional<std::string> compare(std::string_view what, const std::string& expected,
                                   const std::string& actual) {
  if (expected == actual) return std::nullopt;
  const auto at = static_cast<std::size_t>(
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end()).first -
      expected.begin());
  const std::size_t from = at - std::min<std::size_t>(at, 60);
  return fill("{} from byte {}\n  expected: {}\n  actual:   {}",
              {what, std::to_string(from), escaped(expected.substr(from, 200)),
               escaped(actual.substr(from, 200))});
}

}  // namespace

bool Observation::is_inconclusive() const {
  if (status != Status::LimitExceeded) return false;
  const std::string& message = diagnostics.back().message;
  return message.find("--timeout") != std::string::npos ||
         message.find("--max-memory") != std::string::npos;
}

void Observation::forget_places() {
  std::erase_if(diagnostics, [](const Diagnostic& it) { return it.severity == Severity::Warning; });
  for (Diagnostic& it : diagnostics) it = {.name = it.name};
}

Observation observe(std::string_view language, const std::string& bytes, const Options& options,
                    RunMode mode) {
  return observe_entries(language, {bytes}, options, mode);
}

Observation observe_entries(std::string_view language, const std::vector<std::string>& entries,
                            const Options& options, RunMode mode) {
  Context context(options, {.input = std::make_shared<TextReader>(observed_input)});
  Observation seen;
  for (const std::string& entry : entries) {
    Result result = context.run({{"program", std::string(language), entry}}, mode);
    seen.status = result.status;
    seen.output += result.output;
    seen.diagnostics = std::move(result.diagnostics);
    if (!result.ok()) break;
  }
  const Variables& variables = context.variables();
  for (std::uint32_t i = 0; mode.keep_variables && i < variables.size(); ++i) {
    seen.variables.push_back(std::string(variables.name(i)) + " = " + describe(variables.value(i)));
  }
  return seen;
}

std::string describe(const Value& value) {
  std::string text;
  append_value(value, text);
  return text;
}

std::string describe(const Diagnostic& diagnostic) {
  std::string text = diagnostic.name + " at " + describe_place(diagnostic.location);
  for (const CallSite& call : diagnostic.traceback.calls) {
    text += ", " + call.callee + " called at " + describe_place(call.location);
  }
  if (diagnostic.traceback.omitted > 0) {
    text += ", " + std::to_string(diagnostic.traceback.omitted) + " omitted";
  }
  return text + ": " + diagnostic.message + " (" + diagnostic.hint + ")";
}

std::optional<std::string> difference(const Observation& expected, const Observation& actual) {
  if (auto found = compare("diagnostics", describe_all(expected.diagnostics),
                           describe_all(actual.diagnostics))) {
    return found;
  }
  if (expected.status != actual.status) return "status";
  if (auto found = compare("output", expected.output, actual.output)) return found;
  return compare("variables", joined(expected.variables), joined(actual.variables));
}

Verdict difference_between_tiers(std::string_view language, const std::string& bytes,
                                 Options options, std::span<const Tier> tiers) {
  options.optimise = false;
  options.jit = JitMode::Off;
  const Observation plain = observe(language, bytes, options);
  if (plain.is_inconclusive()) return Verdict::skipped();
  for (const Tier& tier : tiers) {
    options.optimise = tier.optimise;
    options.jit = tier.jit;
    Observation seen = observe(language, bytes, options, {.keep_variables = tier.keep_variables});
    if (seen.is_inconclusive()) return Verdict::skipped();
    if (!tier.keep_variables) seen.variables = plain.variables;
    if (const auto found = difference(plain, seen)) return {std::string(tier.name) + ": " + *found};
  }
  return Verdict::holds();
}

std::optional<std::string> formatted(std::string_view language, std::string bytes) {
  const Registry registry = builtin_languages();
  const Options options{.imports = false};
  Workspace workspace(registry, options, [](const Diagnostic&) {});
  try {
    const Document document = workspace.adopt("program", std::move(bytes), language);
    return document.frontend->format(document.source, workspace);
  } catch (const Error&) {
    return std::nullopt;
  } catch (const Stop&) {
    return std::nullopt;
  }
}

Verdict harm_from_formatting(std::string_view language, const std::string& bytes,
                             const Options& options) {
  const std::optional<std::string> once = formatted(language, bytes);
  if (!once) return Verdict::skipped();
  const std::string twice = formatted(language, *once).value_or("(refused)");
  if (auto found = compare("formatted twice", *once, twice)) return {found};

  Observation before = observe(language, bytes, options);
  Observation after = observe(language, *once, options);
  if (before.is_inconclusive() || after.is_inconclusive()) return Verdict::skipped();
  before.forget_places();
  after.forget_places();
  return {difference(before, after)};
}

}  // namespace polyrun::test
