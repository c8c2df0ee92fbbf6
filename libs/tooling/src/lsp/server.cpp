// JSON-RPC and the protocol's life cycle. Messages are handled one by one, in order.
#include <algorithm>
#include <optional>

#include "lsp/answers.hpp"
#include "lsp/transport.hpp"
#include "messages.hpp"
#include "polyrun/core/explain.hpp"
#include "polyrun/core/unicode.hpp"
#include "polyrun/core/wording.hpp"
#include "polyrun/tooling/language_server.hpp"

namespace polyrun::tooling::lsp {
namespace {

enum class ErrorCode : int {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestFailed = -32803,
};

struct Refusal {
  ErrorCode code;
  std::string message;
};

/// Parsing takes no native stack, but a level of nesting costs far more memory than its one byte.
bool nests_too_deeply(std::string_view json) {
  constexpr int deepest = 1000;
  int depth = 0;
  bool in_string = false;
  for (std::size_t index = 0; index < json.size() && depth <= deepest; ++index) {
    const char byte = json[index];
    if (byte == '"') in_string = !in_string;
    if (in_string && byte == '\\') ++index;
    if (!in_string && (byte == '[' || byte == '{')) ++depth;
    if (!in_string && (byte == ']' || byte == '}')) --depth;
  }
  return depth > deepest;
}

/// Null if `object` is no object or lacks it.
const Json* member(const Json* object, const char* name) {
  if (object == nullptr) return nullptr;
  const auto found = object->find(name);
  return found == object->end() ? nullptr : &*found;
}

const std::string& text_of(const Json& json) {
  return json.get_ref<const std::string&>();
}

const std::string& uri_in(const Json& params) {
  return text_of(params.at("textDocument").at("uri"));
}

EditorPosition position_in(const Json& position) {
  const auto count = [&](const char* name) {
    return static_cast<std::uint32_t>(
        std::clamp(position.at(name).get<double>(), 0.0, double{INT32_MAX}));
  };
  return {count("line"), count("character")};
}

std::optional<std::int64_t> version_in(const Json& params) {
  const Json* version = member(member(&params, "textDocument"), "version");
  if (version == nullptr || !version->is_number_integer()) return std::nullopt;
  return version->get<std::int64_t>();
}

/// We ask for the whole text, but a client that sends a part is not misread.
void apply_change(std::string& text, const Json& change) {
  const std::string& inserted = text_of(change.at("text"));
  const Json* range = member(&change, "range");
  if (range == nullptr || range->is_null()) {
    text = inserted;
    return;
  }
  const PositionMap map(text);
  const std::uint32_t begin = map.offset(position_in(range->at("start")));
  const std::uint32_t end = map.offset(position_in(range->at("end")));
  text.replace(begin, std::max(begin, end) - begin, inserted);
}

class Server {
 public:
  Server(const Environment& environment, std::string_view version)
      : environment_(environment),
        version_(version),
        transport_(environment.input, environment.output) {}

  Verdict serve() {
    for (std::string body; !has_exited_;) {
      const Transport::Arrival arrival = transport_.receive(body);
      if (arrival == Transport::Arrival::End) break;
      if (arrival == Transport::Arrival::Message) {
        handle(body);
      } else {
        refuse(nullptr, {ErrorCode::ParseError, std::string(messages::bad_header)});
      }
    }
    return phase_ == Phase::ShutDown ? Verdict::Clean : Verdict::FoundProblems;
  }

 private:
  enum class Phase : std::uint8_t { Starting, Serving, ShutDown };

  void handle(std::string_view body) {
    // Some editors pass on a buffer's stray bytes as they are.
    const Json message = nests_too_deeply(body)
                             ? Json(Json::value_t::discarded)
                             : Json::parse(unicode::repaired(body), nullptr, false);
    if (message.is_discarded()) {
      return refuse(nullptr, {ErrorCode::ParseError, std::string(messages::not_json)});
    }
    const Json* id = member(&message, "id");
    const Json* method = member(&message, "method");
    // We send no requests, so a response is of no interest.
    if (method == nullptr && (member(&message, "result") || member(&message, "error"))) return;
    const bool has_good_id = id != nullptr && (id->is_string() || id->is_number());
    if (method == nullptr || !method->is_string() || (id != nullptr && !has_good_id)) {
      return refuse(has_good_id ? *id : Json(),
                    {ErrorCode::InvalidRequest, std::string(messages::not_a_request)});
    }
    const Json none;
    const Json* params = member(&message, "params");
    dispatch(id, text_of(*method), params != nullptr ? *params : none);
  }

  void dispatch(const Json* id, const std::string& method, const Json& params) {
    Json result;
    std::optional<Refusal> refusal;
    try {
      if (id != nullptr) {
        result = answer(method, params);
      } else {
        take_notice(method, params);
      }
    } catch (const Refusal& refused) {
      refusal = refused;
    } catch (const Json::exception& error) {
      refusal = {ErrorCode::InvalidParams, fill(messages::bad_parameters, {error.what()})};
    } catch (...) {
      refusal = {ErrorCode::RequestFailed,
                 explain_current_exception(environment_.options, nullptr).what()};
    }
    if (id != nullptr && refusal) {
      refuse(*id, *refusal);
    } else if (id != nullptr) {
      send({{"id", *id}, {"result", std::move(result)}});
    } else if (refusal) {
      send({{"method", "window/logMessage"},
            {"params", {{"type", 1}, {"message", excerpt(method) + ": " + refusal->message}}}});
    }
    publish_diagnostics();
  }

  Json answer(const std::string& method, const Json& params) {
    if (phase_ == Phase::ShutDown) {
      throw Refusal{ErrorCode::InvalidRequest, std::string(messages::shut_down)};
    }
    if (method == "initialize") return initialise(params);
    if (phase_ == Phase::Starting) {
      throw Refusal{ErrorCode::ServerNotInitialized, std::string(messages::not_initialised)};
    }
    if (method != "shutdown") return answer_about_program(method, params);
    phase_ = Phase::ShutDown;
    return nullptr;
  }

  Json initialise(const Json& params) {
    if (phase_ != Phase::Starting) {
      throw Refusal{ErrorCode::InvalidRequest, std::string(messages::already_initialised)};
    }
    const Json* support = &params;
    for (const char* name :
         {"capabilities", "textDocument", "documentSymbol", "hierarchicalDocumentSymbolSupport"}) {
      support = member(support, name);
    }
    takes_symbol_tree_ = support != nullptr && *support == true;
    phase_ = Phase::Serving;
    return {{"capabilities", capabilities()},
            {"serverInfo", {{"name", "polyrun"}, {"version", version_}}}};
  }

  Json answer_about_program(const std::string& method, const Json& params) {
    const auto ask = [&](auto question, auto... details) -> Json {
      if (!buffers_.contains(uri_in(params))) return nullptr;
      Analysis& program = analysis_of(uri_in(params));
      return program.is_program() ? question(program, details...) : Json();
    };
    if (method == "textDocument/hover") return ask(hover, position_in(params.at("position")));
    if (method == "textDocument/definition") {
      return ask(definition, position_in(params.at("position")));
    }
    if (method == "textDocument/completion") return ask(completion);
    if (method == "textDocument/documentSymbol") return ask(document_symbols, takes_symbol_tree_);
    if (method == "textDocument/semanticTokens/full") return ask(semantic_tokens);
    if (method == "textDocument/formatting") return ask(formatting);
    throw Refusal{ErrorCode::MethodNotFound, fill(messages::unknown_method, {excerpt(method)})};
  }

  void take_notice(const std::string& method, const Json& params) {
    if (method == "exit") has_exited_ = true;
    if (phase_ != Phase::Serving) return;
    if (method == "textDocument/didOpen") {
      const Json& document = params.at("textDocument");
      store(uri_in(params),
            {text_of(document.at("text")), document.value("languageId", ""), version_in(params)});
    } else if (method == "textDocument/didChange" && buffers_.contains(uri_in(params))) {
      Buffer buffer = buffers_.at(uri_in(params));
      for (const Json& change : params.at("contentChanges")) apply_change(buffer.text, change);
      buffer.version = version_in(params);
      store(uri_in(params), std::move(buffer));
    } else if (method == "textDocument/didClose") {
      forget_analyses();
      buffers_.erase(uri_in(params));
      published_.erase(uri_in(params));
      publish(uri_in(params), Json::array(), std::nullopt);
    } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
      forget_analyses();
    }
  }

  void store(const std::string& uri, Buffer buffer) {
    forget_analyses();
    buffers_[uri] = std::move(buffer);
    published_.erase(uri);
    latest_uri_ = uri;
  }

  /// Any buffer may import any other, so one change puts them all in doubt.
  void forget_analyses() {
    analysis_.reset();
    has_news_ = true;
  }

  /// Only the latest is kept, as each holds a copy of every buffer.
  Analysis& analysis_of(const std::string& uri) {
    if (!analysis_ || analysed_uri_ != uri) analysis_.emplace(buffers_, uri, environment_);
    analysed_uri_ = uri;
    return *analysis_;
  }

  /// For the buffer that changed, and then for any other whose diagnostics changed with it.
  void publish_diagnostics() {
    if (!std::exchange(has_news_, false)) return;
    const auto refresh = [&](const std::string& uri, const Buffer& buffer) {
      Json found = diagnostics(analysis_of(uri));
      Json& known = published_[uri];
      if (found == known) return;
      publish(uri, found, buffer.version);
      known = std::move(found);
    };
    if (buffers_.contains(latest_uri_)) refresh(latest_uri_, buffers_.at(latest_uri_));
    for (const auto& [uri, buffer] : buffers_) {
      if (uri != latest_uri_) refresh(uri, buffer);
    }
  }

  void publish(const std::string& uri, const Json& found, std::optional<std::int64_t> version) {
    Json params = {{"uri", uri}, {"diagnostics", found}};
    if (version) params["version"] = *version;
    send({{"method", "textDocument/publishDiagnostics"}, {"params", std::move(params)}});
  }

  void refuse(const Json& id, const Refusal& refusal) {
    send({{"id", id},
          {"error", {{"code", static_cast<int>(refusal.code)}, {"message", refusal.message}}}});
  }

  void send(Json message) {
    message["jsonrpc"] = "2.0";
    transport_.send(message.dump(-1, ' ', false, Json::error_handler_t::replace));
  }

  const Environment& environment_;
  std::string_view version_;
  Transport transport_;
  Phase phase_ = Phase::Starting;
  bool has_exited_ = false;
  bool takes_symbol_tree_ = false;

  Buffers buffers_;
  std::string latest_uri_;
  std::optional<Analysis> analysis_;
  std::string analysed_uri_;
  bool has_news_ = false;
  std::map<std::string, Json> published_;
};

}  // namespace
}  // namespace polyrun::tooling::lsp

polyrun::tooling::Verdict polyrun::tooling::serve_language_protocol(const Environment& environment,
                                                                    std::string_view version) {
  return lsp::Server(environment, version).serve();
}
