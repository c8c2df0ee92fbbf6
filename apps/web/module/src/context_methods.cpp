// The methods behind the package's Context.
#include <unistd.h>

#include <memory>
#include <optional>
#include <stdexcept>

#include "bridge.hpp"
#include "polyrun/context.hpp"
#include "polyrun/core/descriptor_io.hpp"
#include "values.hpp"

namespace polyrun::web {
namespace {

std::string_view status_name(Status status) {
  switch (status) {
    case Status::Success: return "success";
    case Status::Failed: break;
    case Status::BadUsage: return "badUsage";
    case Status::LimitExceeded: return "limitExceeded";
    case Status::Cancelled: return "cancelled";
    case Status::OutputClosed: return "outputClosed";
  }
  return "failed";
}

Script script_from(const Json& fields) {
  Script script{fields.at("name"), fields.value("language", "")};
  if (fields.contains("code")) script.code = fields["code"].get<std::string>();
  return script;
}

RunMode mode_from(const Json& fields) {
  return {.keep_variables = fields.value("keepVariables", true),
          .print_result = fields.value("printResult", false),
          .interactive = fields.value("interactive", false)};
}

class ContextBinding {
 public:
  explicit ContextBinding(const Registry& registry) : registry_(registry) {}

  Json open(const Json& request) {
    Host host{.input = std::make_shared<DescriptorReader>(STDIN_FILENO),
              .output = std::make_shared<DescriptorWriter>(STDOUT_FILENO)};
    host.on_diagnostic = [this](const Diagnostic& diagnostic) {
      notify("diagnostic", describe(diagnostic, registry_, context_->options()));
    };
    if (request.at("traces").get<bool>()) host.on_trace = report_step;
    context_.emplace(Options(), std::move(host), registry_);
    return {};
  }

  Json set_options(const Json& request) {
    context_->options() = settings_from(request.at("options"), registry_).options;
    return {};
  }

  Json run(const Json& request) {
    std::vector<Script> scripts;
    for (const Json& script : request.at("scripts")) scripts.push_back(script_from(script));
    return {{"status", status_name(context_->run(std::move(scripts), mode_from(request)).status)}};
  }

  Json call(const Json& request) {
    const Value arguments = codec_.decode(request.at("arguments"));
    const CallResult result =
        context_->call(request.at("name").get<std::string>(), arguments.as_list());
    return {{"status", status_name(result.status)}, {"value", codec_.encode(result.value)}};
  }

  Json compile(const Json& request) {
    const Script script = script_from(request);
    const CompiledProgram& program =
        programs_.emplace_back(script.code ? context_->compile(script.language, *script.code)
                                           : context_->compile_file(script.name, script.language));
    Json diagnostics = Json::array();
    for (const Diagnostic& diagnostic : program.diagnostics()) {
      diagnostics.push_back(describe(diagnostic, registry_, context_->options()));
    }
    return {{"id", programs_.size() - 1}, {"ok", program.ok()}, {"diagnostics", diagnostics}};
  }

  Json run_compiled(const Json& request) {
    return {{"status", status_name(programs_.at(request.at("id")).run(mode_from(request)).status)}};
  }

  Json get(const Json& request) {
    const std::optional<Value> value = context_->get(request.at("name").get<std::string>());
    return value ? codec_.encode(*value) : Json();
  }

  Json set(const Json& request) {
    context_->set(request.at("name").get<std::string>(), codec_.decode(request.at("value")));
    return {};
  }

  Json define(const Json& request) {
    const auto body = [this, id = request.at("id")](std::span<const Value> arguments) {
      const Value list = Value::list({arguments.begin(), arguments.end()});
      const Json outcome = notify("callHost", {{"id", id}, {"arguments", codec_.encode(list)}});
      if (outcome.contains("error")) throw std::runtime_error(outcome["error"].get<std::string>());
      return codec_.decode(outcome.at("value"));
    };
    const std::string name = request.at("name");
    context_->set(name, Value::function(std::make_shared<HostFunction>(
                            name, request.at("arity"), body, request.at("givesResult"))));
    return {};
  }

  Json variables(const Json& /*request*/) {
    const Variables& all = context_->variables();
    std::vector<Member> members;
    for (std::uint32_t index = 0; index < all.size(); ++index) {
      members.push_back({std::string(all.name(index)), all.value(index)});
    }
    return codec_.encode(Value::record(std::move(members)));
  }

  Json cancel(const Json& /*request*/) {
    context_->cancel();
    return {};
  }

  Json summary(const Json& request) {
    return context_->summary(request.at("language").get<std::string>());
  }

 private:
  static void report_step(const Location& step, std::string_view change) {
    const Position position = step.source->position(step.span.begin);
    notify("trace", {{"file", step.source->name()},
                     {"line", position.line},
                     {"column", position.column},
                     {"change", change}});
  }

  const Registry& registry_;
  std::optional<Context> context_;
  std::vector<CompiledProgram> programs_;
  ValueCodec codec_;
};

}  // namespace

void add_context_methods(Methods& methods, const Registry& registry) {
  const auto binding = std::make_shared<ContextBinding>(registry);
  const auto add = [&](const char* name, Json (ContextBinding::*method)(const Json&)) {
    methods[name] = [binding, method](const Json& request) { return (*binding.*method)(request); };
  };
  add("openContext", &ContextBinding::open);
  add("setOptions", &ContextBinding::set_options);
  add("run", &ContextBinding::run);
  add("call", &ContextBinding::call);
  add("compile", &ContextBinding::compile);
  add("runCompiled", &ContextBinding::run_compiled);
  add("get", &ContextBinding::get);
  add("set", &ContextBinding::set);
  add("define", &ContextBinding::define);
  add("variables", &ContextBinding::variables);
  add("cancel", &ContextBinding::cancel);
  add("summary", &ContextBinding::summary);
}

}  // namespace polyrun::web
