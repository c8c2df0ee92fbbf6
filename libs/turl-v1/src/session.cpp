#include "session.hpp"

#include <algorithm>

#include "compiler.hpp"
#include "debug_hooks.hpp"
#include "parser.hpp"
#include "polyrun/turl-common/runner.hpp"
#include "renaming.hpp"
#include "tools.hpp"

namespace polyrun::turl_v1 {
namespace {

std::optional<Value> byte_form(const Value& value) {
  const std::optional<std::int64_t> number = turl::whole_number(value);
  if (!number || *number < 0 || *number > 255) return std::nullopt;
  return *number;
}

bool is_list_of_bytes(const Value& list) {
  const std::span<const Value> items = list.as_list();
  return list.list_elements() != Value::Elements::Texts &&
         std::all_of(items.begin(), items.end(), [](const Value& item) {
           return item.kind() != Value::Kind::Boolean && byte_form(item);
         });
}

std::optional<Value> list_form(const Value& list, bool of_bytes) {
  // An empty list that has no type yet takes the one it is asked for.
  const bool is_open = list.as_list().empty() && list.list_elements() == Value::Elements::Any;
  if (!is_open && is_list_of_bytes(list) != of_bytes) return std::nullopt;
  std::vector<Value> items;
  for (const Value& item : list.as_list()) {
    std::optional<Value> form = of_bytes ? byte_form(item) : turl::as_text(item);
    if (!form) return std::nullopt;
    items.push_back(std::move(*form));
  }
  return Value::list(std::move(items));
}

std::optional<Value> adapt(const Value& value, turl::Space space) {
  if (Syntax::is_list(space)) {
    if (value.kind() != Value::Kind::List) return std::nullopt;
    return list_form(value, space == turl::Space::ByteList);
  }
  std::optional<Value> byte = byte_form(value);
  if (space == turl::Space::Integer) return byte;
  return byte ? std::nullopt : turl::as_text(value);
}

class ProgramSession final : public Session {
 public:
  ProgramSession(const Frontend& frontend, vm::NativeTierFactory native_tier)
      : frontend_(frontend), native_tier_(native_tier) {}

  void run(const SourcePtr& source, Runtime& runtime) override {
    const Renaming renaming = find_renaming(*source, runtime.workspace, frontend_);
    if (!renaming.errors.empty()) throw Error(renaming.errors.front());
    const Syntax syntax = parse(source, renaming.spellings, runtime.workspace.locale(frontend_));
    enforce_nesting_limit(syntax);
    execute(syntax, runtime);
  }

 private:
  void execute(const Syntax& syntax, Runtime& runtime) {
    turl::NameAdvisor advisor(syntax.names, exchange_, runtime);
    forewarn(syntax, advisor, frontend_, runtime.workspace);
    turl::RunHooks hooks{.locate = [&](bytecode::Site site) { return syntax.locate(site); },
                         .explain =
                             [&](const vm::Fault& fault, bytecode::Site site) {
                               return explain_fault(syntax, fault, site, advisor);
                             }};
    turl::Emitter emitter(turl::purpose_of(runtime));
    turl::VariableSet variables(emitter, syntax.names, exchange_, runtime);
    turl::Observer observer(emitter);
    if (runtime.probe)
      observer.enable(*runtime.probe, {syntax.names, variables, debug_hooks_of(syntax)});

    bytecode::Register if_was_false = bytecode::no_register;
    if (runtime.mode.interactive) {
      if_was_false = emitter.builder().add_register(bytecode::Type::Int, true);
      emitter.preset(if_was_false, if_was_false_);
      hooks.afterwards = [&](const vm::Machine& machine) {
        if_was_false_ = machine.main_register(if_was_false).integer;
      };
    } else if (syntax.has_lone_else) {
      if_was_false = emitter.builder().add_register(bytecode::Type::Int);
    }
    compile(syntax, emitter, variables, observer, if_was_false);
    turl::run(std::move(emitter).finish(), variables, observer, runtime, native_tier_, hooks);
  }

  const Frontend& frontend_;
  vm::NativeTierFactory native_tier_;
  turl::Exchange exchange_{adapt};
  /// In a conversation, an `else` may come an entry later than its `if`.
  std::int64_t if_was_false_ = 0;
};

}  // namespace

std::unique_ptr<Session> make_session(const Frontend& frontend, vm::NativeTierFactory native_tier) {
  return std::make_unique<ProgramSession>(frontend, native_tier);
}

}  // namespace polyrun::turl_v1
