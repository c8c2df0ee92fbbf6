// The module's one export, which passes each request to its method.
#include <malloc.h>

#include <exception>

#include "bridge.hpp"
#include "host.hpp"
#include "polyrun/context.hpp"
#include "subcommands.hpp"

namespace polyrun::web {
namespace {

class Dispatcher {
 public:
  Dispatcher() {
    // Growing the memory is slow, and would otherwise happen every 64 KiB.
    constexpr int granularity_setting = -2;
    ::mallopt(granularity_setting, 4 << 20);
    add_context_methods(methods_, registry_);
    add_tool_methods(methods_, registry_);
    methods_["command"] = [](const Json& request) -> Json {
      return cli::dispatch(request.at("arguments").get<std::vector<std::string>>());
    };
  }

  void answer(int request_size) const {
    try {
      const Json request = Json::parse(host::answer(request_size));
      notify("return", methods_.at(request.at(0))(request.at(1)));
    } catch (const tooling::UsageError& error) {
      notify("refuse", error.what());
    } catch (const std::exception& error) {
      notify("fail", error.what());
    }
  }

 private:
  Registry registry_ = builtin_languages();
  Methods methods_;
};

}  // namespace

/// The host holds the request as it does an answer. A method's event may lead to another request.
[[clang::export_name("request")]] void request(int size) {
  // Never destroyed: the host just drops the whole instance.
  static const Dispatcher* const dispatcher = new Dispatcher;
  dispatcher->answer(size);
}

}  // namespace polyrun::web
