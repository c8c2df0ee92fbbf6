# polyrun.wasm: the libraries and the command line, with the JavaScript host in place of the
# operating system and ICU. apps/web/package loads it.

# polyrun_leave_out(TARGET REGEX...) drops the sources that match.
function(polyrun_leave_out target)
  get_target_property(sources ${target} SOURCES)
  list(JOIN ARGN "|" pattern)
  list(FILTER sources EXCLUDE REGEX "${pattern}")
  set_target_properties(${target} PROPERTIES SOURCES "${sources}")
endfunction()

polyrun_leave_out(polyrun_core src/os/ src/icu/)
target_sources(polyrun_core PRIVATE src/host.cpp src/libcxx_gaps.cpp src/os.cpp src/unicode_data.cpp)
# The test runner starts processes, and the REPL needs a line editor.
polyrun_leave_out(polyrun_tooling src/conformance/ src/repl)

target_compile_options(polyrun_vm PRIVATE $<$<CONFIG:Release>:-O2>)

set(cli ${PROJECT_SOURCE_DIR}/apps/polyrun/src)
file(GLOB cli_sources CONFIGURE_DEPENDS ${cli}/*.cpp)
list(FILTER cli_sources EXCLUDE REGEX
     "/(argument_parser|line_editor|logging|main|repl_command|test_command).cpp$")
add_executable(
  polyrun_module
  ${cli_sources}
  src/argument_parser.cpp
  src/bridge.cpp
  src/context_methods.cpp
  src/logging.cpp
  src/native_commands.cpp
  src/requests.cpp
  src/tool_methods.cpp
  src/values.cpp)
set_target_properties(polyrun_module PROPERTIES OUTPUT_NAME polyrun SUFFIX .wasm)
polyrun_configure_target(polyrun_module)
target_include_directories(polyrun_module PRIVATE ${cli})
target_compile_definitions(polyrun_module PRIVATE POLYRUN_VERSION="${PROJECT_VERSION}")
target_link_libraries(polyrun_module PRIVATE polyrun::polyrun polyrun::tooling)

# The package has a loader of its own, so Emscripten writes no JavaScript and does not know the
# imports. With the stack at the lowest addresses, an overflow traps and overwrites nothing.
target_link_options(
  polyrun_module PRIVATE --no-entry -sSTANDALONE_WASM -sERROR_ON_UNDEFINED_SYMBOLS=0
  -sWARN_ON_UNDEFINED_SYMBOLS=0 -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB LINKER:--stack-first)

# These fire wherever a 64-bit count meets a 32-bit size, however it was bounded before.
get_property(libraries GLOBAL PROPERTY POLYRUN_LIBRARIES)
foreach(target polyrun_module ${libraries})
  target_compile_options(${target} PRIVATE -Wno-shorten-64-to-32 -Wno-sign-compare)
endforeach()
