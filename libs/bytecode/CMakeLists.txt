polyrun_add_library(bytecode src/builder.cpp src/disassembler.cpp src/program.cpp src/verifier.cpp)
target_link_libraries(polyrun_bytecode PUBLIC polyrun::core)
