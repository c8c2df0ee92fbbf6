polyrun_add_test(vm_script_test SOURCES flag_analysis_test.cpp LIBRARIES polyrun::vm)
target_include_directories(vm_script_test PRIVATE ${PROJECT_SOURCE_DIR}/libs/vm/src)
