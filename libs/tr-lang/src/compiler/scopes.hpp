// The functions and blocks of a program, and the variables that each binds.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "compiler/unit.hpp"

namespace polyrun::tr_lang::compiler {

inline constexpr std::uint32_t main_scope = 0;
inline constexpr std::uint32_t no_link = ~std::uint32_t{0};

struct Scope {
  /// Its opening and closing words. The main scope has neither, and spans [0, end).
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  /// The function that it is or is inside, or the main scope.
  std::uint32_t function = main_scope;
  /// Before this word, a `yükle (m:*)` may yet bind names that the text does not show.
  std::uint32_t open_until = 0;
  /// Its part of Scopes::sorted_variables.
  std::uint32_t first_variable = 0;
  std::uint32_t variable_count = 0;
  /// For a function: how many variables it and its blocks have.
  std::uint32_t local_count = 0;

  bool is_open() const { return open_until != 0; }
};

struct Variable {
  std::uint32_t scope;
  std::uint32_t name;
  /// Its number among the variables of its function.
  std::uint32_t local;
  /// Its first binding is inside an `ise` or a loop.
  bool first_bound_conditionally;
  bool bound_twice = false;
};

struct Scopes {
  explicit Scopes(const Unit& unit);

  std::span<const std::uint32_t> variables_of(std::uint32_t scope) const {
    return std::span(sorted_variables)
        .subspan(scopes[scope].first_variable, scopes[scope].variable_count);
  }
  std::optional<std::uint32_t> find_variable(std::uint32_t scope, std::uint32_t name) const;
  bool is_block(std::uint32_t scope) const { return scopes[scope].function != scope; }
  /// The scope that this word begins.
  std::uint32_t scope_at(std::uint32_t word) const { return links[word]; }
  /// The variable that this word binds. For a function or a block, that word is its `son`.
  std::uint32_t variable_at(std::uint32_t word) const { return links[word]; }
  bool may_be_member(std::uint32_t name) const { return has_foreign || member_names[name]; }

  std::vector<Scope> scopes;
  std::vector<Variable> variables;
  /// By scope, then by name.
  std::vector<std::uint32_t> sorted_variables;
  /// One for each word.
  std::vector<std::uint32_t> links;
  /// By name: some block binds it.
  std::vector<bool> member_names;
  /// A file in another language is imported or the host is called. Either can bring any member.
  bool has_foreign = false;
  bool has_open_scope = false;
  bool has_open_inner_scope = false;
};

}  // namespace polyrun::tr_lang::compiler
