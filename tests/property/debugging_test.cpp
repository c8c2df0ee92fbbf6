// Generated programs under a debugger that is driven at random.
#include <gtest/gtest.h>

#include <deque>
#include <functional>
#include <memory>
#include <nlohmann/json.hpp>

#include "polyrun/tooling/debug_adapter.hpp"
#include "property/for_all.hpp"
#include "property/generators/dice.hpp"
#include "property/generators/generators.hpp"
#include "support/observation.hpp"

namespace polyrun::test {
namespace {

using Json = nlohmann::json;

struct Debugged {
  std::string name;
  std::string id;
  ProgramGenerator generate;
};

void PrintTo(const Debugged& language, std::ostream* out) {
  *out << language.name;
}

Options debugging_limits() {
  return {.limits = {.max_depth = 300, .max_steps = 1000, .max_output = 300'000}, .imports = false};
}

/// A client that looks at every stop, asks `choose` where to go next, and types the input a line at
/// a time.
class ScriptedClient final : public tooling::DebugClient {
 public:
  /// Is given the frames and variables, and returns a command with its arguments.
  using Choose = std::function<std::pair<std::string, Json>(const std::string& state)>;

  ScriptedClient(bool waits, Choose choose) : waits_(waits), choose_(std::move(choose)) {}

  void debug(const std::string& language, const std::string& program, const Json& breakpoints) {
    request("launch", {{"program", "<eval>"},
                       {"sources", {{"<eval>", program}}},
                       {"options", {"--lang", language}},
                       {"stopOnEntry", true}});
    request("setBreakpoints", {{"source", {{"path", "<eval>"}}}, {"breakpoints", breakpoints}});
    request("configurationDone");
    tooling::DebugAdapter adapter(registry_, debugging_limits(), *this);
    while (adapter.is_running() || !requests_.empty()) {
      adapter.is_running() ? adapter.run() : adapter.handle(*take_request());
    }
  }

  void request(const std::string& command, const Json& arguments = {}) {
    requests_.push_back(
        Json{{"seq", 1}, {"type", "request"}, {"command", command}, {"arguments", arguments}}
            .dump());
  }

  std::string output;
  std::string errors;
  std::optional<int> exit_code;
  /// Every stop, with its frames and variables.
  std::vector<std::string> states;
  std::vector<std::string> refusals;

 private:
  bool can_wait() const override { return waits_; }
  std::optional<std::string> receive(bool wait) override {
    return waits_ && wait ? take_request() : std::nullopt;
  }
  std::optional<std::string> take_request() {
    if (requests_.empty()) return std::nullopt;
    const std::string next = requests_.front();
    requests_.pop_front();
    return next;
  }

  void send(std::string_view text) override {
    const Json message = Json::parse(text);
    if (message["type"] == "event") return hear(message["event"], message["body"]);
    if (message["success"] == true) return read(message["command"], message["body"]);
    if (message["command"] != "evaluate") refusals.emplace_back(text);
  }

  void hear(const std::string& event, const Json& body) {
    if (event == "stopped") {
      states.emplace_back();
      request("stackTrace", {{"levels", 3}});
    } else if (event == "output" && body["category"] != "console") {
      (body["category"] == "stdout" ? output : errors) += body["output"].get<std::string>();
    } else if (event == "inputRequested") {
      const std::size_t end = unread_input_.find('\n') + 1;
      request("input",
              end == 0 ? Json{{"end", true}} : Json{{"text", unread_input_.substr(0, end)}});
      unread_input_.remove_prefix(end);
    } else if (event == "exited") {
      exit_code = body["exitCode"];
    }
  }

  void read(const std::string& command, const Json& body) {
    if (command == "stackTrace") {
      for (const Json& frame : body["stackFrames"]) {
        states.back() += Json{frame["name"], frame["line"], frame["column"]}.dump();
      }
      request("scopes", {{"frameId", body["stackFrames"].back()["id"]}});
    } else if (command == "scopes") {
      unread_scopes_ = body["scopes"].size();
      for (const Json& scope : body["scopes"]) {
        request("variables", {{"variablesReference", scope["variablesReference"]}, {"count", 20}});
      }
    } else if (command == "variables") {
      read_variables(body["variables"]);
    }
  }

  void read_variables(const Json& variables) {
    for (const Json& variable : variables) {
      states.back() += Json{variable["name"], variable["value"]}.dump();
    }
    // In a language with functions, this calls one.
    if (!variables.empty() && states.size() % 4 == 0) {
      request("evaluate", {{"expression", variables[0]["name"].get<std::string>() + " + 1"}});
    }
    if (--unread_scopes_ > 0) return;
    const auto [command, arguments] = choose_(states.back());
    request(command, arguments);
  }

  Registry registry_ = builtin_languages();
  bool waits_;
  Choose choose_;
  std::deque<std::string> requests_;
  std::string_view unread_input_ = observed_input;
  std::size_t unread_scopes_ = 0;
};

/// Moves about at random for a while, and then lets the program run to its end.
std::unique_ptr<ScriptedClient> wander(const std::string& language, const std::string& program,
                                       std::uint64_t salt, bool waits) {
  Dice dice(salt);
  int moves_left = 12;
  std::unique_ptr<ScriptedClient> client;
  client = std::make_unique<ScriptedClient>(waits, [&](const std::string&) {
    if (--moves_left == 0) client->request("setBreakpoints", {{"source", {{"path", "<eval>"}}}});
    const std::string command =
        moves_left <= 0 ? "continue"
                        : dice.one_of({"next", "next", "stepIn", "stepOut", "continue", "continue",
                                       "stepBack", "stepBack", "reverseContinue"});
    return std::pair(command, Json{{"granularity", dice.one_of({"line", "instruction"})}});
  });
  Json breakpoints = Json::array();
  for (int i = 0; i < 4; ++i) breakpoints.push_back({{"line", dice.between(1, 40)}});
  client->debug(language, program, breakpoints);
  return client;
}

/// A case runs its program dozens of times, so one in four is all that there is time for.
void for_some_programs(ProgramGenerator generate,
                       const std::function<Verdict(const std::string&, std::uint64_t)>& property) {
  for_all_programs(generate, property, /*thinning=*/4);
}

class DebuggedPrograms : public testing::TestWithParam<Debugged> {};

TEST_P(DebuggedPrograms, PrintWhatAPlainRunDoes) {
  const std::string& id = GetParam().id;
  for_some_programs(
      GetParam().generate, [&](const std::string& program, std::uint64_t salt) -> Verdict {
        const Observation plain = observe(id, program, debugging_limits(), {.print_result = true});
        if (plain.is_inconclusive()) return Verdict::skipped();
        const int exit_code = plain.status == Status::Success  ? 0
                              : plain.status == Status::Failed ? 1
                                                               : 3;
        const auto waiting = wander(id, program, salt, true);
        const auto replaying = wander(id, program, salt, false);
        for (const ScriptedClient* client : {waiting.get(), replaying.get()}) {
          if (!client->refusals.empty()) return {"refused: " + client->refusals.front()};
          if (client->output != plain.output) return {"printed:\n" + client->output};
          if (client->exit_code != exit_code) return {"ended otherwise: " + client->errors};
          if (exit_code != 0 &&
              client->errors.find(plain.diagnostics.back().name) == std::string::npos) {
            return {"gave another error: " + client->errors};
          }
        }
        if (waiting->states != replaying->states) return {"a replay showed another state"};
        return Verdict::holds();
      });
}

TEST_P(DebuggedPrograms, ComeBackToTheSameState) {
  for_some_programs(GetParam().generate, [&](const std::string& program, std::uint64_t salt) {
    constexpr std::size_t distance = 6;
    const Json step = {{"granularity", Dice(salt).one_of({"line", "instruction"})}};
    std::vector<std::string> way_out;
    Verdict verdict = Verdict::skipped();
    bool has_turned = false;
    ScriptedClient client(true, [&](const std::string& state) -> std::pair<std::string, Json> {
      // At an error, a step stops where it began, and there is nothing to come back from.
      if (!client.errors.empty()) return {"terminate", {}};
      if (!has_turned && way_out.size() < distance) {
        way_out.push_back(state);
        return {"stepIn", step};
      }
      if (std::exchange(has_turned, true)) {
        verdict = state == way_out.back()
                      ? Verdict::holds()
                      : Verdict{"went back to " + state + "\nnot " + way_out.back()};
        way_out.pop_back();
      }
      return {way_out.empty() || verdict.problem ? "terminate" : "stepBack", step};
    });
    client.debug(GetParam().id, program, Json::array());
    return verdict;
  });
}

INSTANTIATE_TEST_SUITE_P(Languages, DebuggedPrograms,
                         testing::Values(Debugged{"TrLang", "tr-lang", generate_any_tr_lang},
                                         Debugged{"TurlV1", "turl-v1", generate_turl_v1},
                                         Debugged{"TurlV2", "turl-v2", generate_turl_v2},
                                         Debugged{"Tyler", "tyler", generate_tyler},
                                         Debugged{"Turtlescript", "turtlescript",
                                                  generate_turtlescript}),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace polyrun::test
