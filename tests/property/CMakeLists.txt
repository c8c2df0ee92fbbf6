find_package(nlohmann_json REQUIRED)
find_package(rapidcheck REQUIRED)

polyrun_add_test(
  property_test
  SOURCES debugging_test.cpp
          for_all.cpp
          generators/hot.cpp
          generators/tr_lang.cpp
          generators/tr_lang_expressions.cpp
          generators/tr_lang_kernels.cpp
          generators/tr_lang_tangle.cpp
          generators/tr_lang_vectors.cpp
          generators/turl_v1.cpp
          generators/turl_v2.cpp
          generators/turtlescript.cpp
          generators/tyler.cpp
          hosting_test.cpp
          properties_test.cpp
          reference_evaluator.cpp
  LIBRARIES polyrun_observation polyrun::tooling polyrun::tr_lang nlohmann_json::nlohmann_json rapidcheck)
# The reference evaluator starts from tr-lang's parsed words.
target_include_directories(property_test PRIVATE ${PROJECT_SOURCE_DIR}/libs/tr-lang/src)
# It takes longest, so the other tests should run beside it.
set_tests_properties(property_test PROPERTIES COST 100)
