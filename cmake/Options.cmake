option(POLYRUN_BUILD_TESTS "Build the tests (needs GoogleTest and RapidCheck)" ${PROJECT_IS_TOP_LEVEL})
option(POLYRUN_JIT "Compile hot code to x86-64, if AsmJit is found" ON)
option(POLYRUN_WERROR "Treat compiler warnings as errors" OFF)
option(POLYRUN_STATIC "Link the program statically, so that it starts faster" ${PROJECT_IS_TOP_LEVEL})
set(POLYRUN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  # Reading the same headers for every file is most of a build from scratch.
  set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each target's files as one")
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 0 CACHE STRING "How many files are compiled as one; 0 for all")
endif()

set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

if(POLYRUN_SANITIZE)
  add_compile_options(-fsanitize=${POLYRUN_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${POLYRUN_SANITIZE})
  add_compile_definitions(POLYRUN_SANITIZED)
endif()
