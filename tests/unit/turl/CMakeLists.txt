# Telling the dialects apart takes both, so they share one program.
polyrun_add_test(
  turl_test
  SOURCES detection_test.cpp turl_v1_test.cpp turl_v2_test.cpp
  LIBRARIES polyrun::turl_v1 polyrun::turl_v2 polyrun::polyrun)
