cmake_minimum_required(VERSION 3.25)
project(
  polyrun
  VERSION 1.0.0
  DESCRIPTION "One runtime for Turl v1, Turl v2, tyler, turtlescript and tr-lang"
  LANGUAGES CXX)

include(cmake/Options.cmake)
include(cmake/Targets.cmake)
include(cmake/Linking.cmake)

add_subdirectory(libs)
add_subdirectory(apps/polyrun)

if(POLYRUN_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
