# Each library uses only those above it.
add_subdirectory(core)
add_subdirectory(vm)
add_subdirectory(tr-lang)
add_subdirectory(tyler)
add_subdirectory(turtlescript)
add_subdirectory(polyrun)
add_subdirectory(tooling)
