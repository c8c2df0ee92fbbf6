// The TUR_STACK behind the C++ interface, with an index for finding a name in constant time.
//
// A client that has called stack() may rewrite the vectors at any moment, so the index is only a
// guess: a hit is confirmed against the vector, and a miss by searching it. Every new variable is a
// miss, so assignments ration their searches, to keep their cost constant on average.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <turtlescript.hpp>
#include <vector>

#include "evaluator.hpp"
#include "polyrun/core/name_table.hpp"

namespace polyrun::turtlescript {

class LegacyStack final : public Scope {
 public:
  std::optional<Datum> find(std::string_view name) override;

  void assign(std::string_view name, boost::any value, int type);
  void clear();
  /// The client has had a chance to write since the last assignment.
  void resume() { is_filling_ = false; }

  /// From now on the vectors may change unseen.
  TUR_STACK& expose() {
    is_exposed_ = true;
    is_filling_ = false;
    return stack_;
  }

 private:
  enum class Search : bool { IfAffordable, Always };

  std::optional<std::size_t> position_of(std::string_view name, Search search);
  bool can_afford_search();
  void index_from(std::size_t position);
  void remember(std::size_t position);

  TUR_STACK stack_;
  bool is_exposed_ = false;
  NameTable names_;
  /// Where each of `names_` was last seen.
  std::vector<std::size_t> positions_;
  std::size_t indexed_size_ = 0;
  /// How many names an assignment's search may compare.
  std::size_t search_allowance_ = 0;
  /// True while new names follow one another, when a search is least likely to pay.
  bool is_filling_ = false;
  std::string number_text_;
};

/// The C++ value that the interface stores for a datum.
boost::any to_any(const Datum& datum);

[[noreturn]] void throw_exception(const Diagnostic& error, unsigned line = 0);

}  // namespace polyrun::turtlescript
