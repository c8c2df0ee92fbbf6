polyrun_add_library(
  tyler
  src/check.cpp
  src/corrections.cpp
  src/debuggee.cpp
  src/definitions.cpp
  src/faults.cpp
  src/format.cpp
  src/frontend.cpp
  src/interpreter.cpp
  src/mentions.cpp
  src/outline.cpp
  src/printer.cpp
  src/program.cpp)
target_link_libraries(polyrun_tyler PUBLIC polyrun::core)
