#include "polyrun/core/json.hpp"

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "polyrun/core/stop.hpp"

namespace polyrun {
namespace {

using Json = nlohmann::ordered_json;

std::string dump_json(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string json_string(std::string_view text) {
  const bool is_plain = std::all_of(text.begin(), text.end(), [](char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
  });
  return is_plain ? '"' + std::string(text) + '"' : dump_json(Json(text));
}

/// JSON lets DEL and the C1 controls stand as they are, but a terminal would obey them.
std::string with_controls_escaped(std::string_view json) {
  std::string result;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const bool is_c1 = json[i] == '\xC2' && static_cast<unsigned char>(json[i + 1]) < 0xA0;
    if (!is_c1 && json[i] != '\x7F') {
      result += json[i];
      continue;
    }
    const auto code = static_cast<unsigned char>(json[is_c1 ? ++i : i]);
    result.append("\\u00") += {"0123456789abcdef"[code >> 4], "0123456789abcdef"[code & 0xF]};
  }
  return result;
}

void put_span(Json& json, const Source& source, Span span) {
  const Position begin = source.position(span.begin);
  const Position end = source.position(span.end);
  json["line"] = begin.line;
  json["column"] = begin.column;
  json["end_line"] = end.line;
  json["end_column"] = end.column;
}

std::string json_scalar(const Value& value) {
  switch (value.kind()) {
    case Value::Kind::Text: return json_string(value.as_text());
    case Value::Kind::Float:
      return std::isfinite(value.as_float()) ? scalar_text(value) : json_string(scalar_text(value));
    case Value::Kind::Boolean:
    case Value::Kind::Integer: return scalar_text(value);
    default: return "null";
  }
}

/// Walks a value with a stack of its own, since nlohmann's printer recurses. A Sink takes the text
/// by `put`, and hears of each text, list and record by `enter`, which may skip it, and `leave`.
template <typename Sink>
class JsonWalk {
 public:
  JsonWalk(Sink& sink, Budget& budget) : sink_(sink), budget_(budget) {}

  void run(const Value& root) {
    begin(root);
    while (!open_.empty()) {
      budget_.work(sizeof(Value));
      if (const Value* part = next_part(open_.back())) {
        begin(*part);
      } else {
        sink_.put(open_.back().value->kind() == Value::Kind::List ? "]" : "}");
        sink_.leave(*open_.back().value);
        open_.pop_back();
      }
    }
  }

 private:
  struct Container {
    const Value* value;
    std::size_t next = 0;
    bool is_empty = true;
  };

  void begin(const Value& value) {
    const bool is_shared = value.identity() != nullptr;
    if (is_shared && !sink_.enter(value)) return;
    if (value.kind() == Value::Kind::List || value.kind() == Value::Kind::Record) {
      sink_.put(value.kind() == Value::Kind::List ? "[" : "{");
      open_.push_back({&value});
      return;
    }
    const std::string text = json_scalar(value);
    budget_.work(text.size());
    sink_.put(text);
    if (is_shared) sink_.leave(value);
  }

  /// Writes what precedes the next part; null after the last.
  const Value* next_part(Container& container) {
    if (container.value->kind() == Value::Kind::List) {
      const auto items = container.value->as_list();
      if (container.next == items.size()) return nullptr;
      separate(container);
      return &items[container.next++];
    }
    for (const auto members = container.value->as_record(); container.next < members.size();) {
      const Member& member = members[container.next++];
      if (member.value.kind() == Value::Kind::Function) continue;
      separate(container);
      sink_.put(json_string(member.name) + ':');
      return &member.value;
    }
    return nullptr;
  }

  void separate(Container& container) {
    if (!std::exchange(container.is_empty, false)) sink_.put(",");
  }

  Sink& sink_;
  Budget& budget_;
  std::vector<Container> open_;
};

/// Finds the size of the text while visiting each shared part once.
class JsonMeasure {
 public:
  explicit JsonMeasure(std::uint64_t limit) : limit_(limit) {}

  void put(std::string_view text) { add(text.size()); }

  bool enter(const Value& value) {
    // Holds where the part starts until it is left, and its size from then on.
    const auto [entry, is_new] = parts_.try_emplace(value.identity(), size_);
    if (!is_new) add(entry->second);
    return is_new;
  }

  void leave(const Value& value) {
    std::uint64_t& part = parts_[value.identity()];
    part = size_ - part;
  }

  std::uint64_t size() const { return size_; }

 private:
  void add(std::uint64_t bytes) {
    size_ += bytes;
    if (size_ > limit_) throw Stop(StopCause::Memory);
  }

  std::uint64_t limit_;
  std::uint64_t size_ = 0;
  std::unordered_map<const void*, std::uint64_t> parts_;
};

struct JsonText {
  void put(std::string_view piece) { text += piece; }
  static bool enter(const Value&) { return true; }
  static void leave(const Value&) {}

  std::string text;
};

}  // namespace

std::string to_json(const Diagnostic& diagnostic) {
  Json json;
  json["severity"] = diagnostic.severity == Severity::Error ? "error" : "warning";
  json["name"] = diagnostic.name;
  json["message"] = diagnostic.message;
  for (const char* key : {"file", "line", "column", "end_line", "end_column", "hint", "edit"}) {
    json[key] = nullptr;
  }
  if (const SourcePtr& source = diagnostic.location.source) {
    json["file"] = source->name();
    put_span(json, *source, diagnostic.location.span);
    if (diagnostic.edit) {
      put_span(json["edit"], *source, diagnostic.edit->span);
      json["edit"]["replacement"] = diagnostic.edit->replacement;
    }
  }
  if (!diagnostic.hint.empty()) json["hint"] = diagnostic.hint;
  return with_controls_escaped(dump_json(json));
}

std::string to_json(const Variables& variables, Budget& budget) {
  std::vector<Member> members;
  members.reserve(variables.size());
  for (std::uint32_t i = 0; i < variables.size(); ++i) {
    members.push_back({std::string(variables.name(i)), variables.value(i)});
  }
  const Value root = Value::record(std::move(members));

  JsonMeasure measure(budget.memory_left());
  JsonWalk(measure, budget).run(root);
  JsonText result;
  result.text.reserve(measure.size());
  JsonWalk(result, budget).run(root);
  return std::move(result.text);
}

}  // namespace polyrun
