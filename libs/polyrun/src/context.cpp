#include "polyrun/context.hpp"

#include <utility>

#include "evaluator.hpp"
#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

constexpr std::string_view snippet_name = "<eval>";

}  // namespace

class Context::State : public Evaluator {
 public:
  using Evaluator::Evaluator;
};

struct CompiledProgram::Body {
  /// It comes first so that it is destroyed last: the program belongs to one of its sessions.
  std::shared_ptr<Context::State> state;
  PreparedDocument prepared;
  Result compilation;
};

bool CompiledProgram::ok() const {
  return body_->compilation.ok();
}

const std::vector<Diagnostic>& CompiledProgram::diagnostics() const {
  return body_->compilation.diagnostics;
}

Result CompiledProgram::run(RunMode mode) const {
  // A host function that the program calls might destroy this object.
  const std::shared_ptr<Body> body = body_;
  return ok() ? body->state->run(body->prepared, mode) : body->compilation;
}

Context::Context(Options options, Host host, Registry registry)
    : state_(std::make_shared<State>(std::move(options), std::move(host), std::move(registry))) {}

Context::Context(Context&&) noexcept = default;
Context& Context::operator=(Context&&) noexcept = default;
Context::~Context() = default;

Result Context::eval(std::string_view language, std::string code) {
  std::vector<Script> scripts;
  scripts.push_back({std::string(snippet_name), std::string(language), std::move(code)});
  return run(std::move(scripts));
}

Result Context::eval_file(std::string path, std::string_view language) {
  return run({{std::move(path), std::string(language)}});
}

Result Context::run(std::vector<Script> scripts, RunMode mode) {
  return state_->run(std::move(scripts), mode);
}

CallResult Context::call(std::string_view name, std::span<const Value> arguments) {
  return state_->call(name, arguments);
}

CompiledProgram Context::compile(std::string_view language, std::string code) {
  return compile_script({std::string(snippet_name), std::string(language), std::move(code)});
}

CompiledProgram Context::compile_file(std::string path, std::string_view language) {
  return compile_script({std::move(path), std::string(language)});
}

CompiledProgram Context::compile_script(Script script) {
  auto body = std::make_shared<CompiledProgram::Body>();
  body->state = state_;
  body->compilation = state_->prepare(std::move(script), body->prepared);
  return CompiledProgram(std::move(body));
}

std::optional<Value> Context::get(std::string_view name) const {
  try {
    const Value* value = state_->variables().find(canonical_name(name));
    return value ? std::optional(*value) : std::nullopt;
  } catch (const Stop&) {
    return std::nullopt;
  }
}

void Context::set(std::string_view name, Value value) {
  state_->give(canonical_name(name), std::move(value));
}

void Context::define(std::string_view name, std::size_t arity, HostFunction::Body body) {
  set(name, Value::function(std::make_shared<const HostFunction>(canonical_name(name), arity,
                                                                 std::move(body))));
}

const Variables& Context::variables() const {
  return state_->variables();
}

void Context::cancel() noexcept {
  state_->cancel();
}

Options& Context::options() {
  return state_->next_options();
}

const Registry& Context::registry() const {
  return state_->registry();
}

std::string Context::summary(std::string_view language) const {
  return state_->summary(language);
}

}  // namespace polyrun
