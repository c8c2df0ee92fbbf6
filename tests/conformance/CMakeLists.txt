# Every case and every sample must give the same result in each tier.
function(polyrun_add_suite name folder)
  set(run polyrun_cli test ${folder})
  add_test(NAME ${name}.interpreter COMMAND ${run} --jit off)
  add_test(NAME ${name}.jit COMMAND ${run} --jit on)
  add_test(NAME ${name}.unoptimised COMMAND ${run} --no-optimise)
endfunction()

polyrun_add_suite(conformance ${CMAKE_CURRENT_SOURCE_DIR})
polyrun_add_suite(samples ${PROJECT_SOURCE_DIR}/samples)
