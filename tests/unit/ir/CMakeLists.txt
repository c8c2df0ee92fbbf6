polyrun_add_test(
  ir_test
  SOURCES forecast_test.cpp inlining_test.cpp region_test.cpp verifier_test.cpp
  LIBRARIES polyrun::ir polyrun::vm polyrun::jit)
