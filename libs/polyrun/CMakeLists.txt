polyrun_add_library(polyrun src/builtin_languages.cpp src/context.cpp src/evaluator.cpp
                    src/tracer.cpp)
target_link_libraries(polyrun_polyrun PUBLIC polyrun::core)

# Debian's AsmJit is an archive that only programs can link, so a client's shared object gets the
# library as it is built without AsmJit, and interprets.
polyrun_add_library(no_jit ../jit/src/no_jit.cpp)
target_include_directories(polyrun_no_jit PRIVATE ../jit/include)
target_link_libraries(polyrun_no_jit PRIVATE polyrun::vm)
set(client_type $<TARGET_PROPERTY:TYPE>)
set(is_shared
    $<OR:$<STREQUAL:${client_type},SHARED_LIBRARY>,$<STREQUAL:${client_type},MODULE_LIBRARY>>)
target_link_libraries(polyrun_polyrun PRIVATE $<IF:${is_shared},polyrun::no_jit,polyrun::jit>)

# One line for each language in src/builtin_languages.cpp.
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turl_v1)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turl_v2)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::tyler)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::turtlescript_frontend)
target_link_libraries(polyrun_polyrun PRIVATE polyrun::tr_lang)
