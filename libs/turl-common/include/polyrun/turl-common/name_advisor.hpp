// Works out the likeliest reason that a name is missing, for a frontend to word as a hint.
#pragma once

#include <cstdint>
#include <string>

#include "polyrun/turl-common/exchange.hpp"
#include "polyrun/turl-common/names.hpp"

namespace polyrun::turl {

struct Advice {
  enum class Kind : std::uint8_t {
    /// The script creates it, but that has not run, or it was deleted since.
    NotNow,
    /// The context has the name, with the kind of value in `detail`, which has no form here.
    Formless,
    /// The name exists in `space`.
    OtherSpace,
    /// `detail` is a typing slip away.
    NearName,
    None,
  };

  Kind kind = Kind::None;
  std::string detail;
  Space space = Space::Integer;
};

class NameAdvisor {
 public:
  /// For a check, where the script's own names are all there is.
  explicit NameAdvisor(const Names& names) : names_(names) {}
  NameAdvisor(const Names& names, const Exchange& exchange, const Runtime& runtime)
      : names_(names), exchange_(&exchange), runtime_(&runtime) {}

  Advice advise(NameId missing);
  /// True if the context supplies the variable, so that the script need not create it.
  bool comes_from_outside(Space space, std::string_view name) const;
  /// From now on, takes every variable to come from outside.
  void expect_any_variable() { expects_any_variable_ = true; }

 private:
  bool exists(Space space, std::string_view name) const;
  std::optional<std::string> near_name(Space space, std::string_view written);

  const Names& names_;
  const Exchange* exchange_ = nullptr;
  const Runtime* runtime_ = nullptr;
  bool expects_any_variable_ = false;
  /// Each search reads every name. Searches stop when this runs out, lest many errors among many
  /// names take quadratic time.
  std::int64_t comparisons_left_ = 1'000'000;
};

}  // namespace polyrun::turl
