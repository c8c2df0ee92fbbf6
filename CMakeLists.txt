cmake_minimum_required(VERSION 3.25)
project(
  polyrun
  VERSION 1.0.0
  DESCRIPTION "One runtime for Turl v1, Turl v2, tyler, turtlescript and tr-lang"
  LANGUAGES CXX)

include(cmake/Options.cmake)
include(cmake/Targets.cmake)
include(cmake/Linking.cmake)

if(EMSCRIPTEN)
  include(cmake/WebAssembly.cmake)
  add_subdirectory(libs EXCLUDE_FROM_ALL)
  add_subdirectory(apps/web/module)
  return()
endif()

if(PROJECT_IS_TOP_LEVEL)
  add_subdirectory(libs)
  add_subdirectory(apps/polyrun)
  add_subdirectory(apps/vim)
  include(cmake/Install.cmake)
  include(cmake/Package.cmake)
else()
  # A project that takes us in builds just the libraries it links.
  add_subdirectory(libs EXCLUDE_FROM_ALL)
endif()

if(PROJECT_IS_TOP_LEVEL AND POLYRUN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
