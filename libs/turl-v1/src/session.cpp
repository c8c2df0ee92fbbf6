#include "session.hpp"

#include <algorithm>

#include "compiler.hpp"
#include "debug_hooks.hpp"
#include "parser.hpp"
#include "polyrun/turl-common/executable.hpp"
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

class ParsedProgram final : public turl::Executable {
 public:
  ParsedProgram(Syntax syntax, turl::Exchange& exchange, vm::NativeTierFactory native_tier,
                turl::Runs runs, std::int64_t& if_was_false)
      : Executable(exchange, native_tier, runs),
        syntax_(std::move(syntax)),
        if_was_false_(if_was_false) {}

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
    if_register_ = bytecode::no_register;
    if (runtime.mode.interactive) {
      if_register_ = emitter.builder().add_register(bytecode::Type::Int, true);
      emitter.preset(if_register_, if_was_false_);
    } else if (syntax_.has_lone_else) {
      if_register_ = emitter.builder().add_register(bytecode::Type::Int);
    }
    turl_v1::compile(syntax_, emitter, variables, observer, if_register_);
  }

  Diagnostic explain(const vm::Fault& fault, bytecode::Site site,
                     const Runtime& runtime) const override {
    turl::NameAdvisor advice = advisor(runtime);
    return explain_fault(syntax_, fault, site, advice);
  }

  void after_run(const vm::Machine& machine, const Runtime& runtime) override {
    if (runtime.mode.interactive) if_was_false_ = machine.main_register(if_register_).integer;
  }

  const Syntax syntax_;
  /// The session's own, which `if_register_` holds during a run.
  std::int64_t& if_was_false_;
  bytecode::Register if_register_ = bytecode::no_register;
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
    const Renaming renaming = find_renaming(*source, runtime.workspace, frontend_);
    if (!renaming.errors.empty()) throw Error(renaming.errors.front());
    Syntax syntax = parse(source, renaming.spellings, runtime.workspace.locale(frontend_));
    enforce_nesting_limit(syntax);
    auto program = std::make_unique<ParsedProgram>(std::move(syntax), exchange_, native_tier_, runs,
                                                   if_was_false_);
    program->warn(frontend_, runtime);
    return program;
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
