// Joins a program with what it can reach of the variables that exist before it starts: values from
// any language, functions of earlier tr-lang programs, and functions of the host.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "compiler/unit.hpp"
#include "polyrun/core/variables.hpp"

namespace polyrun::tr_lang {

struct Definition {
  std::shared_ptr<const Program> program;
  WordRange words;
};

/// A tr-lang function between runs. What it captures is its home, if it has one.
class GuestFunction final : public Function {
 public:
  GuestFunction(std::string name, Definition definition, Value home)
      : Function(std::move(name), std::move(home)), definition_(std::move(definition)) {}

  const Definition& definition() const { return definition_; }

 private:
  Definition definition_;
};

/// False for lists, and for the functions of other languages.
bool has_form(const Value& value);

class Inheritance {
 public:
  /// `stack` is what an earlier entry of a REPL left.
  Inheritance(Program program, const Variables& variables, std::span<const Value> stack);

  const Unit& unit() const { return *unit_; }
  /// Each name that has a value from the start.
  const std::vector<std::pair<std::uint32_t, Value>>& values() const { return values_; }

  /// The word that begins this function's definition in the unit, if it was inherited.
  std::optional<std::uint32_t> definition_of(const Function& function, std::uint32_t name) const;
  /// The function that these words define, as a value that outlives this run.
  Value function_value(WordRange words, Value home) const;

 private:
  /// Where a function's code is, and the name it goes by.
  using Origin = std::tuple<const void*, std::uint32_t, std::uint32_t>;

  static Origin origin_of(const Function& function, std::uint32_t name);
  void note(std::uint32_t name, const Value& value, bool is_member);
  void explore();
  std::uint32_t adopt(const std::shared_ptr<const Function>& function, std::uint32_t name);
  void copy_words(const Definition& definition);
  void write_host_call(std::shared_ptr<const HostFunction> host);
  std::uint32_t source_index(const SourcePtr& source);

  std::shared_ptr<Unit> unit_;
  std::vector<std::pair<std::uint32_t, Value>> values_;
  std::vector<Value> unexplored_;
  std::unordered_set<const void*> explored_;
  std::map<Origin, std::uint32_t> definitions_;
  std::unordered_map<std::uint32_t, std::shared_ptr<const Function>> originals_;
  std::unordered_map<const Source*, std::uint32_t> sources_;
};

}  // namespace polyrun::tr_lang
