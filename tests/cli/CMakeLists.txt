# The polyrun program as a shell sees it: streams, signals, terminals and exit statuses.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

foreach(topic diagnostics encodings faults files first_steps manuals options quickstart)
  add_test(NAME cli_${topic} COMMAND ${Python3_EXECUTABLE} -B
                                     ${CMAKE_CURRENT_SOURCE_DIR}/${topic}_test.py)
  set_tests_properties(cli_${topic} PROPERTIES ENVIRONMENT
                       "POLYRUN=$<TARGET_FILE:polyrun_cli>;POLYRUN_SANITIZE=${POLYRUN_SANITIZE}")
endforeach()
