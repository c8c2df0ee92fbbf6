polyrun_add_library(
  turl_v2
  src/compiler.cpp
  src/debug_hooks.cpp
  src/dialect.cpp
  src/frontend.cpp
  src/keywords.cpp
  src/natives.cpp
  src/parser.cpp
  src/recognise.cpp
  src/reporter.cpp
  src/review.cpp
  src/session.cpp
  src/tools.cpp
  src/transcript.cpp)
target_link_libraries(polyrun_turl_v2 PUBLIC polyrun::turl_common)
