// Bytecode as text, beside the source lines it came from.
#pragma once

#include <functional>
#include <string>

#include "polyrun/bytecode/program.hpp"
#include "polyrun/core/io.hpp"
#include "polyrun/core/source.hpp"

namespace polyrun::bytecode {

constexpr char type_letter(Type type) {
  return type == Type::Int ? 'i' : type == Type::Float ? 'f' : 'v';
}

/// An operand that is no register and no argument list.
std::string spell_operand(const Program& program, Operand kind, std::uint32_t value);

void disassemble(const Program& program, const std::function<Location(Site)>& locate,
                 Output& output);

}  // namespace polyrun::bytecode
