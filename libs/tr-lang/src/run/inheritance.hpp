// Joins a program with what it can reach of the variables that exist before it starts: values from
// any language, functions of earlier tr-lang programs, and functions of the host.
//
// The compiler specialises the program to what it inherits. Given `işlev iki 2 ver son 5 -> n`, the
// program `n * iki` is compiled for a number in `n` and for that very `iki`. So the same code
// serves until `n` is given another kind of value or `iki` is redefined, and `still_holds` says
// whether that has happened.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "compiler/unit.hpp"
#include "polyrun/core/variables.hpp"
#include "run/store.hpp"

namespace polyrun::tr_lang {

/// What a program starts with.
struct Inputs {
  Variables& variables;
  /// The values of the program's first names, for a call that the host makes.
  std::span<const vm::Box> arguments;
  /// What an earlier entry of a REPL left.
  std::span<const vm::Box> stack;
};

class Inheritance {
 public:
  /// A name that has a value from the start.
  struct Link {
    std::uint32_t name;
    /// Unset for an argument.
    std::optional<VariableReader> variable;
    /// What the code is compiled for.
    Kinds kinds = 0;
    const vm::Definition* function = nullptr;
    bool homed = false;
    /// Borrowed, as it was when the inputs were last looked at.
    vm::Box value = vm::Box::unbound();
  };

  /// Also allows for every kind of data that `earlier` did, so that a variable which alternates
  /// between two kinds does not have the program compiled each time.
  Inheritance(std::shared_ptr<const Program> program, Store& store, const Inputs& inputs,
              const Inheritance* earlier);

  Unit& unit() { return unit_; }
  const Unit& unit() const { return unit_; }
  std::span<const Link> links() const { return links_; }

  /// For variables that may not be the ones it was made with, as `still_holds` assumes. False if
  /// they have other names.
  bool relink(const Variables& variables);
  /// Makes diagnostics name another source of the same text. False if that cannot be done.
  bool replace_source(SourcePtr source);
  /// Whether code compiled from the unit suits these inputs. If so, the links hold their values.
  bool still_holds(const Inputs& inputs);

  /// The function that these words of the unit define. It is kept for as long as this object is.
  KnownFunction& function_at(WordRange words);
  /// Whether the compiled code can call this function, should it find it in a block.
  bool expects_member(const KnownFunction& function) const {
    return member_functions_.contains(&function);
  }

 private:
  /// The words of the unit from `first` on are a copy of `function`'s.
  struct Copy {
    std::uint32_t first;
    KnownFunction* function;
  };

  void note_reads(std::uint32_t first_word);
  void link(std::uint32_t name, const Inputs& inputs, Kinds earlier_kinds);
  void link_members(std::uint32_t name);
  vm::Box fetch(Link& link, const Inputs& inputs);
  bool has_new_variable(const Variables& variables);
  bool has_new_member();

  std::uint32_t adopt(KnownFunction& function, std::uint32_t name);
  void copy_words(const FunctionBody& body);
  void write_host_call(std::shared_ptr<const HostFunction> host);
  std::uint32_t source_index(const SourcePtr& source);

  std::shared_ptr<const Program> program_;
  Store& store_;
  /// The program with the inherited functions added. Null if there can be none.
  std::unique_ptr<Program> copy_;
  Unit unit_;
  std::vector<Link> links_;
  /// The names that some word reads, in the order in which they were met, and the same as a set.
  std::vector<std::uint32_t> reads_;
  std::vector<bool> is_read_;
  /// Those of `reads_` that are no variable.
  std::vector<std::uint32_t> absent_;
  std::uint32_t variable_count_;
  /// Some link has been read and found not to suit the code.
  bool is_outdated_ = false;

  bool inherits_blocks_;
  /// By name.
  std::vector<Kinds> member_kinds_;
  std::unordered_set<const vm::Definition*> member_functions_;
  bool homed_members_ = false;
  std::uint64_t members_version_ = 0;

  /// The word that begins each inherited function.
  std::unordered_map<const KnownFunction*, std::uint32_t> adopted_;
  std::vector<Copy> copies_;
  std::vector<std::shared_ptr<KnownFunction>> kept_functions_;
  std::unordered_map<const Source*, std::uint32_t> sources_;
};

}  // namespace polyrun::tr_lang
