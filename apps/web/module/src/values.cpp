#include "values.hpp"

#include <utility>

#include "polyrun/core/number_text.hpp"

namespace polyrun::web {
namespace {

std::vector<const Value*> parts_of(const Value& value) {
  std::vector<const Value*> parts;
  if (value.kind() == Value::Kind::List) {
    for (const Value& item : value.as_list()) parts.push_back(&item);
  } else if (value.kind() == Value::Kind::Record) {
    for (const Member& member : value.as_record()) parts.push_back(&member.value);
  }
  return parts;
}

}  // namespace

Json ValueCodec::encode(const Value& value) {
  Json nodes = Json::array();
  if (value.identity() == nullptr) {
    nodes.push_back(node_for(value, nodes, {}));
    return nodes;
  }
  Positions positions;
  for (std::vector pending{&value}; !pending.empty();) {
    const Value& next = *pending.back();
    if (positions.contains(next.identity())) {
      pending.pop_back();
      continue;
    }
    for (const Value* part : parts_of(next)) {
      if (part->identity() && !positions.contains(part->identity())) pending.push_back(part);
    }
    if (pending.back() != &next) continue;
    nodes.push_back(node_for(next, nodes, positions));
    positions[next.identity()] = nodes.size() - 1;
  }
  return nodes;
}

// The parts that have an identity are among the nodes already. The others are added here.
Json ValueCodec::node_for(const Value& value, Json& nodes, const Positions& positions) {
  const auto position_of = [&](const Value& part) {
    if (part.identity() != nullptr) return positions.at(part.identity());
    nodes.push_back(node_for(part, nodes, positions));
    return nodes.size() - 1;
  };
  std::string_view kind = kind_name(value.kind());
  Json content = Json::array();
  switch (value.kind()) {
    case Value::Kind::List:
      if (value.list_elements() == Value::Elements::Bytes) kind = "bytes";
      for (const Value& item : value.as_list()) {
        content.push_back(kind == "bytes" ? Json(item.as_integer()) : Json(position_of(item)));
      }
      break;
    case Value::Kind::Record:
      for (const Member& member : value.as_record()) {
        content.push_back(Json::array({member.name, position_of(member.value)}));
      }
      break;
    case Value::Kind::Function: {
      const auto [entry, is_new] = function_positions_.emplace(value.identity(), functions_.size());
      if (is_new) functions_.push_back(value);
      content = Json::array({entry->second, value.as_function()->name()});
      break;
    }
    default: content = scalar_text(value);
  }
  return Json::array({kind, std::move(content)});
}

Value ValueCodec::decode(const Json& nodes) const {
  std::vector<Value> values;
  for (const Json& node : nodes) values.push_back(value_for(node, values));
  return values.back();
}

Value ValueCodec::value_for(const Json& node, const std::vector<Value>& earlier) const {
  const std::string kind = node.at(0);
  const Json& content = node.at(1);
  if (kind == "boolean") return content == "true";
  if (kind == "integer") return parse_integer(content.get<std::string>()).value();
  if (kind == "float") return parse_float(content.get<std::string>()).value();
  if (kind == "text") return content.get<std::string>();
  if (kind == "function") return functions_.at(content.at(0));
  if (kind == "record") {
    std::vector<Member> members;
    for (const Json& member : content) members.push_back({member.at(0), earlier.at(member.at(1))});
    return Value::record(std::move(members));
  }
  if (kind == "null") return {};
  const bool is_bytes = kind == "bytes";
  std::vector<Value> items;
  for (const Json& item : content) {
    items.push_back(is_bytes ? Value(item.get<int>()) : earlier.at(item));
  }
  return Value::list(std::move(items), is_bytes ? Value::Elements::Bytes : Value::Elements::Any);
}

}  // namespace polyrun::web
