find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

polyrun_add_library(
  tooling
  src/check.cpp
  src/conformance/case_files.cpp
  src/conformance/console.cpp
  src/conformance/csv.cpp
  src/conformance/diff.cpp
  src/conformance/junit.cpp
  src/conformance/process.cpp
  src/conformance/runner.cpp
  src/conformance/runner_command.cpp
  src/conformance/suite.cpp
  src/conformance/supervision.cpp
  src/conformance/test_case.cpp
  src/conformance/update.cpp
  src/dap/arguments.cpp
  src/dap/breakpoint_requests.cpp
  src/dap/debug_adapter.cpp
  src/dap/launch_arguments.cpp
  src/dap/messenger.cpp
  src/dap/session.cpp
  src/dap/state_requests.cpp
  src/dap/stream_server.cpp
  src/debug/breakpoints.cpp
  src/debug/compiled_conditions.cpp
  src/debug/cursor.cpp
  src/debug/debugger.cpp
  src/debug/expression.cpp
  src/debug/inspector.cpp
  src/debug/pacer.cpp
  src/debug/recording.cpp
  src/debug/simple_expression.cpp
  src/debug/source_map.cpp
  src/format.cpp
  src/lsp/analysis.cpp
  src/lsp/answers.cpp
  src/lsp/buffers.cpp
  src/lsp/client.cpp
  src/lsp/diagnostics.cpp
  src/lsp/documents.cpp
  src/lsp/name_index.cpp
  src/lsp/positions.cpp
  src/lsp/protocol.cpp
  src/lsp/references.cpp
  src/lsp/server.cpp
  src/lsp/transport.cpp
  src/lsp/uri.cpp
  src/options/option.cpp
  src/options/option_values.cpp
  src/options/run_options.cpp
  src/programs.cpp
  src/repl/commands.cpp
  src/repl/completion.cpp
  src/repl/open_jumps.cpp
  src/repl/repl.cpp
  src/reporter.cpp)
target_link_libraries(
  polyrun_tooling
  PUBLIC polyrun::polyrun
  PRIVATE Threads::Threads)
polyrun_use_headers(polyrun_tooling nlohmann_json::nlohmann_json)
