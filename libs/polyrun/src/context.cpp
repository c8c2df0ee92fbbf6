#include "polyrun/context.hpp"

#include <utility>

#include "evaluation.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

Result result_of(const Error& error) {
  return {.status = error.status(), .diagnostics = {error.diagnostic()}};
}

/// Programs' names are in NFC, however they were typed.
std::string canonical_name(std::string_view name) {
  return unicode::to_nfc(unicode::repaired(name));
}

}  // namespace

class Context::State : public LastingState {
 public:
  using LastingState::LastingState;

  bool is_running = false;
};

Context::Context(Options options, Host host, Registry registry)
    : state_(std::make_unique<State>(std::move(options), std::move(host), std::move(registry))) {}

Context::Context(Context&&) noexcept = default;
Context& Context::operator=(Context&&) noexcept = default;
Context::~Context() = default;

Result Context::eval(std::string_view language, std::string code) {
  std::vector<Script> scripts;
  scripts.push_back({"<eval>", std::string(language), std::move(code)});
  return run(std::move(scripts));
}

Result Context::eval_file(std::string path, std::string_view language) {
  return run({{std::move(path), std::string(language)}});
}

Result Context::run(std::vector<Script> scripts, RunMode mode) {
  State& state = *state_;
  if (state.is_running) return result_of(explain_nested_evaluation(state.options));
  state.is_running = true;
  try {
    Result result = Evaluation(state).run(std::move(scripts), mode);
    state.is_running = false;
    return result;
  } catch (...) {
    state.is_running = false;
    return result_of(explain_current_exception(state.options, nullptr));
  }
}

std::optional<Value> Context::get(std::string_view name) const {
  const Value* value = state_->variables.find(canonical_name(name));
  return value ? std::optional(*value) : std::nullopt;
}

void Context::set(std::string_view name, Value value) {
  const std::string canonical = canonical_name(name);
  state_->given.set(canonical, value);
  state_->variables.set(canonical, std::move(value));
}

void Context::define(std::string_view name, std::size_t arity, HostFunction::Body body) {
  set(name, Value::function(std::make_shared<const HostFunction>(canonical_name(name), arity,
                                                                 std::move(body))));
}

const Variables& Context::variables() const {
  return state_->variables;
}

void Context::cancel() noexcept {
  static_assert(std::atomic<bool>::is_always_lock_free, "a signal handler may not take a lock");
  state_->cancelled.store(true);
}

Options& Context::options() {
  return state_->options;
}

const Registry& Context::registry() const {
  return state_->registry;
}

std::string Context::summary(std::string_view language) const {
  for (const Frontend* frontend : state_->registry.named(language)) {
    const auto found = state_->sessions.find(frontend);
    if (found != state_->sessions.end() && found->second) return found->second->summary();
  }
  return {};
}

}  // namespace polyrun
