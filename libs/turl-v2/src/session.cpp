#include "session.hpp"

#include "compiler.hpp"
#include "debug_hooks.hpp"
#include "parser.hpp"
#include "polyrun/turl-common/runner.hpp"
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

class ProgramSession final : public Session {
 public:
  ProgramSession(const Frontend& frontend, vm::NativeTierFactory native_tier)
      : frontend_(frontend), native_tier_(native_tier) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    Syntax syntax = parse(source, runtime.workspace.locale(frontend_));
    if (runtime.mode.interactive) syntax = transcript_.add(std::move(syntax));
    for (const Problem& problem : syntax.problems) {
      if (syntax.commands[problem.command].kind == CommandKind::Mark) {
        throw Error(diagnose(syntax, problem));
      }
    }

    turl::NameAdvisor advisor(syntax.names, exchange_, runtime);
    forewarn(syntax, advisor, frontend_, runtime.workspace);
    const turl::RunHooks hooks{.locate = [&](bytecode::Site site) { return syntax.locate(site); },
                               .explain =
                                   [&](const vm::Fault& fault, bytecode::Site site) {
                                     return explain_fault(syntax, fault, site, advisor,
                                                          runtime.options().compat);
                                   }};
    turl::Emitter emitter(turl::purpose_of(runtime));
    turl::VariableSet variables(emitter, syntax.names, exchange_, runtime);
    turl::Observer observer(emitter);
    if (runtime.probe)
      observer.enable(*runtime.probe, {syntax.names, variables, debug_hooks_of(syntax)});
    compile(syntax, runtime.options().compat, emitter, variables, observer);
    turl::run(std::move(emitter).finish(), variables, observer, runtime, native_tier_, hooks);
  }

 private:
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
