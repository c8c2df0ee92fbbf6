# Beginners' mistakes in the four small languages, which are all judged in the same way.
polyrun_add_test(
  mistakes_test
  SOURCES turl_mistakes_test.cpp turtlescript_mistakes_test.cpp tyler_mistakes_test.cpp
  LIBRARIES polyrun::turl_v1 polyrun::turl_v2 polyrun::turtlescript_frontend polyrun::tyler
            polyrun::polyrun)
