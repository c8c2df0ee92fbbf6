find_package(Threads REQUIRED)

polyrun_add_test(
  context_test
  SOURCES call_test.cpp compile_test.cpp context_test.cpp define_test.cpp held_state_test.cpp
          host_test.cpp
  LIBRARIES polyrun::polyrun)

# A program of its own, so that ThreadSanitizer needs nothing else built.
polyrun_add_test(
  threads_test
  SOURCES first_use_test.cpp threads_test.cpp
  LIBRARIES polyrun::polyrun Threads::Threads)
