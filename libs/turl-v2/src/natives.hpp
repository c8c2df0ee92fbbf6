// The operations that only Turl v2 has, as indexes into Program::natives.
#pragma once

#include <cstdint>

#include "polyrun/bytecode/program.hpp"
#include "syntax.hpp"

namespace polyrun::turl_v2 {

struct Natives {
  /// `syntax` must outlive the program.
  Natives(bytecode::Program& program, const Syntax& syntax, bool compat);

  /// (text) -> number
  std::uint32_t to_number;
  /// () -> number
  std::uint32_t input_number;
  /// () -> text
  std::uint32_t input_string;
  /// (text, text) -> below, at or above 0: as numbers if both read as integers, else as text
  std::uint32_t order_texts;
  /// (number, text) -> the same
  std::uint32_t order_mixed;
};

}  // namespace polyrun::turl_v2
