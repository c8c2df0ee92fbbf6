// The variables that one file assigns, in front of those it was given. Their text stays where it
// is, in the source or in a shared value, until it is printed or stored.
#pragma once

#include <cstdint>
#include <vector>

#include "evaluator.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/memory_account.hpp"
#include "polyrun/core/name_table.hpp"
#include "polyrun/core/variables.hpp"

namespace polyrun::turtlescript {

class Table final : public Scope {
 public:
  Table(const Variables& outside, Budget& budget)
      : outside_(outside), budget_(budget), memory_(budget) {}

  std::optional<Datum> find(std::string_view name) override;
  std::optional<Value::Kind> formless(std::string_view name) override;
  std::optional<std::string> near_name(std::string_view name) override;

  /// Makes room for what `code` is likely to assign, which spares a long file the cost of growing.
  void reserve_for(std::string_view code);
  void prefetch(std::string_view name) const { names_.prefetch(name); }
  /// `name` is as the source spells it.
  void assign(std::string_view name, const Datum& datum);

  std::optional<std::uint32_t> index_of(std::string_view name) const { return names_.find(name); }
  bool has_assigned(std::string_view name) const { return names_.find(name).has_value(); }
  std::uint32_t size() const { return names_.size(); }
  std::string_view name(std::uint32_t index) const { return names_[index]; }
  const Datum& datum(std::uint32_t index) const { return data_[index]; }

  /// One line a variable, as the original's `readturtle` prints them.
  void print(Output& output) const;
  void store(Variables& variables) const;

 private:
  std::optional<Datum> find_outside(std::string_view name);

  const Variables& outside_;
  Budget& budget_;
  MemoryAccount memory_;
  NameTable names_;
  std::vector<Datum> data_;
  /// The texts of the outside variables that were read, which data may point into.
  Variables borrowed_;
  /// A checker misses many names, and each search for a near one reads them all.
  int near_name_searches_left_ = 20;
};

}  // namespace polyrun::turtlescript
