# A project of its own, built against an installed polyrun.
cmake_minimum_required(VERSION 3.25)
project(tally LANGUAGES CXX)

find_package(polyrun REQUIRED)

add_executable(tally main.cpp tally.cpp)
target_link_libraries(tally PRIVATE polyrun::polyrun)
