// The names that exist at one point of a script, judged by reading it from the top.
//
// This also holds the names that faulty commands were meant to create. After `x = 5`, the line
// `print x` is then corrected to print the variable, and not the letter.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "polyrun/turl-common/name_advisor.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl {

class Scope {
 public:
  /// The command that was meant to create a name.
  struct Promise {
    std::uint32_t offset;
    /// It is reported as an error, and not just warned of.
    bool is_error;
  };

  /// Marks exist from the start, and so do the variables that the context supplies.
  Scope(const Names& names, const NameAdvisor& advisor);

  void set_exists(NameId id, bool exists) { exists_[id] = exists; }
  bool exists(NameId id) const { return exists_[id]; }
  void promise(Space space, std::string_view name, Promise promise);
  std::optional<Promise> promise_of(Space space, std::string_view name) const;

  /// True if it exists or is promised.
  bool has(Space space, std::string_view name) const;
  std::optional<Space> variable_space(std::string_view name) const;
  /// True if some command creates it, wherever that is.
  bool is_ever_created(Space space, std::string_view name) const;
  /// The name that is a typing slip away, in `space` or else among all variables.
  std::optional<std::string> near(std::string_view name, std::optional<Space> space = {}) const;

 private:
  const Names& names_;
  const NameAdvisor& advisor_;
  std::vector<bool> exists_;
  Names promised_;
  std::vector<Promise> promises_;
  /// Each search reads every name, so searches stop when this runs out.
  mutable std::int64_t comparisons_left_ = 1'000'000;
};

}  // namespace polyrun::turl
