// Turns an ordinary C++ function into a HostFunction. The types of its parameters say how many
// arguments it takes and how each is checked and converted.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

#include "polyrun/core/number_text.hpp"
#include "polyrun/core/value.hpp"

namespace polyrun {

/// Thrown by a host function that was given the wrong kind of value. The calling language words it.
struct ArgumentError : std::exception {
  ArgumentError(std::size_t position, Value::Kind kind) : index(position), wanted(kind) {}

  const char* what() const noexcept override { return "an argument has the wrong type"; }

  /// Counts from 0.
  std::size_t index;
  Value::Kind wanted;
  /// For an integer, the range that would have done.
  std::int64_t least = std::numeric_limits<std::int64_t>::min();
  std::int64_t greatest = std::numeric_limits<std::int64_t>::max();
};

namespace detail {

template <typename T>
inline constexpr bool is_optional = false;
template <typename T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <std::integral Integer>
Integer integer_argument(const Value& value, std::size_t index) {
  using Range = std::numeric_limits<Integer>;
  constexpr auto least = static_cast<std::int64_t>(Range::min());
  constexpr std::int64_t greatest = Range::digits < 63 ? static_cast<std::int64_t>(Range::max())
                                                       : std::numeric_limits<std::int64_t>::max();
  std::optional<std::int64_t> whole;
  if (value.kind() == Value::Kind::Integer) whole = value.as_integer();
  if (value.kind() == Value::Kind::Float) whole = exact_integer(value.as_float());
  if (whole && least <= *whole && *whole <= greatest) return static_cast<Integer>(*whole);

  ArgumentError error(index, Value::Kind::Integer);
  error.least = least;
  error.greatest = greatest;
  throw ArgumentError(error);
}

/// Texts and Values are passed by reference, and last as long as the call.
template <typename T>
decltype(auto) argument_as(const Value& value, std::size_t index) {
  const auto require = [&](Value::Kind kind) {
    if (value.kind() != kind) throw ArgumentError(index, kind);
  };
  if constexpr (std::same_as<T, Value>) {
    return value;
  } else if constexpr (std::same_as<T, bool>) {
    require(Value::Kind::Boolean);
    return value.as_boolean();
  } else if constexpr (std::integral<T>) {
    return integer_argument<T>(value, index);
  } else if constexpr (std::floating_point<T>) {
    if (value.kind() != Value::Kind::Integer) require(Value::Kind::Float);
    return static_cast<T>(value.as_float());
  } else if constexpr (std::same_as<T, std::string> || std::same_as<T, std::string_view>) {
    require(Value::Kind::Text);
    return value.as_text();
  } else if constexpr (std::same_as<T, const char*>) {
    require(Value::Kind::Text);
    return value.as_text().c_str();
  } else {
    static_assert(is_optional<T>,
                  "a parameter must be a bool, a number, a string, a polyrun::Value, or a "
                  "std::optional of one; for a span of values, give `define` the arity as well");
    if (value.kind() == Value::Kind::Null) return T();
    return T(argument_as<typename T::value_type>(value, index));
  }
}

template <typename T>
Value result_value(T result) {
  if constexpr (is_optional<T>) {
    return result ? result_value(std::move(*result)) : Value();
  } else if constexpr (std::same_as<T, const char*>) {
    return result != nullptr ? Value(result) : Value();
  } else if constexpr (std::same_as<T, std::string_view>) {
    return std::string(result);
  } else if constexpr (std::floating_point<T>) {
    return static_cast<double>(result);
  } else if constexpr (std::unsigned_integral<T> && sizeof(T) == sizeof(std::int64_t)) {
    const bool fits = result <= static_cast<T>(std::numeric_limits<std::int64_t>::max());
    return fits ? Value(result) : Value(static_cast<double>(result));
  } else {
    static_assert(std::convertible_to<T, Value>,
                  "the result must be void, a bool, a number, a string, a polyrun::Value, or a "
                  "std::optional of one");
    return result;
  }
}

template <typename Signature>
struct Binding;

template <typename Returned, typename... Parameters>
struct Binding<std::function<Returned(Parameters...)>> {
  static constexpr std::size_t arity = sizeof...(Parameters);
  static constexpr bool gives_result = !std::is_void_v<Returned>;

  template <typename Callable, std::size_t... index>
  static Value call(Callable& callable, [[maybe_unused]] std::span<const Value> arguments,
                    std::index_sequence<index...>) {
    // Braces convert from left to right, so the first wrong argument is the one reported.
    std::tuple<decltype(argument_as<std::remove_cvref_t<Parameters>>(arguments[index], index))...>
        converted{argument_as<std::remove_cvref_t<Parameters>>(arguments[index], index)...};
    if constexpr (gives_result) {
      return result_value(std::apply(callable, std::move(converted)));
    } else {
      std::apply(callable, std::move(converted));
      return {};
    }
  }
};

}  // namespace detail

/// A function, or an object with one `operator()` that is no template.
template <typename Callable>
concept TypedFunction = requires(Callable callable) {
  std::function(std::move(callable));
};

template <TypedFunction Callable>
std::shared_ptr<const HostFunction> make_host_function(std::string name, Callable callable) {
  using Binding = detail::Binding<decltype(std::function(std::move(callable)))>;
  // It is shared because a std::function must be copyable, which the callable need not be.
  auto body =
      [shared = std::make_shared<Callable>(std::move(callable))](std::span<const Value> arguments) {
        return Binding::call(*shared, arguments, std::make_index_sequence<Binding::arity>());
      };
  return std::make_shared<const HostFunction>(std::move(name), Binding::arity, std::move(body),
                                              Binding::gives_result);
}

}  // namespace polyrun
