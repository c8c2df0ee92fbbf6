#include "lsp/protocol.hpp"

#include <algorithm>
#include <charconv>

#include "polyrun/core/unicode.hpp"

namespace polyrun::tooling::lsp {
namespace {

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

constexpr std::size_t escape_size = std::string_view("\\u0000").size();

/// The UTF-16 unit of the `\uXXXX` that `text` starts with; 0 if it starts otherwise.
unsigned escaped_unit(std::string_view text) {
  if (text.size() < escape_size || !text.starts_with("\\u")) return 0;
  unsigned unit = 0;
  std::from_chars(text.data() + 2, text.data() + escape_size, unit, 16);
  return unit;
}

bool is_high_surrogate(unsigned unit) {
  return unit >= 0xD800 && unit <= 0xDBFF;
}

bool is_low_surrogate(unsigned unit) {
  return unit >= 0xDC00 && unit <= 0xDFFF;
}

/// The three bytes that UTF-8 would have for a surrogate, if it allowed them.
bool starts_with_raw_surrogate(std::string_view text) {
  return text.size() >= 3 && text[0] == '\xED' && (text[1] & 0xE0) == 0xA0 &&
         (text[2] & 0xC0) == 0x80;
}

/// Each becomes one UTF-16 unit again, so the editor's columns stay right.
std::string without_lone_surrogates(std::string json) {
  for (std::size_t at = 0; at < json.size(); ++at) {
    const std::string_view rest = std::string_view(json).substr(at);
    if (starts_with_raw_surrogate(rest)) json.replace(at, 3, "\uFFFD");
    if (json[at] != '\\') continue;
    const unsigned unit = escaped_unit(rest);
    if (is_high_surrogate(unit) && is_low_surrogate(escaped_unit(rest.substr(escape_size)))) {
      at += escape_size;
    } else if (is_high_surrogate(unit) || is_low_surrogate(unit)) {
      json.replace(at, escape_size, "\\uFFFD");
    }
    ++at;
  }
  return json;
}

Json position_json(EditorPosition position) {
  return {{"line", position.line}, {"character", position.character}};
}

}  // namespace

Json parse_message(std::string_view body) {
  if (nests_too_deeply(body)) return Json::value_t::discarded;
  return Json::parse(unicode::repaired(without_lone_surrogates(std::string(body))), nullptr, false);
}

std::string serialise(Json message) {
  message["jsonrpc"] = "2.0";
  return message.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json error_response(const Json& id, const Refusal& refusal) {
  return {{"id", id},
          {"error", {{"code", static_cast<int>(refusal.code)}, {"message", refusal.message}}}};
}

const Json& member(const Json& json, std::initializer_list<const char*> path) {
  static const Json missing;
  const Json* step = &json;
  for (const char* name : path) {
    const auto found = step->find(name);
    if (found == step->end()) return missing;
    step = &*found;
  }
  return *step;
}

const std::string& text_of(const Json& json) {
  return json.get_ref<const std::string&>();
}

EditorPosition position_in(const Json& json) {
  const auto count = [&](const char* name) {
    return static_cast<std::uint32_t>(
        std::clamp(json.at(name).get<double>(), 0.0, double{INT32_MAX}));
  };
  return {count("line"), count("character")};
}

Json range_json(EditorPosition start, EditorPosition end) {
  return {{"start", position_json(start)}, {"end", position_json(end)}};
}

}  // namespace polyrun::tooling::lsp
