#include "debug/expression.hpp"

#include <chrono>
#include <string>
#include <utility>

#include "debug/messages.hpp"
#include "debug/simple_expression.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/tooling/option.hpp"

namespace polyrun::tooling::debug {
namespace {

Options for_queries(Options options) {
  options.limits = {.max_memory = std::uint64_t{256} << 20,
                    .max_steps = 1'000'000,
                    .timeout = std::chrono::seconds(5)};
  options.warnings = false;
  options.jit = JitMode::Off;
  return options;
}

UsageError failure_of(const Diagnostic& error) {
  const std::string text = error.name + ": " + error.message;
  return {text, text};
}

/// Puts a query in the place of the program's file, so that the files beside that still apply, and
/// hands over the result while the engine that holds it is alive.
class QueryProbe final : public Probe {
 public:
  QueryProbe(const SourceMap& map, const std::string& path, const std::string& program,
             const ExpressionEvaluator::Use& use)
      : map_(map), path_(path), program_(program), use_(use) {}

  void prepare(Workspace& workspace) override {
    map_.overlay_pinned(workspace);
    workspace.overlay(path_, program_);
  }
  void open(const Document& /*document*/, Runtime& /*runtime*/) override {}
  void enter(const Debuggee& debuggee) override { debuggees_.push_back(&debuggee); }
  void step(StepSite /*site*/, std::uint32_t /*depth*/) override {}
  void leave(bool succeeded) override {
    const Debuggee& debuggee = *debuggees_.back();
    debuggees_.pop_back();
    if (!succeeded || !debuggees_.empty()) return;
    if (const auto result = debuggee.find(0, Debuggee::Query::result)) use_(*result);
  }

 private:
  const SourceMap& map_;
  const std::string& path_;
  const std::string& program_;
  const ExpressionEvaluator::Use& use_;
  std::vector<const Debuggee*> debuggees_;
};

bool truth_of(const View& view) {
  if (const auto* boolean = std::get_if<bool>(&view.scalar)) return *boolean;
  if (const auto* integer = std::get_if<std::int64_t>(&view.scalar)) return *integer != 0;
  if (const auto* number = std::get_if<double>(&view.scalar)) return *number != 0;
  if (const auto* text = std::get_if<std::string_view>(&view.scalar)) return !text->empty();
  return view.part_count != 0;
}

}  // namespace

std::string normalised(std::string_view expression) {
  return unicode::to_nfc(unicode::repaired(trimmed(expression)));
}

ExpressionEvaluator::ExpressionEvaluator(const Registry& registry, Options options,
                                         const SourceMap& map)
    : registry_(registry),
      options_(for_queries(std::move(options))),
      map_(map),
      conditions_(registry, options_) {}

void ExpressionEvaluator::evaluate(const Frame& frame, std::string_view expression,
                                   const Use& use) const {
  const std::string text = normalised(expression);
  if (const std::optional<View> view = follow_path(frame, text)) return use(*view);

  const std::optional<Diagnostic> error = run_query(frame, text, use);
  if (!error) return;
  if (const std::optional<bool> outcome = compare(frame, text, Operands::Any)) {
    return use({.text = *outcome ? "true" : "false", .scalar = *outcome});
  }
  if (error->name.empty()) throw UsageError(say::not_understood, {excerpt(text)});
  throw failure_of(*error);
}

bool ExpressionEvaluator::holds(const Frame& frame, std::string_view condition) {
  if (const auto outcome = compare(frame, condition, Operands::Uncontroversial)) return *outcome;
  if (const std::optional<View> view = follow_path(frame, condition)) return truth_of(*view);
  if (const std::optional<Debuggee::Query> query = query_for(frame, condition)) {
    if (const auto outcome = conditions_.test(*frame.document.frontend, *query)) return *outcome;
  }
  // The slow way also knows the files beside the program, and can say what is wrong.
  bool outcome = false;
  evaluate(frame, condition, [&](const View& result) { outcome = truth_of(result); });
  return outcome;
}

std::optional<Debuggee::Query> ExpressionEvaluator::query_for(const Frame& frame,
                                                              std::string_view expression) const {
  try {
    return frame.debuggee.query(frame.level, expression);
  } catch (const Stop& stop) {
    throw failure_of(explain(stop, options_, frame.document.frontend).diagnostic());
  }
}

std::optional<Diagnostic> ExpressionEvaluator::run_query(const Frame& frame,
                                                         std::string_view expression,
                                                         const Use& use) const {
  const std::optional<Debuggee::Query> query = query_for(frame, expression);
  if (!query) return Diagnostic();

  bool has_result = false;
  const Use note_and_use = [&](const View& result) {
    has_result = true;
    use(result);
  };
  const std::string& path = frame.document.source->path();
  QueryProbe probe(map_, path, query->program, note_and_use);
  Context context(options_, {.probe = &probe}, registry_);
  for (const Member& variable : query->variables) context.set(variable.name, variable.value);
  const Result result = context.run({{path, std::string(frame.document.frontend->info().id)}},
                                    {.keep_variables = false});
  if (has_result) return std::nullopt;
  return result.diagnostics.empty() ? Diagnostic() : result.diagnostics.back();
}

}  // namespace polyrun::tooling::debug
