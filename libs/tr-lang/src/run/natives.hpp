// The operations that only tr-lang has, which compiled code calls by NativeIndex.
#pragma once

#include <string>

#include "run/failure.hpp"
#include "run/inheritance.hpp"

namespace polyrun::tr_lang {

/// The arguments must outlive the machine that runs `program`.
void add_natives(bytecode::Program& program, const Inheritance& inheritance, Store& store,
                 const FailureReporter& reporter);

/// The top few values, bottom first and separated by commas, with texts in quotes.
std::string show_stack(const vm::Machine& machine);

}  // namespace polyrun::tr_lang
