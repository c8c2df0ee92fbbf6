polyrun_add_test(
  core_test
  SOURCES encoding_test.cpp limits_test.cpp render_test.cpp text_test.cpp value_test.cpp
          workspace_test.cpp
  LIBRARIES polyrun::core)
