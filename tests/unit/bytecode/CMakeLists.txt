polyrun_add_test(
  bytecode_test
  SOURCES bytecode_test.cpp
  LIBRARIES polyrun::bytecode polyrun::vm polyrun::jit)
