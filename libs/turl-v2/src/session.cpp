#include "session.hpp"

#include "compiler.hpp"
#include "debug_hooks.hpp"
#include "parser.hpp"
#include "polyrun/turl-common/executable.hpp"
#include "reporter.hpp"
#include "tools.hpp"
#include "transcript.hpp"

namespace polyrun::turl_v2 {
namespace {

std::optional<Value> adapt(const Value& value, turl::Space space) {
  const std::optional<std::int64_t> number = turl::whole_number(value);
  if (number) return space == turl::Space::Integer ? std::optional<Value>(*number) : std::nullopt;
  return space == turl::Space::Text ? turl::as_text(value) : std::nullopt;
}

class ParsedProgram final : public turl::Executable {
 public:
  ParsedProgram(Syntax syntax, turl::Exchange& exchange, vm::NativeTierFactory native_tier,
                turl::Runs runs)
      : Executable(exchange, native_tier, runs), syntax_(std::move(syntax)) {}

  void warn(const Frontend& frontend, Runtime& runtime) const {
    turl::NameAdvisor advice = early_advisor(runtime);
    forewarn(syntax_, advice, frontend, runtime.workspace);
  }

 private:
  const turl::Names& names() const override { return syntax_.names; }
  Location locate(bytecode::Site site) const override { return syntax_.locate(site); }
  turl::DebugHooks debug_hooks() const override { return debug_hooks_of(syntax_); }

  void emit(turl::Emitter& emitter, turl::VariableSet& variables, turl::Observer& observer,
            const Runtime& runtime) override {
    turl_v2::compile(syntax_, runtime.options().compat, emitter, variables, observer);
  }

  Diagnostic explain(const vm::Fault& fault, bytecode::Site site,
                     const Runtime& runtime) const override {
    turl::NameAdvisor advice = advisor(runtime);
    return explain_fault(syntax_, fault, site, advice, runtime.options().compat);
  }

  const Syntax syntax_;
};

class ProgramSession final : public Session {
 public:
  ProgramSession(const Frontend& frontend, vm::NativeTierFactory native_tier)
      : frontend_(frontend), native_tier_(native_tier) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    load(source, runtime, turl::Runs::Once)->run(runtime);
  }

  std::unique_ptr<PreparedProgram> prepare(const SourcePtr& source, Runtime& runtime) override {
    return load(source, runtime, turl::Runs::ManyTimes);
  }

 private:
  std::unique_ptr<ParsedProgram> load(const SourcePtr& source, Runtime& runtime, turl::Runs runs) {
    Syntax syntax = parse(source, runtime.workspace.locale(frontend_));
    if (runtime.mode.interactive) syntax = transcript_.add(std::move(syntax));
    for (const Problem& problem : syntax.problems) {
      if (syntax.commands[problem.command].kind == CommandKind::Mark) {
        throw Error(diagnose(syntax, problem));
      }
    }

    auto program =
        std::make_unique<ParsedProgram>(std::move(syntax), exchange_, native_tier_, runs);
    program->warn(frontend_, runtime);
    return program;
  }

  const Frontend& frontend_;
  vm::NativeTierFactory native_tier_;
  turl::Exchange exchange_{adapt};
  Transcript transcript_;
};

}  // namespace

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier) {
  return std::make_unique<ProgramSession>(frontend, native_tier);
}

}  // namespace polyrun::turl_v2
