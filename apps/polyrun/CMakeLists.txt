find_package(Boost REQUIRED COMPONENTS program_options)
find_package(fmt REQUIRED)
find_package(spdlog REQUIRED)

add_executable(
  polyrun_cli
  src/command_line.cpp
  src/help.cpp
  src/logging.cpp
  src/main.cpp
  src/option_values.cpp
  src/run_command.cpp
  src/run_request.cpp
  src/shared_options.cpp
  src/signals.cpp
  src/subcommands.cpp
  src/terminal.cpp)
set_target_properties(polyrun_cli PROPERTIES OUTPUT_NAME polyrun)
polyrun_configure_target(polyrun_cli)
target_compile_definitions(polyrun_cli PRIVATE POLYRUN_VERSION="${PROJECT_VERSION}")

target_link_libraries(polyrun_cli PRIVATE polyrun::polyrun)
polyrun_link_dependency(polyrun_cli SHARED Boost::program_options ARCHIVES boost_program_options)
polyrun_use_headers(polyrun_cli spdlog::spdlog_header_only fmt::fmt-header-only)
polyrun_link_statically(polyrun_cli)
