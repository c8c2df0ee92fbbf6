polyrun_add_library(
  turl_v1
  src/compiler.cpp
  src/debug_hooks.cpp
  src/dialect.cpp
  src/expression_compiler.cpp
  src/frontend.cpp
  src/keywords.cpp
  src/open_blocks.cpp
  src/parser.cpp
  src/recognise.cpp
  src/renaming.cpp
  src/reporter.cpp
  src/review.cpp
  src/session.cpp
  src/tools.cpp)
target_link_libraries(polyrun_turl_v1 PUBLIC polyrun::turl_common)
