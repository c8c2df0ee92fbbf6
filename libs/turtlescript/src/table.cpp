#include "table.hpp"

#include <algorithm>

#include "polyrun/core/wording.hpp"

namespace polyrun::turtlescript {
namespace {

bool has_text(Value::Kind kind) {
  using enum Value::Kind;
  return kind == Boolean || kind == Integer || kind == Float || kind == Text;
}

Value shared_value(const Datum& datum) {
  NumberBuffer buffer;
  switch (datum.type) {
    case Type::Boolean: return datum.number != 0;
    case Type::String: return std::string(datum.text(buffer));
    case Type::Float: return parse_float(datum.text(buffer)).value_or(0.0);
    default: return datum.number;
  }
}

}  // namespace

std::optional<Datum> Table::find(std::string_view name) {
  const std::optional<std::uint32_t> index = names_.find(name);
  const std::optional<Datum> datum = index ? data_[*index] : find_outside(name);
  if (datum) budget_.work(datum->spelling.size());
  return datum;
}

std::optional<Datum> Table::find_outside(std::string_view name) {
  if (borrowed_.find(name) == nullptr) {
    const std::optional<std::uint32_t> index = outside_.index_of(name);
    if (!index || !has_text(outside_.kind(*index))) return std::nullopt;
    const Value& value = outside_.value(*index);
    borrowed_.set(name, value.kind() == Value::Kind::Text ? value : scalar_text(value));
  }
  return Datum{Type::String, 0, borrowed_.find(name)->as_text()};
}

std::optional<Value::Kind> Table::formless(std::string_view name) {
  const std::optional<std::uint32_t> index = outside_.index_of(name);
  return index ? std::optional(outside_.kind(*index)) : std::nullopt;
}

std::optional<std::string> Table::near_name(std::string_view name) {
  if (near_name_searches_left_ == 0) return std::nullopt;
  --near_name_searches_left_;
  NearName near(name);
  for (std::uint32_t index = 0; index < names_.size(); ++index) near.consider(names_[index]);
  for (std::uint32_t index = 0; index < outside_.size(); ++index) {
    if (has_text(outside_.kind(index))) near.consider(outside_.name(index));
  }
  return near.best();
}

void Table::reserve_for(std::string_view code) {
  // Room that is never used is never touched, so a generous guess costs nothing.
  constexpr std::size_t short_statement = 16;
  data_.reserve(std::min<std::uint64_t>(code.size() / short_statement,
                                        budget_.memory_left() / sizeof(Datum)));
}

void Table::assign(std::string_view name, const Datum& datum) {
  // Charged as new first, so that a refusal leaves the table as it was.
  const std::uint64_t slot_size = sizeof(Datum) + name.size();
  memory_.charge(slot_size + datum.spelling.size());
  std::string storage;
  const std::uint32_t index = names_.intern(canonical_name(name, storage));
  if (index == data_.size()) {
    data_.push_back(datum);
  } else {
    memory_.refund(slot_size + data_[index].spelling.size());
    data_[index] = datum;
  }
}

void Table::print(Output& output) const {
  NumberBuffer buffer;
  for (std::uint32_t index = 0; index < size(); ++index) {
    const std::string_view text = data_[index].text(buffer);
    budget_.work(sizeof(Datum) + text.size());
    output.write(names_[index]);
    output.write("\t--- ");
    output.write(type_label(data_[index].type));
    output.write("\t--- ");
    output.write(text);
    output.write("\n");
  }
}

void Table::store(Variables& variables) const {
  for (std::uint32_t index = 0; index < size(); ++index) {
    variables.set(names_[index], shared_value(data_[index]));
  }
}

}  // namespace polyrun::turtlescript
