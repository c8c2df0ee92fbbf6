polyrun_add_test(tyler_test SOURCES tyler_test.cpp LIBRARIES polyrun::tyler polyrun::polyrun)
