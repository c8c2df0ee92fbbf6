# The language level and warnings that every target of ours is compiled with.
function(polyrun_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Guest arithmetic is IEEE to the bit, so the compiler may never fuse a multiply with an add.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers -ffp-contract=off)
  # GCC 12 sees overlapping copies in `"text" + std::string` where there are none.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
  if(POLYRUN_WERROR)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

# polyrun_add_library(NAME SOURCE...) defines polyrun_NAME and its alias polyrun::NAME.
function(polyrun_add_library name)
  add_library(polyrun_${name} STATIC ${ARGN})
  add_library(polyrun::${name} ALIAS polyrun_${name})
  set_target_properties(polyrun_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Fit for a client's shared object, without giving up inlining for it.
  target_compile_options(polyrun_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(
    polyrun_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/src)
  polyrun_configure_target(polyrun_${name})
  set_property(GLOBAL APPEND PROPERTY POLYRUN_LIBRARIES polyrun_${name})
endfunction()

# polyrun_add_test(NAME SOURCES file... LIBRARIES target...) defines one GoogleTest program.
function(polyrun_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  # Reading GoogleTest's headers is most of the work, so a program's files are compiled as one.
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin
                                           UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main)
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_compile_definitions(${name} PRIVATE POLYRUN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  # Test bodies run once; optimising them only slows the build.
  target_compile_options(${name} PRIVATE -O0)
  polyrun_configure_target(${name})
  add_test(NAME ${name} COMMAND ${name})
endfunction()
