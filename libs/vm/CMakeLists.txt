polyrun_add_library(
  vm
  src/box_flow.cpp
  src/calls.cpp
  src/engine.cpp
  src/execute.cpp
  src/execute_names.cpp
  src/execute_stack.cpp
  src/execute_values.cpp
  src/heap.cpp
  src/inspection.cpp
  src/interpreter.cpp
  src/machine.cpp
  src/passes/box_tidying.cpp
  src/passes/inlining.cpp
  src/passes/optimise.cpp
  src/passes/record_dissolving.cpp
  src/passes/stack_shortcuts.cpp
  src/passes/text_folding.cpp
  src/threading.cpp
  src/tiering.cpp)
target_link_libraries(polyrun_vm PUBLIC polyrun::bytecode)

# Left alone, GCC merges the handlers' tails, and with them the jumps that the processor predicts.
# It also mistakes the address of a label for that of a local variable.
set(interpreter_options -fno-gcse -fno-crossjumping -fno-tree-vectorize -fno-tree-tail-merge
                        -Wno-dangling-pointer)
set_source_files_properties(
  src/interpreter.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
             COMPILE_OPTIONS "$<$<CXX_COMPILER_ID:GNU>:${interpreter_options}>")
