// Which names a call may read from its callers, and so which bindings others can see. Only an
// exposed variable is also kept in its name's cell; dynamic scope costs the rest nothing.
//
// If f calls g, and g mentions n without having bound it, then both f and g may read n from their
// callers. So a variable n of any function that calls f is exposed.
//
// The sets are exact up to a small size and then stand for every name, which keeps this linear.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "compiler/call_graph.hpp"

namespace polyrun::tr_lang::compiler {

class NameSet {
 public:
  /// Each returns whether the set grew.
  bool add(std::uint32_t name);
  bool add(const NameSet& other);

  bool contains(std::uint32_t name) const;
  bool is_everything() const { return everything_; }
  /// Empty if it is everything.
  std::span<const std::uint32_t> names() const { return names_; }

 private:
  std::vector<std::uint32_t> names_;
  bool everything_ = false;
};

class Exposure {
 public:
  Exposure(const Unit& unit, const Scopes& scopes, const CallGraph& calls);

  bool is_exposed(const Variable& variable) const;
  /// What `function` and its callees mention freely, of the names that more than the top level
  /// binds.
  const NameSet& read_by(std::uint32_t function) const { return read_by_[function]; }

 private:
  const Scopes& scopes_;
  const CallGraph& calls_;
  std::vector<NameSet> read_by_;
};

}  // namespace polyrun::tr_lang::compiler
