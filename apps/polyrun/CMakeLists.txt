find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)

# libedit has no CMake package.
find_path(POLYRUN_LIBEDIT_HEADERS histedit.h REQUIRED)
find_library(POLYRUN_LIBEDIT edit REQUIRED)
mark_as_advanced(POLYRUN_LIBEDIT_HEADERS POLYRUN_LIBEDIT)
add_library(polyrun_libedit UNKNOWN IMPORTED)
set_target_properties(
  polyrun_libedit PROPERTIES IMPORTED_LOCATION ${POLYRUN_LIBEDIT} INTERFACE_INCLUDE_DIRECTORIES
                                                                  ${POLYRUN_LIBEDIT_HEADERS})

add_executable(
  polyrun_cli
  src/argument_parser.cpp
  src/command_line.cpp
  src/debug_command.cpp
  src/help.cpp
  src/logging.cpp
  src/main.cpp
  src/repl/history.cpp
  src/repl/history_search.cpp
  src/repl/keyboard.cpp
  src/repl/line_editor.cpp
  src/repl_command.cpp
  src/run_command.cpp
  src/run_request.cpp
  src/signals.cpp
  src/source_commands.cpp
  src/standard_output.cpp
  src/subcommands.cpp
  src/terminal.cpp
  src/test_command.cpp
  src/tool_command.cpp)
set_target_properties(polyrun_cli PROPERTIES OUTPUT_NAME polyrun)
polyrun_configure_target(polyrun_cli)
target_include_directories(polyrun_cli PRIVATE src)
target_compile_definitions(polyrun_cli PRIVATE POLYRUN_VERSION="${PROJECT_VERSION}")

target_link_libraries(polyrun_cli PRIVATE polyrun::polyrun polyrun::tooling)
polyrun_link_dependency(polyrun_cli SHARED Boost::program_options ARCHIVES boost_program_options)
polyrun_link_dependency(polyrun_cli SHARED polyrun_libedit ARCHIVES edit tinfo bsd md)
polyrun_use_headers(polyrun_cli spdlog::spdlog_header_only fmt::fmt-header-only)
polyrun_link_statically(polyrun_cli)
