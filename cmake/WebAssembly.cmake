# What the whole project needs when Emscripten compiles it. apps/web/module has the rest.

# Debian builds no libraries for WebAssembly, but these consist of headers alone. They get an
# include folder of their own, as /usr/include also holds the headers of the native C library.
set(headers ${PROJECT_BINARY_DIR}/headers)
file(MAKE_DIRECTORY ${headers})
foreach(header fast_float/fast_float.h fmt/format.h nlohmann/json.hpp unicode/utf8.h)
  cmake_path(GET header PARENT_PATH library)
  find_path(POLYRUN_HEADERS_${library} ${header} PATHS /usr/include /usr/local/include
            NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${POLYRUN_HEADERS_${library}}/${library} ${headers}/${library} SYMBOLIC)
endforeach()
include_directories(SYSTEM ${headers})

# The libraries' own CMake files ask for these. Code that needs more than the headers above is left
# out of the module, so empty targets will do.
foreach(package boost fmt icu nlohmann_json threads)
  file(TOUCH ${CMAKE_FIND_PACKAGE_REDIRECTS_DIR}/${package}-config.cmake)
endforeach()
foreach(target Boost::headers fmt::fmt-header-only ICU::uc nlohmann_json::nlohmann_json
               Threads::Threads)
  add_library(${target} INTERFACE IMPORTED)
endforeach()
# The last two keep C++'s streams and locales, which are large, out of the module.
add_compile_definitions(FMT_HEADER_ONLY "FMT_STATIC_THOUSANDS_SEPARATOR=','" JSON_NO_IO)

set(POLYRUN_STATIC OFF)
set(CMAKE_UNITY_BUILD ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Every page downloads the module, so it is optimised for size, except where programs spend their
# time: see apps/web/module. With -Oz, Emscripten would turn off all inlining, even there.
set(CMAKE_CXX_FLAGS_RELEASE "-Oz -finline-functions -DNDEBUG")
add_compile_options(-fwasm-exceptions -mnontrapping-fptoint -msign-ext -Wno-unused-command-line-argument
                    "SHELL:-include ${PROJECT_SOURCE_DIR}/apps/web/module/src/libcxx_gaps.hpp")
add_link_options(-fwasm-exceptions)
