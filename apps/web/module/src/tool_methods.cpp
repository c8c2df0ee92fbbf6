// The methods that describe the languages, and those behind the two servers.
#include <memory>
#include <optional>

#include "bridge.hpp"
#include "polyrun/tooling/debug_adapter.hpp"
#include "polyrun/tooling/language_server.hpp"

namespace polyrun::web {
namespace {

Json describe_language(const FrontendInfo& info) {
  Json keywords = Json::array();
  for (const Keyword& keyword : info.keywords) {
    const std::string_view english = keyword.english_help;
    keywords.push_back({{"word", keyword.word},
                        {"help", keyword.help},
                        {"englishHelp", english.empty() ? keyword.help : english}});
  }
  return {{"id", info.id},
          {"title", info.title},
          {"aliases", info.aliases},
          {"extensions", info.extensions},
          {"locale", info.locale == Locale::Turkish ? "tr" : "en"},
          {"keywords", std::move(keywords)}};
}

Json describe_runtime(const Registry& registry) {
  Json languages = Json::array();
  for (const auto& frontend : registry.frontends()) {
    languages.push_back(describe_language(frontend->info()));
  }
  return {{"version", POLYRUN_VERSION}, {"languages", std::move(languages)}};
}

/// Both servers' messages go to the JavaScript object as events.
class JavaScriptClient final : public tooling::DebugClient {
 public:
  void send(std::string_view message) override { notify("message", message); }
};

struct Servers {
  JavaScriptClient client;
  std::optional<tooling::LanguageServer> language_server;
  std::optional<tooling::DebugAdapter> debug_adapter;
};

}  // namespace

void add_tool_methods(Methods& methods, const Registry& registry) {
  const auto servers = std::make_shared<Servers>();
  const auto options = [&registry](const Json& request) {
    return settings_from(request.at("options"), registry).options;
  };
  methods["describe"] = [&registry](const Json&) { return describe_runtime(registry); };

  methods["openLanguageServer"] = [=, &registry](const Json& request) {
    servers->language_server.emplace(
        tooling::LanguageServer::Settings{registry, options(request), {}, POLYRUN_VERSION},
        [&client = servers->client](std::string_view message) { client.send(message); });
    return Json();
  };
  methods["handleLanguageMessage"] = [=](const Json& request) {
    servers->language_server->handle(request.at("message").get<std::string>());
    return Json();
  };

  methods["openDebugAdapter"] = [=, &registry](const Json& request) {
    servers->debug_adapter.emplace(registry, options(request), servers->client);
    return Json();
  };
  methods["handleDebugMessage"] = [=](const Json& request) {
    servers->debug_adapter->handle(request.at("message").get<std::string>());
    return Json(servers->debug_adapter->is_running());
  };
  methods["runDebuggee"] = [=](const Json&) {
    if (servers->debug_adapter->is_running()) servers->debug_adapter->run();
    return Json(servers->debug_adapter->is_running());
  };
}

}  // namespace polyrun::web
