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
  src/block_layout.cpp
  src/code_memory.cpp
  src/deoptimisation.cpp
  src/register_allocation.cpp
  src/runtime_calls.cpp
  src/tier.cpp
  src/x64/boxes.cpp
  src/x64/calls.cpp
  src/x64/code_generator.cpp
  src/x64/emitter.cpp
  src/x64/floats.cpp
  src/x64/integers.cpp
  src/x64/records.cpp
  src/x64/storage.cpp
  src/x64/stubs.cpp
  src/x64/texts.cpp
  src/x64/values.cpp)
target_link_libraries(polyrun_jit PUBLIC polyrun::vm PRIVATE polyrun::ir asmjit::asmjit)
