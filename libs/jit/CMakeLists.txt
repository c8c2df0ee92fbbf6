if(POLYRUN_JIT AND CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|amd64|AMD64)$"
   AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  find_package(asmjit CONFIG QUIET)
endif()

if(NOT POLYRUN_JIT OR NOT asmjit_FOUND)
  message(STATUS "polyrun: building without the JIT, which takes x86-64 and AsmJit")
  polyrun_add_library(jit src/no_jit.cpp)
  target_link_libraries(polyrun_jit PUBLIC polyrun::vm)
  return()
endif()

polyrun_add_library(
  jit
  src/call_outs.cpp
  src/code_memory.cpp
  src/emit_calls.cpp
  src/emit_numbers.cpp
  src/emit_objects.cpp
  src/emit_texts.cpp
  src/emit_values.cpp
  src/region_compiler.cpp
  src/register_allocation.cpp
  src/tier.cpp)
target_link_libraries(polyrun_jit PUBLIC polyrun::vm PRIVATE asmjit::asmjit)
