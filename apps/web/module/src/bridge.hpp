// What the module's methods share. The package calls a method with a JSON object, and gets JSON
// back; while one runs, it may send events the other way.
//
// Each JavaScript object, such as a Context or a LanguageServer, has an instance of the module to
// itself. So nothing has to be freed by hand, and there is at most one of each thing in here.
#pragma once

#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "polyrun/core/diagnostic.hpp"
#include "polyrun/tooling/run_options.hpp"

namespace polyrun::web {

using Json = nlohmann::json;
using Methods = std::map<std::string, std::function<Json(const Json& request)>>;

void add_context_methods(Methods& methods, const Registry& registry);
void add_tool_methods(Methods& methods, const Registry& registry);

/// Sends an event to the JavaScript object, and returns its answer.
Json notify(std::string_view event, Json details);

/// `options` is a list of [name, value] as on the command line. Throws tooling::UsageError.
tooling::RunSettings settings_from(const Json& options, const Registry& registry);

/// The fields of `--diagnostics json`, and the texts of the other two forms.
Json describe(const Diagnostic& diagnostic, const Registry& registry, const Options& options);

}  // namespace polyrun::web
