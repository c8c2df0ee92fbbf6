// Everything that can be read off a program's text, before any type is known.
#pragma once

#include "compiler/bindings.hpp"
#include "compiler/call_graph.hpp"
#include "compiler/exposure.hpp"
#include "compiler/scopes.hpp"

namespace polyrun::tr_lang::compiler {

struct Analysis {
  Analysis(const Unit& analysed, bool resolve_names)
      : unit(analysed),
        scopes(unit),
        bindings(unit, scopes, resolve_names),
        calls(unit, scopes, bindings),
        exposure(unit, scopes, calls) {}
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  const Unit& unit;
  Scopes scopes;
  Bindings bindings;
  CallGraph calls;
  Exposure exposure;
};

}  // namespace polyrun::tr_lang::compiler
