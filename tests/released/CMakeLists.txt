# Programs that were written against an earlier release, built against an installed polyrun. They
# are exact copies of that release's manual page and sample, so never edit them: if one stops
# building or prints something else, the installed headers have broken a promise.
cmake_minimum_required(VERSION 3.25)
project(released_clients LANGUAGES CXX)
enable_testing()

find_package(polyrun REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)
add_compile_options(-Wall -Wextra -Werror)

set(page ${CMAKE_CURRENT_SOURCE_DIR}/embedding.md)
set(tool ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/../docs/page_example.py)
execute_process(COMMAND ${tool} extract ${page} ${CMAKE_CURRENT_BINARY_DIR} OUTPUT_VARIABLE examples
                COMMAND_ERROR_IS_FATAL ANY)
foreach(example IN LISTS examples)
  add_executable(${example} ${CMAKE_CURRENT_BINARY_DIR}/${example}.cpp)
  target_link_libraries(${example} PRIVATE polyrun::polyrun Threads::Threads)
  add_test(NAME ${example} COMMAND ${tool} check ${page} ${example} $<TARGET_FILE:${example}>)
endforeach()

add_subdirectory(sixth-language)
add_test(NAME tally COMMAND tally ${CMAKE_CURRENT_SOURCE_DIR}/sixth-language/eggs.tally)
set_tests_properties(tally PROPERTIES PASS_REGULAR_EXPRESSION "^6\n12\n18\n$")
