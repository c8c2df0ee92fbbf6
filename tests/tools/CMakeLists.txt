# The subcommands, tested from outside as their users meet them.
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

foreach(name check conformance_runner false_results fmt grading lsp lsp_rename neovim other_runner
             repl terminal trace)
  add_test(NAME tools.${name} COMMAND Python3::Interpreter -B
                                      ${CMAKE_CURRENT_SOURCE_DIR}/${name}_test.py)
  set_tests_properties(tools.${name} PROPERTIES ENVIRONMENT POLYRUN=$<TARGET_FILE:polyrun_cli>
                                                SKIP_RETURN_CODE 77)
endforeach()

add_test(NAME tools.vim_files COMMAND Python3::Interpreter -B
                                      ${CMAKE_CURRENT_SOURCE_DIR}/vim_files_test.py)
set_tests_properties(
  tools.vim_files
  PROPERTIES ENVIRONMENT "POLYRUN=$<TARGET_FILE:polyrun_cli>;VIM_FILES=${PROJECT_BINARY_DIR}/vim"
             SKIP_RETURN_CODE 77)
