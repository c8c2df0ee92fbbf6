#include "compiler/compiler.hpp"

#include <limits>
#include <optional>

#include "compiler/round.hpp"

namespace polyrun::tr_lang::compiler {

namespace {

// Inference may go over the program this many times, and a small program many times more.
constexpr std::int64_t passes_for_inference = 8;
constexpr std::int64_t extra_words_for_inference = 400'000;

Compiled with_members(bytecode::Program program, const Scopes& scopes, const Facts& facts) {
  Compiled compiled = {.program = std::move(program),
                       .has_homed_members = scopes.has_open_inner_scope};
  for (std::uint32_t id = 0; id < scopes.variables.size(); ++id) {
    if (!scopes.is_block(scopes.variables[id].scope)) continue;
    const Type type = facts.block_variable(id);
    compiled.members.emplace_back(scopes.variables[id].name, type.kinds);
    if (type.homed) compiled.has_homed_members = true;
  }
  return compiled;
}

std::optional<Compiled> compile_with_inference(const Analysis& analysis, CompileOptions options,
                                               const Budget& budget) {
  const auto word_count = static_cast<std::int64_t>(analysis.unit.program.words.size());
  Inference inference(analysis, true,
                      word_count * passes_for_inference + extra_words_for_inference);
  for (;;) {
    // Setting a round up takes time in proportion to the program, however little it compiles.
    inference.words_left -= word_count / 8;
    bytecode::Program program = Round(analysis, options, inference, budget).run();
    if (inference.words_left < 0) return std::nullopt;
    if (inference.facts.take_change()) continue;
    return with_members(std::move(program), analysis.scopes, inference.facts);
  }
}

Compiled compile_without_inference(const Analysis& analysis, CompileOptions options,
                                   const Budget& budget) {
  Inference inference(analysis, false, std::numeric_limits<std::int64_t>::max());
  bytecode::Program program = Round(analysis, options, inference, budget).run();
  return with_members(std::move(program), analysis.scopes, inference.facts);
}

}  // namespace

Compiled compile(const Unit& unit, CompileOptions options, const Budget& budget) {
  if (options.watched) options = {.optimise = false, .exports = true, .watched = true};
  const Analysis analysis(unit, options.optimise);

  std::optional<Compiled> inferred;
  if (options.optimise) inferred = compile_with_inference(analysis, options, budget);
  Compiled compiled =
      inferred ? std::move(*inferred) : compile_without_inference(analysis, options, budget);
  compiled.gave_up_inference = options.optimise && !inferred;
  compiled.program.keys = unit.program.names;
  compiled.program.texts = unit.program.texts;
  compiled.program.vocabulary = {"hiç", "doğru", "yanlış", "işlev"};

  for (const Scope& scope : analysis.scopes.scopes) {
    compiled.definitions.push_back({scope.begin, scope.end});
  }
  return compiled;
}

}  // namespace polyrun::tr_lang::compiler
