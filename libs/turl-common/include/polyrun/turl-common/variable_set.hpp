// The variables of one script: a register or a list each, and flags for what only a run can tell,
// such as whether it exists yet. Creating `n` checks that its flag is 0 and sets it to 1, and each
// use of `n` checks that it is 1. The IR's constant propagation then removes the checks that cannot
// fail, and with them nearly all flags.
//
// A failed check is an Unexpected fault that carries the flag: 0 if the variable was used while
// missing, and 1 if it was created a second time.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "polyrun/turl-common/emitter.hpp"
#include "polyrun/turl-common/exchange.hpp"
#include "polyrun/turl-common/names.hpp"
#include "polyrun/vm/machine.hpp"

namespace polyrun::turl {

class VariableSet {
 public:
  /// For a survey, in which nothing is inherited or kept.
  VariableSet(Emitter& emitter, const Names& names);
  /// Unless the code `is_reused`, the integers that it inherits are compiled into it as constants.
  VariableSet(Emitter& emitter, const Names& names, Exchange& exchange, Runtime& runtime,
              bool is_reused);
  VariableSet(const VariableSet&) = delete;
  VariableSet& operator=(const VariableSet&) = delete;
  ~VariableSet() = default;

  /// True if the values are wanted after the run or during it, so a command that fails must not
  /// change one.
  bool are_kept() const { return kept_; }
  /// False if the variable cannot exist at any time.
  bool may_exist(NameId id) const;
  /// True if it starts with a value from the context.
  bool is_inherited(NameId id) const { return variables_[id].inherited; }
  /// Its register, or the number of its list.
  std::uint32_t place(NameId id) const { return variables_[id].place; }

  void require(NameId id);
  /// An inherited variable passes this until the script has created it once.
  void require_absent(NameId id);
  /// The value of an integer or a text, without a check.
  Datum value(NameId id) const;

  /// Sets it to 0, or empties it.
  void clear(NameId id);
  void note_created(NameId id);
  void note_assigned(NameId id);
  /// Frees its value and ends its existence. A built-in variable is only cleared.
  void erase(NameId id);

  /// Fetches the inherited values for another run. False if other variables exist now than the code
  /// was compiled for.
  bool fetch_again();
  /// Gives the machine the inherited texts and lists, before it runs.
  void install(const vm::Machine& machine, vm::SessionHeap::Lease& lease);
  /// Call after `install`, however that and the run ended. Takes back what the machine was lent,
  /// and hands what the script assigned to the context.
  void publish(const vm::Machine& machine, bool has_run);

  // These two read a kept variable, during the run or after it.
  bool exists(const vm::Machine& machine, NameId id) const;
  Value value_in(const vm::Machine& machine, NameId id) const;

 private:
  struct Variable {
    std::uint32_t place = 0;
    /// Unset for a built-in variable.
    bytecode::Register exists = bytecode::no_register;
    /// The script itself created it. The same register as `exists`, unless it is inherited.
    bytecode::Register created = bytecode::no_register;
    /// Only for kept variables that start with a value; any other is assigned if it exists.
    bytecode::Register assigned = bytecode::no_register;
    bool inherited = false;
    /// Some command assigns it, and some command deletes it.
    bool may_change = false;
    bool may_be_deleted = false;
  };

  void declare(NameId id, std::optional<Content> inherited);
  void load_inherited_integers(bool is_reused);
  Content take_content(const vm::Machine& machine, NameId id) const;
  void set_flag(bytecode::Register flag, bool value);
  bool goes_out(const vm::Machine& machine, NameId id) const;
  bool is_hidden(const vm::Machine& machine, NameId id) const;

  Emitter& emitter_;
  const Names& names_;
  Exchange* exchange_ = nullptr;
  Runtime* runtime_ = nullptr;
  bool kept_ = false;
  std::vector<Variable> variables_;
  /// What the inherited variables start the next run with, in the order of their names.
  std::vector<std::pair<NameId, Content>> inherited_;
};

}  // namespace polyrun::turl
