# `cpack`, in the build folder, makes one Debian package of all that `cmake --install` installs.
set(CPACK_GENERATOR DEB)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The polyrun developers"
    CACHE STRING "The package's Maintainer field, as NAME <ADDRESS>")
if(NOT CPACK_PACKAGE_CONTACT MATCHES "<.+>")
  # Debian's form needs an address. This one is reserved, and reaches nobody.
  string(APPEND CPACK_PACKAGE_CONTACT " <maintainers@polyrun.invalid>")
endif()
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

set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# The libraries whose code ends up in the package, each with a file that tells which Debian package
# it came from.
set(inside Boost=*/include/boost/version.hpp fmt=*/include/fmt/format.h
           nlohmann-json=*/include/nlohmann/json.hpp spdlog=*/include/spdlog/spdlog.h)
if(POLYRUN_LINKS_ASMJIT)
  list(APPEND inside AsmJit=*/libasmjit.a)
endif()
if(POLYRUN_STATIC)
  list(APPEND inside ICU=*/libicuuc.a libbsd=*/libbsd.a libedit=*/libedit.a libmd=*/libmd.a
       libstdc++=*/libstdc++.a ncurses=*/libtinfo.a)
endif()
set(CPACK_POLYRUN_LIBRARIES_INSIDE ${inside})
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/DebianDocuments.cmake)

include(CPack)
