// Compiles operands and right sides: everything in a command that has a value. The parser lists
// an operand's nodes in postfix order, so an element's index comes before the element. Each node
// pops its parts from a stack and pushes its own value, and deep nesting needs no recursion.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/variable_set.hpp"
#include "reporter.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v1 {

/// The instructions for one kind of list.
struct ListOps {
  bytecode::Type element;
  bytecode::Op get;
  bytecode::Op set;
  bytecode::Op count;
};

const ListOps& list_ops(turl::Space space);

class ExpressionCompiler {
 public:
  /// `syntax` must outlive the program.
  ExpressionCompiler(const Syntax& syntax, turl::Emitter& emitter, turl::VariableSet& variables);

  /// A byte or a text, whichever the operand is by itself. A literal is text.
  turl::Datum value_of(Nodes operand);
  /// Holds if the operand is true.
  turl::Test test_of(Nodes operand);
  /// The index that an assignment to this element writes at. Checks that the list exists.
  turl::Datum target_index(Nodes element);

  /// Applies the operators between `operands`, as bytes.
  turl::Datum calculate(Nodes operands);
  /// Joins `operands` as text; see turl::Concatenation.
  void join(Nodes operands, bytecode::Register target, bool in_place);

 private:
  struct Entry {
    turl::Datum datum;
    const Node* node;
  };

  void add_natives();
  void push_all(Nodes nodes);
  void push(const Node& node);
  Entry pop();
  turl::Datum as_byte(const Entry& entry);
  turl::Test pop_comparison(const Node& condition);
  turl::Datum pop_index(const Node& element, bool for_writing);
  turl::Datum read_element(const Node& element);
  turl::Datum fail(Failure failure, const Node& node);

  const Syntax& syntax_;
  turl::Emitter& emitter_;
  turl::VariableSet& variables_;
  std::vector<Entry> stack_;
  // Indexes into Program::natives.
  std::uint32_t to_byte_ = 0;
  std::uint32_t input_byte_ = 0;
  std::uint32_t input_string_ = 0;
};

}  // namespace polyrun::turl_v1
