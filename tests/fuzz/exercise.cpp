#include "fuzz/exercise.hpp"

#include "polyrun/core/render.hpp"
#include "polyrun/core/stop.hpp"
#include "polyrun/core/unicode.hpp"
#include "support/observation.hpp"

namespace polyrun::test {
namespace {

constexpr auto fuzzed_tiers = std::to_array<Tier>({
    {"optimised, JIT off", true, JitMode::Off, true},
    {"optimised, JIT on, variables dropped", true, JitMode::On, false},
});

bool is_within(Span span, const Source& source) {
  return span.begin <= span.end && span.end <= source.size();
}

bool is_sound(const Diagnostic& diagnostic, const Registry& registry) {
  const Location& place = diagnostic.location;
  if (diagnostic.name.empty() || diagnostic.message.empty()) return false;
  if (place.source && !is_within(place.span, *place.source)) return false;
  for (const auto format :
       {DiagnosticFormat::Plain, DiagnosticFormat::Rich, DiagnosticFormat::Json}) {
    if (!unicode::is_valid(render(diagnostic, registry, {.format = format}))) return false;
  }
  return true;
}

bool is_sound(const Outline& outline, const Document& document) {
  const auto keywords = static_cast<int>(document.frontend->info().keywords.size());
  std::uint32_t covered = 0;
  for (const Token& token : outline.tokens) {
    if (token.span.begin < covered || !is_within(token.span, *document.source)) return false;
    if (token.keyword >= keywords) return false;
    covered = token.span.end;
  }
  for (const Symbol& symbol : outline.symbols) {
    const auto& [source, name] = symbol.definition;
    if (!source || !is_within(name, *source) || !is_within(symbol.extent, *source)) return false;
  }
  for (const Reference& reference : outline.references) {
    if (reference.symbol >= outline.symbols.size()) return false;
    if (!is_within(reference.span, *document.source)) return false;
  }
  return true;
}

std::optional<std::string> exercise_tools(std::string_view language, const std::string& bytes,
                                          const Options& options, const Registry& registry) {
  std::optional<std::string> problem;
  int renders_left = 8;
  Workspace workspace(registry, options, [&](const Diagnostic& diagnostic) {
    if (--renders_left >= 0 && !is_sound(diagnostic, registry)) {
      problem = "check gave an unsound diagnostic: " + describe(diagnostic);
    }
  });
  Document document;
  try {
    document = workspace.adopt("program", bytes, language);
    document.frontend->check(document.source, workspace);
  } catch (const Error&) {
    return problem;  // Not text.
  } catch (const Stop&) {
    return problem;  // Past a fixed limit.
  }
  document.frontend->recognise(document.source, workspace);
  document.frontend->is_unfinished(document.source, workspace);
  if (!is_sound(document.frontend->outline(document.source, workspace), document)) {
    return "the outline is unsound";
  }
  return problem;
}

}  // namespace

std::optional<std::string> exercise(std::string_view language, const std::string& bytes) {
  const Options options{.limits = {.max_depth = 100,
                                   .max_memory = 4 << 20,
                                   .max_steps = 2000,
                                   .max_output = 20'000,
                                   .timeout = std::chrono::seconds(1)},
                        .compat = bytes.size() % 4 == 0,
                        .imports = false};
  const Registry registry = builtin_languages();
  if (auto problem = exercise_tools(language, bytes, options, registry)) return problem;
  for (const Diagnostic& diagnostic : observe(language, bytes, options).diagnostics) {
    if (!is_sound(diagnostic, registry)) return "an unsound diagnostic: " + describe(diagnostic);
  }
  if (auto problem = difference_between_tiers(language, bytes, options, fuzzed_tiers).problem)
    return problem;
  return harm_from_formatting(language, bytes, options).problem;
}

}  // namespace polyrun::test
