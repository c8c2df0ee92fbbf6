# A listing is a case whose NAME.args asks for --dump-ir, so that NAME.out holds its SSA form. The
# first line of the program says what it pins. After changing a pass, run
# `polyrun test --update tests/ir` and read the difference.
add_test(NAME ir.listings COMMAND polyrun_cli test ${CMAKE_CURRENT_SOURCE_DIR})
