#include "compiler/round.hpp"

#include "compiler/function_compiler.hpp"

namespace polyrun::tr_lang::compiler {

namespace {

/// Deeper callees wait their turn, which bounds the use of the native stack.
constexpr int deepest_nesting = 48;

}  // namespace

Round::Round(const Analysis& analysed, CompileOptions chosen, Inference& so_far,
             const Budget& budget)
    : analysis(analysed),
      options(chosen),
      inference(so_far),
      budget_(budget),
      progress_(analysed.scopes.scopes.size() * 2),
      invocable_(analysed.unit.program.names.size()) {
  // Callables are numbered as scopes are; those of blocks are never used.
  const auto& words = analysis.unit.program.words;
  if (analysis.scopes.scopes.size() == 1) return;
  program.callables.reserve(analysis.scopes.scopes.size());
  program.callables.push_back({0});
  for (const Scope& scope : std::span(analysis.scopes.scopes).subspan(1)) {
    program.callables.push_back({words[scope.begin].operand});
  }
}

bytecode::Program Round::run() && {
  demand({main_scope, Convention::Stack});
  while (!deferred_.empty()) {
    const Instance instance = deferred_.back();
    deferred_.pop_back();
    if (!progress_[instance.number()].done) compile_instance(instance);
  }
  return std::move(program);
}

std::uint32_t Round::demand(Instance instance, bool stale) {
  Progress& progress = progress_[instance.number()];
  const bool is_new = progress.index == no_link;
  if (is_new) {
    progress.index = static_cast<std::uint32_t>(program.functions.size());
    program.functions.emplace_back();
  }
  if (nesting_ == deepest_nesting) {
    if (is_new) deferred_.push_back(instance);
  } else if (!progress.active && (stale || !progress.done)) {
    compile_instance(instance);
  }
  return progress.index;
}

void Round::demand_invocable(std::uint32_t name) {
  if (invocable_[name]) return;
  invocable_[name] = true;
  for (const std::uint32_t function : analysis.calls.definitions[name]) {
    const std::uint32_t index = demand({function, Convention::Stack});
    program.callables[function].function = index;
  }
}

std::uint32_t Round::record_shape(const std::vector<std::uint32_t>& keys) {
  const auto [entry, is_new] = record_shapes_.try_emplace(keys, program.shapes.size());
  if (is_new) program.shapes.push_back(keys);
  return entry->second;
}

void Round::compile_instance(Instance instance) {
  budget_.poll();
  Progress& progress = progress_[instance.number()];
  progress.active = true;
  ++nesting_;
  const Signature& signature = inference.facts.signature(instance.function);
  // An attempt fails when it finds that the function takes more arguments, or needs the stack.
  while (inference.words_left >= 0 &&
         (instance.convention == Convention::Stack || !signature.needs_stack)) {
    if (auto function = FunctionCompiler(*this, instance).run()) {
      program.functions[progress.index] = std::move(*function);
      break;
    }
    inference.layouts[instance.number()].clear();
  }
  --nesting_;
  progress.active = false;
  progress.done = true;
}

}  // namespace polyrun::tr_lang::compiler
