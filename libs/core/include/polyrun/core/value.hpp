// The values that languages and the host exchange. They are immutable and share their parts, so a
// copy is cheap and may outlive its context or cross threads. Engines keep faster forms of their
// own and convert at the edges. Nothing here recurses, however deeply a value nests.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace polyrun {

class Function;
struct Member;

class Value {
 public:
  enum class Kind : std::uint8_t { Null, Boolean, Integer, Float, Text, List, Record, Function };
  /// What a typed list was declared to hold, which an empty one could not show otherwise.
  enum class Elements : std::uint8_t { Any, Bytes, Texts };

  Value() = default;
  template <std::same_as<bool> Boolean>
  Value(Boolean boolean) : data_(boolean) {}
  template <std::integral Integer>
  requires(!std::same_as<Integer, bool>) Value(Integer integer)
      : data_(static_cast<std::int64_t>(integer)) {}
  Value(double number) : data_(number) {}
  Value(std::string text);
  Value(const char* text) : Value(std::string(text)) {}

  static Value list(std::vector<Value> items, Elements elements = Elements::Any);
  /// Members keep their order. Their names must differ.
  static Value record(std::vector<Member> members);
  static Value function(std::shared_ptr<const Function> function);

  Kind kind() const { return static_cast<Kind>(data_.index()); }

  // Each of these throws std::bad_variant_access on a value of another kind.
  bool as_boolean() const { return std::get<bool>(data_); }
  std::int64_t as_integer() const { return std::get<std::int64_t>(data_); }
  /// Takes an integer too.
  double as_float() const {
    return kind() == Kind::Integer ? static_cast<double>(as_integer()) : std::get<double>(data_);
  }
  const std::string& as_text() const;
  std::span<const Value> as_list() const;
  Elements list_elements() const;
  std::span<const Member> as_record() const;
  const std::shared_ptr<const Function>& as_function() const;

  /// The same for all copies of one text, list, record or function, and null for other kinds.
  /// Lets a walk visit a shared part once.
  const void* identity() const;

  /// Kinds must match. Records compare member by member, functions by identity.
  friend bool operator==(const Value& left, const Value& right);

 private:
  struct List;
  struct Record;
  friend class Function;

  bool has_parts() const;
  bool is_last_owner() const;
  /// Becomes null, freeing what only this value held in a loop rather than by recursion.
  void dismantle() noexcept;

  std::variant<std::monostate, bool, std::int64_t, double, std::shared_ptr<const std::string>,
               std::shared_ptr<const List>, std::shared_ptr<const Record>,
               std::shared_ptr<const Function>>
      data_;
};

struct Member {
  std::string name = {};
  Value value = {};
};

/// Code held in a variable. Each language derives its own kind and recognises it by dynamic_cast;
/// to the others it is a value without a form.
class Function {
 public:
  /// `captured` is a value the code needs. It is held here so that it is freed without recursion.
  explicit Function(std::string name, Value captured = {});
  Function(const Function&) = delete;
  Function& operator=(const Function&) = delete;
  virtual ~Function();

  const std::string& name() const { return name_; }
  const Value& captured() const { return captured_; }

 private:
  std::string name_;
  Value captured_;
};

/// A C++ function offered to programs. An exception it throws becomes the program's error.
class HostFunction final : public Function {
 public:
  using Body = std::function<Value(std::span<const Value> arguments)>;

  HostFunction(std::string name, std::size_t arity, Body body, bool gives_result = true)
      : Function(std::move(name)),
        arity_(arity),
        body_(std::move(body)),
        gives_result_(gives_result) {}

  std::size_t arity() const { return arity_; }
  /// If not, the program gets nothing back, rather than the null that the body returns.
  bool gives_result() const { return gives_result_; }
  Value operator()(std::span<const Value> arguments) const { return body_(arguments); }

 private:
  std::size_t arity_;
  Body body_;
  bool gives_result_;
};

/// "null", "boolean", "integer", "float", "text", "list", "record" or "function".
std::string_view kind_name(Value::Kind kind);

/// The text of a boolean (`true`, `false`), a number or a text; empty for other kinds.
std::string scalar_text(const Value& value);

}  // namespace polyrun
