polyrun_add_test(turl_common_test SOURCES flag_analysis_test.cpp LIBRARIES polyrun::turl_common)
target_include_directories(turl_common_test PRIVATE ${PROJECT_SOURCE_DIR}/libs/turl-common/src)
