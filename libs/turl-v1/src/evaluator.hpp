// Compiles operands and right sides: everything in a command that has a value.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/script/emitter.hpp"
#include "polyrun/script/variable_set.hpp"
#include "reporter.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// The instructions for one kind of list.
struct ListOps {
  vm::Type element;
  vm::Op get;
  vm::Op set;
  vm::Op count;
};

const ListOps& list_ops(script::Space space);

class Evaluator {
 public:
  /// `syntax` must outlive the program.
  Evaluator(const Syntax& syntax, script::Emitter& emitter, script::VariableSet& variables);

  /// A byte or a text, whichever the operand is by itself. A literal is text.
  script::Datum value_of(Nodes operand);
  /// Holds if the operand is true.
  script::Test test_of(Nodes operand);
  /// The index that an assignment to this element writes at. Checks that the list exists.
  script::Datum target_index(Nodes element);

  /// Applies the operators between `operands`, as bytes.
  script::Datum calculate(Nodes operands);
  /// Joins `operands` as text; see script::Concatenation.
  void join(Nodes operands, vm::Register target, bool in_place);

 private:
  struct Entry {
    script::Datum datum;
    const Node* node;
  };

  void add_natives();
  void push_all(Nodes nodes);
  void push(const Node& node);
  Entry pop();
  script::Datum as_byte(const Entry& entry);
  script::Test pop_comparison(const Node& condition);
  script::Datum pop_index(const Node& element, bool for_writing);
  script::Datum read_element(const Node& element);
  script::Datum fail(Failure failure, const Node& node);

  const Syntax& syntax_;
  script::Emitter& emitter_;
  script::VariableSet& variables_;
  std::vector<Entry> stack_;
  // Indexes into Program::natives.
  std::uint32_t to_byte_ = 0;
  std::uint32_t input_byte_ = 0;
  std::uint32_t input_string_ = 0;
};

}  // namespace polyrun::turl_v1
