#include "debug/compiled_conditions.hpp"

namespace polyrun::tooling::debug {
namespace {

constexpr std::size_t most_compiled_conditions = 64;

}  // namespace

std::optional<bool> CompiledConditions::test(const Frontend& language,
                                             const Debuggee::Query& query) {
  // A context cannot forget a variable, so each set of names has its own.
  const std::string_view id = language.info().id;
  std::string key = std::string(id) + '\n' + query.program;
  for (const Member& variable : query.variables) key.append(1, '\n').append(variable.name);

  auto found = entries_.find(key);
  if (found == entries_.end()) {
    if (entries_.size() == most_compiled_conditions) entries_.clear();
    Context context(options_, {}, registry_);
    CompiledProgram program = context.compile(id, query.program);
    found = entries_.emplace(std::move(key), Entry{std::move(context), std::move(program)}).first;
  }

  auto& [context, program] = found->second;
  for (const Member& variable : query.variables) context.set(variable.name, variable.value);
  if (!program.run().ok()) return std::nullopt;
  const Value result = context.get(Debuggee::Query::result).value_or(Value());
  switch (result.kind()) {
    case Value::Kind::Boolean: return result.as_boolean();
    case Value::Kind::Integer:
    case Value::Kind::Float: return result.as_float() != 0;
    default: return std::nullopt;
  }
}

}  // namespace polyrun::tooling::debug
