polyrun_add_test(
  turtlescript_test
  SOURCES frontend_test.cpp legacy_api_test.cpp
  LIBRARIES polyrun::turtlescript polyrun::turtlescript_frontend polyrun::polyrun)
