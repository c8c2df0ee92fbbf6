# Built only on request: cmake --build build --target embedding_bench
find_library(POLYRUN_LUA_LIBRARY NAMES liblua5.4.a lua5.4)
if(POLYRUN_LUA_LIBRARY)
  add_executable(embedding_bench EXCLUDE_FROM_ALL embedding.cpp)
  set_target_properties(embedding_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                   ${PROJECT_BINARY_DIR}/tests/bin)
  target_link_libraries(embedding_bench PRIVATE polyrun::polyrun ${POLYRUN_LUA_LIBRARY}
                                                ${CMAKE_DL_LIBS})
  polyrun_configure_target(embedding_bench)
endif()
