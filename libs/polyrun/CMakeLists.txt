polyrun_add_library(polyrun src/builtin_languages.cpp src/context.cpp src/evaluation.cpp)
target_link_libraries(polyrun_polyrun PUBLIC polyrun::core PRIVATE polyrun::jit)

# One line for each language in src/builtin_languages.cpp.
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turl_v1)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turl_v2)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::tyler)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turtlescript_frontend)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::tr_lang)
