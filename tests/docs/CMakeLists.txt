# Each program on the embedding page is built from the page itself, and must print what the page
# says it prints.
set(page ${PROJECT_SOURCE_DIR}/docs/embedding.md)
set(tool ${CMAKE_CURRENT_SOURCE_DIR}/page_example.py)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page})
find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)

execute_process(COMMAND ${Python3_EXECUTABLE} ${tool} extract ${page} ${CMAKE_CURRENT_BINARY_DIR}
                OUTPUT_VARIABLE examples COMMAND_ERROR_IS_FATAL ANY)

function(polyrun_add_example name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  target_link_libraries(${name} PRIVATE polyrun::polyrun Threads::Threads)
  target_compile_options(${name} PRIVATE -O0)
  polyrun_configure_target(${name})
  # Clients build with all of -Wextra.
  target_compile_options(${name} PRIVATE -Wmissing-field-initializers)
endfunction()

foreach(example IN LISTS examples)
  polyrun_add_example(example_${example} ${CMAKE_CURRENT_BINARY_DIR}/${example}.cpp)
  add_test(NAME embedding_page_${example} COMMAND ${Python3_EXECUTABLE} ${tool} check ${page}
                                                  ${example} $<TARGET_FILE:example_${example}>)
endforeach()

# tests/install builds this sample against an installation; here it is held to our warnings.
set(sample ${PROJECT_SOURCE_DIR}/samples/sixth-language)
polyrun_add_example(tally ${sample}/main.cpp ${sample}/tally.cpp)
add_test(NAME sixth_language COMMAND ${Python3_EXECUTABLE} -B
                                     ${CMAKE_CURRENT_SOURCE_DIR}/sixth_language_test.py)
set_tests_properties(sixth_language PROPERTIES ENVIRONMENT TALLY=$<TARGET_FILE:tally>)
