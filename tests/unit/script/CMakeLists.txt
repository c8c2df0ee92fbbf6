polyrun_add_test(script_test SOURCES flag_analysis_test.cpp LIBRARIES polyrun::script)
target_include_directories(script_test PRIVATE ${PROJECT_SOURCE_DIR}/libs/script/src)
