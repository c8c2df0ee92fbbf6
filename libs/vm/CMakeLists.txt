polyrun_add_library(
  vm
  src/call_stack.cpp
  src/cells.cpp
  src/engine.cpp
  src/heap.cpp
  src/inspection.cpp
  src/interpreter.cpp
  src/linked_program.cpp
  src/machine.cpp
  src/shape.cpp
  src/short_texts.cpp
  src/slow_paths/cells.cpp
  src/slow_paths/integers.cpp
  src/slow_paths/lists.cpp
  src/slow_paths/records.cpp
  src/slow_paths/slow_paths.cpp
  src/slow_paths/stack.cpp
  src/slow_paths/values.cpp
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
