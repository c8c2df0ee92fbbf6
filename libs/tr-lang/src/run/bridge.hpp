// Converts between the core's values and the machine's. Blocks nest without limit and share their
// parts, so neither direction recurses, and each converts a shared part once.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "polyrun/vm/machine.hpp"
#include "run/inheritance.hpp"

namespace polyrun::tr_lang {

class Bridge {
 public:
  Bridge(const Inheritance& inheritance, std::vector<WordRange> definitions)
      : inheritance_(inheritance), definitions_(std::move(definitions)) {}

  /// Gives a new machine the inherited variables, and this stack.
  void fill(vm::Machine& machine, std::span<const Value> stack);
  /// `value` may be no list or function. Members without a form are left out. The caller owns the
  /// result.
  vm::Box to_box(vm::Machine& machine, const Value& value);
  /// Throws Stop if the copies would outgrow the memory limit.
  std::vector<Value> to_values(const vm::Machine& machine, std::span<const vm::Box> boxes) const;

  /// What was under this name, if a member was left out for having no form.
  std::optional<Value::Kind> left_out(std::string_view name) const;

 private:
  class Importer;
  class Exporter;

  const Inheritance& inheritance_;
  std::vector<WordRange> definitions_;
  std::map<std::string, Value::Kind, std::less<>> left_out_;
};

}  // namespace polyrun::tr_lang
