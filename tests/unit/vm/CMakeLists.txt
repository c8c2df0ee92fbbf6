polyrun_add_test(
  vm_test
  SOURCES heap_test.cpp reuse_test.cpp tiering_test.cpp tiers_test.cpp
  LIBRARIES polyrun::ir polyrun::vm polyrun::jit)
target_compile_definitions(vm_test PRIVATE POLYRUN_HAS_JIT=$<IN_LIST:src/tier.cpp,$<TARGET_PROPERTY:polyrun_jit,SOURCES>>)
