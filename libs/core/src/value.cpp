#include "polyrun/core/value.hpp"

#include <array>
#include <set>
#include <utility>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/unicode.hpp"

namespace polyrun {
namespace {

template <typename Visit>
void for_each_part(const Value& value, Visit visit) {
  if (value.kind() == Value::Kind::List) {
    for (const Value& item : value.as_list()) visit(item);
  } else if (value.kind() == Value::Kind::Record) {
    for (const Member& member : value.as_record()) visit(member.value);
  } else if (value.kind() == Value::Kind::Function) {
    visit(value.as_function()->captured());
  }
}

/// Compares two values a level at a time, and each pair of shared parts once.
class Comparison {
 public:
  bool equal(const Value& left, const Value& right) {
    if (!may_be_equal(left, right)) return false;
    while (!pending_.empty()) {
      const auto [a, b] = pending_.back();
      pending_.pop_back();
      const bool same = a->kind() == Value::Kind::List
                            ? same_items(a->as_list(), b->as_list())
                            : same_members(a->as_record(), b->as_record());
      if (!same) return false;
    }
    return true;
  }

 private:
  bool may_be_equal(const Value& a, const Value& b) {
    if (a.kind() != b.kind()) return false;
    switch (a.kind()) {
      case Value::Kind::Null: return true;
      case Value::Kind::Boolean: return a.as_boolean() == b.as_boolean();
      case Value::Kind::Integer: return a.as_integer() == b.as_integer();
      case Value::Kind::Float: return a.as_float() == b.as_float();
      case Value::Kind::Text: return a.identity() == b.identity() || a.as_text() == b.as_text();
      case Value::Kind::Function: return a.identity() == b.identity();
      case Value::Kind::List:
      case Value::Kind::Record: break;
    }
    if (a.identity() != b.identity() && seen_.emplace(a.identity(), b.identity()).second) {
      pending_.emplace_back(&a, &b);
    }
    return true;
  }

  bool same_items(std::span<const Value> a, std::span<const Value> b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (!may_be_equal(a[i], b[i])) return false;
    }
    return true;
  }

  bool same_members(std::span<const Member> a, std::span<const Member> b) {
    if (a.size() != b.size()) return false;
    for (std::size_t i = 0; i < a.size(); ++i) {
      if (a[i].name != b[i].name || !may_be_equal(a[i].value, b[i].value)) return false;
    }
    return true;
  }

  std::vector<std::pair<const Value*, const Value*>> pending_;
  std::set<std::pair<const void*, const void*>> seen_;
};

}  // namespace

struct Value::List {
  List(std::vector<Value> values, Elements declared)
      : items(std::move(values)), elements(declared) {}
  ~List() {
    for (Value& item : items) item.dismantle();
  }

  std::vector<Value> items;
  Elements elements;
};

struct Value::Record {
  explicit Record(std::vector<Member> values) : members(std::move(values)) {}
  ~Record() {
    for (Member& member : members) member.value.dismantle();
  }

  std::vector<Member> members;
};

Value::Value(std::string text)
    : data_(std::make_shared<const std::string>(
          unicode::is_valid(text) ? std::move(text) : unicode::repaired(text))) {}

Value Value::list(std::vector<Value> items, Elements elements) {
  Value value;
  value.data_ = std::make_shared<const List>(std::move(items), elements);
  return value;
}

Value Value::record(std::vector<Member> members) {
  Value value;
  value.data_ = std::make_shared<const Record>(std::move(members));
  return value;
}

Value Value::function(std::shared_ptr<const Function> function) {
  Value value;
  if (function) value.data_ = std::move(function);
  return value;
}

const std::string& Value::as_text() const {
  return *std::get<std::shared_ptr<const std::string>>(data_);
}

std::span<const Value> Value::as_list() const {
  return std::get<std::shared_ptr<const List>>(data_)->items;
}

Value::Elements Value::list_elements() const {
  return std::get<std::shared_ptr<const List>>(data_)->elements;
}

std::span<const Member> Value::as_record() const {
  return std::get<std::shared_ptr<const Record>>(data_)->members;
}

const std::shared_ptr<const Function>& Value::as_function() const {
  return std::get<std::shared_ptr<const Function>>(data_);
}

const void* Value::identity() const {
  return std::visit(
      [](const auto& held) -> const void* {
        if constexpr (requires { held.get(); }) return held.get();
        return nullptr;
      },
      data_);
}

bool Value::has_parts() const {
  return kind() == Kind::List || kind() == Kind::Record || kind() == Kind::Function;
}

bool Value::is_last_owner() const {
  return std::visit(
      [](const auto& held) {
        if constexpr (requires { held.use_count(); }) return held.use_count() == 1;
        return false;
      },
      data_);
}

// Holding on to a value's parts while it is freed means that its destructor finds them shared, and
// goes no deeper.
void Value::dismantle() noexcept {
  if (!has_parts()) return;
  try {
    std::vector<Value> orphans;
    Value current = std::exchange(*this, {});
    while (true) {
      if (current.is_last_owner()) {
        for_each_part(current, [&](const Value& part) {
          if (part.has_parts()) orphans.push_back(part);
        });
      }
      if (orphans.empty()) return;
      current = std::move(orphans.back());
      orphans.pop_back();
    }
  } catch (const std::exception&) {
    // With no memory for the list, unwinding has freed the rest a level further down the stack.
  }
}

bool operator==(const Value& left, const Value& right) {
  return Comparison().equal(left, right);
}

Function::Function(std::string name, Value captured)
    : name_(std::move(name)), captured_(std::move(captured)) {}

Function::~Function() {
  captured_.dismantle();
}

std::string_view kind_name(Value::Kind kind) {
  constexpr std::array<std::string_view, 8> names = {"null", "boolean", "integer", "float",
                                                     "text", "list",    "record",  "function"};
  return names[static_cast<std::size_t>(kind)];
}

std::string scalar_text(const Value& value) {
  NumberBuffer buffer;
  switch (value.kind()) {
    case Value::Kind::Boolean: return value.as_boolean() ? "true" : "false";
    case Value::Kind::Integer: return std::string(format_integer(value.as_integer(), buffer));
    case Value::Kind::Float: return std::string(format_float(value.as_float(), buffer));
    case Value::Kind::Text: return value.as_text();
    default: return {};
  }
}

}  // namespace polyrun
