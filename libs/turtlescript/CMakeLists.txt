polyrun_add_library(
  turtlescript_frontend
  src/check.cpp
  src/corrections.cpp
  src/datum.cpp
  src/debuggee.cpp
  src/evaluator.cpp
  src/format.cpp
  src/frontend.cpp
  src/loose_value.cpp
  src/outline.cpp
  src/parser.cpp
  src/table.cpp)
target_link_libraries(polyrun_turtlescript_frontend PUBLIC polyrun::core)

# The original's C++ interface is a library of its own, so that only its users get its global state.
find_package(Boost REQUIRED)
polyrun_add_library(turtlescript src/legacy_api.cpp src/legacy_stack.cpp)
target_link_libraries(
  polyrun_turtlescript
  PUBLIC Boost::headers
  PRIVATE polyrun::turtlescript_frontend)
