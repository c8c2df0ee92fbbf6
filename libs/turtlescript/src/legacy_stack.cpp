#include "legacy_stack.hpp"

#include <algorithm>
#include <charconv>
#include <utility>

#include "messages.hpp"
#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

/// The text of `value` if it holds one of these types; editvar takes whichever its caller had.
template <typename... Numbers>
bool spell_number(const boost::any& value, std::string& text) {
  const auto spell = [&](const auto* number) {
    if (number == nullptr) return false;
    NumberBuffer buffer;
    text.assign(buffer.data(), std::to_chars(buffer.begin(), buffer.end(), +*number).ptr);
    return true;
  };
  return (spell(boost::any_cast<Numbers>(&value)) || ...);
}

}  // namespace

std::optional<Datum> LegacyStack::find(std::string_view name) {
  const std::optional<std::size_t> position = position_of(name, Search::Always);
  if (!position) return std::nullopt;

  // A client can store anything, so it all goes out as text, for the reader to validate.
  const boost::any& value = stack_.value[*position];
  if (const auto* text = boost::any_cast<std::string>(&value)) return Datum{Type::String, 0, *text};
  if (const auto* text = boost::any_cast<const char*>(&value);
      text != nullptr && *text != nullptr) {
    return Datum{Type::String, 0, *text};
  }
  if (!spell_number<int, long long, unsigned char, bool, long, unsigned, unsigned long,
                    unsigned long long, short, unsigned short, char, double, float>(value,
                                                                                    number_text_)) {
    throw_exception(
        make_error(messages::invalid_value, fill(messages::foreign_value, {excerpt(name)}), {}));
  }
  if (stack_.type[*position] == static_cast<int>(Type::Boolean)) {
    return Datum{Type::String, 0, number_text_ == "0" ? "false" : "true"};
  }
  return Datum{Type::String, 0, number_text_};
}

void LegacyStack::assign(std::string_view name, boost::any value, int type) {
  if (const std::optional<std::size_t> position = position_of(name, Search::IfAffordable)) {
    stack_.value[*position] = std::move(value);
    stack_.type[*position] = type;
  } else {
    stack_.name.emplace_back(name);
    stack_.value.push_back(std::move(value));
    stack_.type.push_back(type);
  }
}

void LegacyStack::clear() {
  stack_ = {};
  names_ = {};
  positions_ = {};
  indexed_size_ = 0;
}

std::optional<std::size_t> LegacyStack::position_of(std::string_view name, Search search) {
  const std::vector<std::string>& names = stack_.name;
  if (stack_.value.size() != names.size() || stack_.type.size() != names.size()) {
    throw_exception(make_error(messages::invalid_value, messages::uneven_stack, {}));
  }
  index_from(indexed_size_);
  const std::optional<std::uint32_t> id = names_.find(name);
  if (id && positions_[*id] < names.size() && names[positions_[*id]] == name) {
    return positions_[*id];
  }
  if (!is_exposed_) return std::nullopt;

  if (!id && search == Search::IfAffordable && !can_afford_search()) return std::nullopt;
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) return std::nullopt;
  const auto position = static_cast<std::size_t>(found - names.begin());
  // A name that has moved has seldom moved alone.
  if (id) index_from(0);
  remember(position);
  return position;
}

bool LegacyStack::can_afford_search() {
  constexpr std::size_t allowance_per_assignment = 256;
  const std::size_t cost = stack_.name.size();
  if (cost <= allowance_per_assignment) return true;
  search_allowance_ += allowance_per_assignment;
  if (std::exchange(is_filling_, true) || search_allowance_ < cost) return false;
  search_allowance_ -= cost;
  return true;
}

void LegacyStack::index_from(std::size_t position) {
  for (; position < stack_.name.size(); ++position) remember(position);
  indexed_size_ = stack_.name.size();
}

void LegacyStack::remember(std::size_t position) {
  const std::uint32_t id = names_.intern(stack_.name[position]);
  positions_.resize(names_.size());
  positions_[id] = position;
}

boost::any to_any(const Datum& datum) {
  NumberBuffer buffer;
  switch (datum.type) {
    case Type::Integer:
    case Type::Boolean: return static_cast<TUR_INTEGER>(datum.number);
    case Type::Bignum: return static_cast<TUR_BIGNUM>(datum.number);
    case Type::Byte: return static_cast<TUR_BYTE>(datum.number);
    default: return TUR_STRING(datum.text(buffer));
  }
}

void throw_exception(const Diagnostic& error, unsigned line) {
  throw TUR_EXCEPTION(fill(messages::exception_text, {error.name, error.message}), line);
}

}  // namespace polyrun::turtlescript
