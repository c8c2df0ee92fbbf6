// Which mentions of a name are certain to see a binding made by their own function. Those read a
// register; every other mention is *free*, and reads the name's cell.
//
// A variable is split into versions, each with a type of its own, so that `girdi -> n n@sayı -> n`
// leaves a plain number. A binding starts a new version unless it may or may not have run by the
// time the old one is read again.
#pragma once

#include <cstdint>
#include <vector>

#include "compiler/scopes.hpp"

namespace polyrun::tr_lang::compiler {

struct Version {
  std::uint32_t variable;
  bool bound_twice = false;
};

struct Bindings {
  /// Unless `resolve`, every mention is free.
  Bindings(const Unit& unit, const Scopes& scopes, bool resolve);

  std::vector<Version> versions;
  /// By word: the version that it reads or binds, or `no_link`.
  std::vector<std::uint32_t> version_at;
  /// By variable: its block cannot end without having bound it.
  std::vector<bool> always_bound;
  /// By name: from this word of the main program on, the top level is sure to have bound it, and
  /// no import will bind it there again. `no_link` if never.
  std::vector<std::uint32_t> settled_from;
};

}  // namespace polyrun::tr_lang::compiler
