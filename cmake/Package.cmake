# `cpack`, in the build folder, makes one Debian package of all that `cmake --install` installs.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The polyrun developers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION
    "Runs, checks, formats and tests programs in five small languages, and has a
REPL and a language server for each. Includes headers, static libraries and a
CMake package for embedding the runtime in C++.")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION interpreters)
# What the program needs is read from the binary; only C++ clients need the rest.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libicu-dev, libboost-dev")
if(POLYRUN_LINKS_ASMJIT)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libasmjit-dev")
endif()

include(CPack)
