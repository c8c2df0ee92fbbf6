# What languages of commands and typed variables have in common, from scanning to bytecode.
polyrun_add_library(
  turl_common
  src/emitter.cpp
  src/exchange.cpp
  src/flag_analysis.cpp
  src/flow_graph.cpp
  src/layout.cpp
  src/name_advisor.cpp
  src/names.cpp
  src/outline_recorder.cpp
  src/runner.cpp
  src/scanner.cpp
  src/selection.cpp
  src/tidy.cpp
  src/tracer.cpp
  src/variable_set.cpp)
target_link_libraries(polyrun_turl_common PUBLIC polyrun::vm)
