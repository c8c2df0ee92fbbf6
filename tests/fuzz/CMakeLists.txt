option(POLYRUN_FUZZ "Build the libFuzzer targets, as tests/fuzz/run.sh does" OFF)

add_library(polyrun_exercise STATIC exercise.cpp)
target_link_libraries(polyrun_exercise PUBLIC polyrun_observation)
polyrun_configure_target(polyrun_exercise)

polyrun_add_test(fuzz_regressions_test SOURCES regressions_test.cpp LIBRARIES polyrun_exercise)

if(POLYRUN_FUZZ)
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES Clang OR NOT POLYRUN_SANITIZE MATCHES fuzzer-no-link)
    message(FATAL_ERROR "POLYRUN_FUZZ needs Clang, and "
                        "-DPOLYRUN_SANITIZE=address,undefined,fuzzer-no-link for the libraries.")
  endif()
  foreach(language IN ITEMS tr-lang turl-v1 turl-v2 turtlescript tyler)
    add_executable(fuzz-${language} target.cpp)
    target_compile_definitions(fuzz-${language} PRIVATE POLYRUN_FUZZED_LANGUAGE="${language}")
    target_link_libraries(fuzz-${language} PRIVATE polyrun_exercise)
    target_link_options(fuzz-${language} PRIVATE -fsanitize=fuzzer)
    polyrun_configure_target(fuzz-${language})
  endforeach()
endif()
