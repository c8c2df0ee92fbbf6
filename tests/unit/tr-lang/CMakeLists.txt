polyrun_add_test(
  tr_lang_test
  SOURCES loader_test.cpp slips_test.cpp syntax_test.cpp tools_test.cpp
  LIBRARIES polyrun::tr_lang)
target_include_directories(tr_lang_test PRIVATE ${PROJECT_SOURCE_DIR}/libs/tr-lang/src)
