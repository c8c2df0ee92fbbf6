find_package(GTest REQUIRED)

add_subdirectory(unit)
add_subdirectory(conformance)
add_subdirectory(cli)
add_subdirectory(docs)
add_subdirectory(support)
add_subdirectory(property)
add_subdirectory(fuzz)
