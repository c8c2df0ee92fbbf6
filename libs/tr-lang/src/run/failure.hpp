// Reads from a machine where and why a program failed.
#pragma once

#include "compiler/unit.hpp"
#include "polyrun/vm/machine.hpp"
#include "run/store.hpp"
#include "run_errors.hpp"

namespace polyrun::tr_lang {

ValueType type_of(vm::Box value);

class FailureReporter {
 public:
  FailureReporter(const Unit& unit, const Store& store, Locale locale)
      : unit_(unit), store_(store), errors_(unit.program, locale) {}

  const RunErrors& errors() const { return errors_; }

  /// The word that is running. A host's function has no words to show, so its call stands in.
  const Word& word(const vm::Machine& machine) const;
  Location location(const vm::Machine& machine) const;
  Traceback traceback(const vm::Machine& machine) const;

  /// Adds the traceback and throws Error.
  [[noreturn]] void fail(const vm::Machine& machine, Diagnostic diagnostic) const;
  Diagnostic describe(const vm::Machine& machine, const vm::Fault& fault) const;

 private:
  bool is_in_host_function(bytecode::Site site) const;
  Diagnostic unknown_name(const vm::Machine& machine, const Word& word) const;

  const Unit& unit_;
  const Store& store_;
  RunErrors errors_;
};

}  // namespace polyrun::tr_lang
