// What each name stands for during one run. A definition only points into the program, so making
// one takes constant time. A name that the run has not defined is fetched from the shared variables
// when it is first used, and what the run did define goes back there when it ends.
#pragma once

#include <cstdint>
#include <vector>

#include "polyrun/core/memory_account.hpp"
#include "polyrun/core/variables.hpp"
#include "program.hpp"

namespace polyrun::tyler {

struct Meaning {
  enum class Kind : std::uint8_t { NotFetched, Plain, List, Exec };

  Kind kind = Kind::NotFetched;
  /// A list's first item, or an exec's code.
  std::uint32_t first = 0;
  std::uint32_t item_count = 0;
};

class Definitions {
 public:
  Definitions(Program& program, const Variables& outside, Budget& budget);

  Meaning meaning(NameId name) {
    if (slots_[name].meaning.kind == Meaning::Kind::NotFetched) fetch(name);
    return slots_[name].meaning;
  }
  /// The same, but a list being walked or an exec being run is a plain value.
  Meaning meaning_as_item(NameId name) {
    return slots_[name].uses != 0 ? Meaning{Meaning::Kind::Plain} : meaning(name);
  }
  /// Fetches nothing, so that looking cannot change the run.
  Meaning known_meaning(NameId name) const { return slots_[name].meaning; }
  void enter(NameId name) { ++slots_[name].uses; }
  void leave(NameId name) { --slots_[name].uses; }

  /// Carries out a List or an Exec command.
  void define(CommandId id);
  /// Program::adopt, with room for the names it brings.
  CommandId adopt(const Location& code);

  /// The names this run has defined, in the order of their first definition.
  const std::vector<NameId>& defined() const { return defined_; }
  const Variables& outside() const { return outside_; }
  void store(Variables& variables) const;

  /// What a shared variable is to tyler: Plain if it has no form here.
  static Meaning::Kind kind_of(const Variables& variables, std::uint32_t index);
  static bool is_exec(const Variables& variables, std::uint32_t index);

 private:
  struct Slot {
    Meaning meaning;
    std::uint32_t uses = 0;
    bool defined = false;
  };

  void fetch(NameId name);
  Meaning fetch_list(std::span<const Value> items);

  Program& program_;
  const Variables& outside_;
  MemoryAccount memory_;
  std::vector<Slot> slots_;
  std::vector<NameId> defined_;
  /// Keeps alive the text that fetched items point into.
  std::vector<Value> fetched_texts_;
};

}  // namespace polyrun::tyler
