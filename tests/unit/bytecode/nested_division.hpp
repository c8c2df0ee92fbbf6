// A small program with calls, for the tests of several libraries.
#pragma once

#include <cstdint>
#include <utility>

#include "polyrun/bytecode/builder.hpp"

namespace polyrun::bytecode {

/// Prints 12 / `divisor`, by way of two calls. Each site is ten times the depth of its function.
inline Program nested_division(std::int64_t divisor) {
  Program program;
  Builder main("main");
  const Register value = main.add_register(Type::Int);
  main.emit(Op::LoadInt, value, program.add_constant({divisor}));
  main.call(Op::Call, value, 1, {&value, 1});
  main.emit(Op::PrintInt, value);
  main.emit(Op::Halt);

  Builder outer("outer");
  const Register passed = outer.add_parameter(Type::Int);
  outer.set_result(Type::Int);
  outer.at(10);
  outer.call(Op::Call, passed, 2, {&passed, 1});
  outer.emit(Op::Return, passed);

  Builder inner("inner");
  const Register parameter = inner.add_parameter(Type::Int);
  const Register result = inner.add_register(Type::Int);
  inner.set_result(Type::Int);
  inner.at(20);
  inner.emit(Op::LoadInt, result, program.add_constant({12}));
  inner.emit(Op::DivInt, result, result, parameter);
  inner.emit(Op::Return, result);

  for (Builder* builder : {&main, &outer, &inner}) {
    program.functions.push_back(std::move(*builder).finish());
  }
  return program;
}

}  // namespace polyrun::bytecode
