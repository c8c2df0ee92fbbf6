#include "bridge.hpp"

#include "host.hpp"
#include "polyrun/core/json.hpp"
#include "polyrun/core/render.hpp"

namespace polyrun::web {

Json notify(std::string_view event, Json details) {
  const Json message = Json::array({event, std::move(details)});
  return Json::parse(
      host::answer(host::notify(message.dump(-1, ' ', false, Json::error_handler_t::replace))));
}

tooling::RunSettings settings_from(const Json& options, const Registry& registry) {
  tooling::RunSettings settings;
  const tooling::OptionTable table{
      {tooling::reading_options(settings, registry), tooling::diagnostic_options(settings),
       tooling::limit_options(settings), tooling::engine_options(settings)}};
  for (const Json& option : options) table.apply(option.at(0).get<std::string>(), option.at(1));
  return settings;
}

Json describe(const Diagnostic& diagnostic, const Registry& registry, const Options& options) {
  Json fields = Json::parse(to_json(diagnostic));
  fields["plain"] =
      render(diagnostic, registry, {DiagnosticFormat::Plain, false, options.messages});
  fields["rich"] = render(diagnostic, registry, {DiagnosticFormat::Rich, false, options.messages});
  return fields;
}

}  // namespace polyrun::web
