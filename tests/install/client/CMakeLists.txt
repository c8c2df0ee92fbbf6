# A client that says no more than a user must. It even asks for an older standard.
cmake_minimum_required(VERSION 3.25)
project(client LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 14)
enable_testing()

if(POLYRUN_URL)
  include(FetchContent)
  FetchContent_Declare(polyrun GIT_REPOSITORY ${POLYRUN_URL} GIT_TAG main)
  FetchContent_MakeAvailable(polyrun)
else()
  find_package(polyrun 1.0 REQUIRED)
endif()

add_library(plugin SHARED plugin.cpp)
target_link_libraries(plugin PRIVATE polyrun::polyrun)
target_link_options(plugin PRIVATE LINKER:--no-undefined)

add_executable(client client.cpp)
target_link_libraries(client PRIVATE plugin polyrun::turtlescript)
