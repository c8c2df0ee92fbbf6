// Where a program binds each name. Scope is dynamic, so inside a function any binding anywhere may
// be the one that a name meets; only at the top level can more be said.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "polyrun/core/variables.hpp"
#include "syntax/program.hpp"

namespace polyrun::tr_lang {

/// What a program meets when it starts, if it is not the first to run.
struct Surroundings {
  const Variables* variables = nullptr;
  std::size_t stack_height = 0;
  /// What it leaves on the stack waits for the next program.
  bool keeps_stack = false;
  /// It runs later, so the host may yet set any name that it reads.
  bool may_get_more_variables = false;
};

/// Positions are indexes into Program::words.
struct NameCensus {
  static constexpr std::uint32_t never = std::numeric_limits<std::uint32_t>::max();

  struct OfName {
    /// How many `->`, `işlev` and `blok` words bind it.
    std::uint32_t count = 0;
    std::uint32_t first_at_top_level = never;
    bool is_ever_function = false;
    /// It is bound before the program starts, which `count` includes.
    bool is_given = false;
  };

  explicit NameCensus(const Program& program, const Surroundings& surroundings = {});

  std::vector<OfName> names;
  std::uint32_t first_use_all_at_top_level = never;
  /// Members of any name may come from a file of another language, or from an earlier program.
  bool members_are_open = false;
  /// And `yükle` may turn those into plain names.
  bool names_are_open = false;
};

}  // namespace polyrun::tr_lang
