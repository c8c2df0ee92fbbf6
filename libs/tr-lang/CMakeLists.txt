polyrun_add_library(
  tr_lang
  src/frontend.cpp
  src/plain_form.cpp
  src/run_errors.cpp
  src/syntax/fault.cpp
  src/syntax/import_path.cpp
  src/syntax/keywords.cpp
  src/syntax/lexer.cpp
  src/syntax/loader.cpp
  src/syntax/parser.cpp
  src/tools/bindings.cpp
  src/tools/check.cpp
  src/tools/check_flow.cpp
  src/tools/check_names.cpp
  src/tools/format.cpp
  src/tools/outline.cpp
  src/tools/unfinished.cpp)
target_link_libraries(polyrun_tr_lang PUBLIC polyrun::core $<TARGET_NAME_IF_EXISTS:polyrun_vm>)
target_include_directories(polyrun_tr_lang PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/libs/vm/include>)
