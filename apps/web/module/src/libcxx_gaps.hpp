// The parts of C++20 that polyrun uses and Emscripten 3.1.6's libc++ lacks. The build includes this
// before every source, so that the rest of the code can be standard C++.
#pragma once

#include <charconv>
#include <memory>
#include <type_traits>
#include <version>

namespace std {

#ifndef __cpp_lib_bit_cast
template <typename To, typename From>
constexpr To bit_cast(const From& from) noexcept {
  return __builtin_bit_cast(To, from);
}
#endif

#ifndef __cpp_lib_smart_ptr_for_overwrite
template <typename Array>
unique_ptr<Array> make_unique_for_overwrite(size_t size) {
  return unique_ptr<Array>(new remove_extent_t<Array>[size]);
}
#endif

#if _LIBCPP_VERSION < 14000
// Only the `fixed` and `scientific` formats.
to_chars_result to_chars(char* first, char* last, double number, chars_format format);
to_chars_result to_chars(char* first, char* last, double number, chars_format format,
                         int precision);
#endif

#if _LIBCPP_VERSION < 200000
from_chars_result from_chars(const char* first, const char* last, double& number);
#endif

}  // namespace std
