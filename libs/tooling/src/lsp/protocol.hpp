// The JSON of the protocol: reading a message, and the small structures that many messages share.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "lsp/positions.hpp"

namespace polyrun::tooling::lsp {

using Json = nlohmann::json;

enum class ErrorCode : std::int32_t {
  ParseError = -32700,
  InvalidRequest = -32600,
  MethodNotFound = -32601,
  InvalidParams = -32602,
  ServerNotInitialized = -32002,
  RequestFailed = -32803,
};

/// Thrown to answer a request with an error.
struct Refusal {
  ErrorCode code;
  std::string message;
};

/// Discarded if it is not JSON. Stray bytes and lone surrogates, which editors pass on from their
/// buffers, are read as U+FFFD.
Json parse_message(std::string_view body);
std::string serialise(Json message);
Json error_response(const Json& id, const Refusal& refusal);

/// Follows `path` through nested objects. JSON's null if a step is missing.
const Json& member(const Json& json, std::initializer_list<const char*> path);

// These throw Json::exception if the JSON has another shape.
const std::string& text_of(const Json& json);
EditorPosition position_in(const Json& json);

Json range_json(EditorPosition start, EditorPosition end);

}  // namespace polyrun::tooling::lsp
