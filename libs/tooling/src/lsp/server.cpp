// JSON-RPC and the protocol's life cycle: which message goes to which answer.
#include <optional>
#include <utility>

#include "lsp/answers.hpp"
#include "lsp/client.hpp"
#include "lsp/diagnostics.hpp"
#include "lsp/documents.hpp"
#include "lsp/messages.hpp"
#include "lsp/references.hpp"
#include "lsp/transport.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/tooling/language_server.hpp"

namespace polyrun::tooling {

using lsp::ErrorCode;
using lsp::Json;
using lsp::Refusal;

class LanguageServer::Session {
 public:
  enum class Phase : std::uint8_t { Starting, Serving, ShutDown };

  Session(Settings settings, Send send)
      : settings_(std::move(settings)),
        send_(std::move(send)),
        documents_(settings_, [this](Json params) {
          notify("textDocument/publishDiagnostics", std::move(params));
        }) {}

  Phase phase() const { return phase_; }
  bool has_exited() const { return has_exited_; }

  void handle(std::string_view body) {
    const Json message = lsp::parse_message(body);
    if (message.is_discarded()) {
      return refuse(nullptr, {ErrorCode::ParseError, std::string(lsp::say::not_json)});
    }
    const Json& id = lsp::member(message, {"id"});
    const Json& method = lsp::member(message, {"method"});
    // Nothing depends on the response to our one request.
    if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
    const bool is_request = id.is_string() || id.is_number();
    if (!method.is_string() || (message.contains("id") && !is_request)) {
      return refuse(is_request ? id : Json(),
                    {ErrorCode::InvalidRequest, std::string(lsp::say::not_a_request)});
    }
    dispatch(id, lsp::text_of(method), lsp::member(message, {"params"}));
    documents_.refresh();
  }

 private:
  /// `id` is null for a notification.
  void dispatch(const Json& id, const std::string& method, const Json& params) {
    Json result;
    std::optional<Refusal> refusal;
    try {
      if (id.is_null()) {
        take_notice(method, params);
      } else {
        result = answer(method, params);
      }
    } catch (const Refusal& refused) {
      refusal = refused;
    } catch (const Json::exception& error) {
      refusal = {ErrorCode::InvalidParams, fill(lsp::say::bad_parameters, {error.what()})};
    } catch (...) {
      refusal = {ErrorCode::RequestFailed,
                 explain_current_exception(settings_.options, nullptr).what()};
    }
    if (!id.is_null() && refusal) {
      refuse(id, *refusal);
    } else if (!id.is_null()) {
      send({{"id", id}, {"result", std::move(result)}});
    } else if (refusal) {
      notify("window/logMessage",
             {{"type", 1}, {"message", excerpt(method) + ": " + refusal->message}});
    }
  }

  Json answer(const std::string& method, const Json& params) {
    if (phase_ == Phase::ShutDown) {
      throw Refusal{ErrorCode::InvalidRequest, std::string(lsp::say::shut_down)};
    }
    if (method == "initialize") return initialise(params);
    if (phase_ == Phase::Starting) {
      throw Refusal{ErrorCode::ServerNotInitialized, std::string(lsp::say::not_initialised)};
    }
    if (method != "shutdown") return answer_about_program(method, params);
    phase_ = Phase::ShutDown;
    return nullptr;
  }

  Json initialise(const Json& params) {
    if (phase_ != Phase::Starting) {
      throw Refusal{ErrorCode::InvalidRequest, std::string(lsp::say::already_initialised)};
    }
    client_ = lsp::describe_client(params);
    phase_ = Phase::Serving;
    return {{"capabilities", lsp::capabilities()},
            {"serverInfo", {{"name", "polyrun"}, {"version", settings_.version}}}};
  }

  Json answer_about_program(const std::string& method, const Json& params) {
    const auto cursor = [&] { return lsp::position_in(params.at("position")); };
    const auto ask = [&](auto question, const auto&... details) -> Json {
      lsp::Analysis* program = documents_.program(lsp::uri_in(params));
      return program != nullptr ? question(*program, details...) : Json();
    };
    const auto ask_about_name = [&](auto question, const auto&... details) {
      return ask([&](const lsp::Analysis& program) {
        const lsp::Buffers& buffers = documents_.buffers();
        lsp::NameAtCursor name(
            lsp::related_programs(program.uri(), buffers, client_.folders, settings_.registry),
            cursor(), buffers, settings_);
        return (name.*question)(details...);
      });
    };
    if (method == "textDocument/hover") return ask(lsp::hover, cursor(), client_);
    if (method == "textDocument/definition") return ask(lsp::definition, cursor());
    if (method == "textDocument/completion") return ask(lsp::completion, client_);
    if (method == "textDocument/documentSymbol") return ask(lsp::document_symbols, client_);
    if (method == "textDocument/semanticTokens/full") return ask(lsp::semantic_tokens);
    if (method == "textDocument/formatting") return ask(lsp::formatting);
    if (method == "textDocument/codeAction") return ask(lsp::quick_fixes, params);
    if (method == "textDocument/references") {
      return ask_about_name(&lsp::NameAtCursor::references,
                            lsp::member(params, {"context", "includeDeclaration"}) != false);
    }
    if (method == "textDocument/prepareRename") {
      return ask_about_name(&lsp::NameAtCursor::prepare_rename);
    }
    if (method == "textDocument/rename") {
      return ask_about_name(&lsp::NameAtCursor::rename, lsp::text_of(params.at("newName")));
    }
    throw Refusal{ErrorCode::MethodNotFound, fill(lsp::say::unknown_method, {excerpt(method)})};
  }

  void take_notice(const std::string& method, const Json& params) {
    if (method == "exit") has_exited_ = true;
    if (phase_ != Phase::Serving) return;
    if (method == "initialized" && client_.watches_files) watch_files();
    if (method == "textDocument/didOpen") documents_.did_open(params);
    if (method == "textDocument/didChange") documents_.did_change(params);
    if (method == "textDocument/didClose") documents_.did_close(params);
    if (method == "textDocument/didSave") documents_.doubt_all_files();
    if (method == "workspace/didChangeWatchedFiles") documents_.did_change_watched_files(params);
    if (method == "workspace/didChangeWorkspaceFolders") lsp::change_folders(client_, params);
  }

  /// All of them, since a program may import a file of any name.
  void watch_files() {
    Json registration = {{"id", "files"}, {"method", "workspace/didChangeWatchedFiles"}};
    registration["registerOptions"]["watchers"].push_back({{"globPattern", "**/*"}});
    send({{"id", "watch-files"},
          {"method", "client/registerCapability"},
          {"params", {{"registrations", Json::array({registration})}}}});
  }

  void refuse(const Json& id, const Refusal& refusal) { send(lsp::error_response(id, refusal)); }
  void notify(const char* method, Json params) {
    send({{"method", method}, {"params", std::move(params)}});
  }
  void send(Json message) { send_(lsp::serialise(std::move(message))); }

  Settings settings_;
  Send send_;
  Phase phase_ = Phase::Starting;
  bool has_exited_ = false;
  lsp::Client client_;
  lsp::Documents documents_;
};

LanguageServer::LanguageServer(Settings settings, Send send)
    : session_(std::make_unique<Session>(std::move(settings), std::move(send))) {}

LanguageServer::~LanguageServer() = default;

void LanguageServer::handle(std::string_view message) {
  session_->handle(message);
}

bool LanguageServer::was_shut_down() const {
  return session_->phase() == Session::Phase::ShutDown;
}

bool LanguageServer::has_exited() const {
  return session_->has_exited();
}

Verdict serve_language_protocol(const Environment& environment, std::string_view version) {
  using Arrival = lsp::Transport::Arrival;
  lsp::Transport transport(environment.input, environment.output);
  LanguageServer server(
      {environment.registry, environment.options, environment.language, std::string(version)},
      [&](std::string_view message) { transport.send(message); });
  for (std::string body; !server.has_exited();) {
    const Arrival arrival = transport.receive(body);
    if (arrival == Arrival::End) break;
    if (arrival == Arrival::Message) {
      server.handle(body);
    } else {
      const Refusal refusal{ErrorCode::ParseError, std::string(lsp::say::bad_header)};
      transport.send(lsp::serialise(lsp::error_response(nullptr, refusal)));
    }
  }
  return server.was_shut_down() ? Verdict::Clean : Verdict::FoundProblems;
}

}  // namespace polyrun::tooling
