# Most runs are over in a millisecond, and loading shared libraries would double that. So the
# polyrun program takes its dependencies from archives, while tests and clients of the libraries
# keep the shared ones.

# Sanitizers intercept calls into shared libraries.
if(POLYRUN_SANITIZE)
  set(POLYRUN_STATIC OFF)
endif()

# polyrun_link_dependency(TARGET SHARED target ARCHIVES name...) links TARGET privately to a system
# library: to libNAME.a in a program marked by polyrun_link_statically, else to the shared target.
function(polyrun_link_dependency target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "SHARED" "ARCHIVES")
  if(NOT POLYRUN_STATIC)
    target_link_libraries(${target} PRIVATE ${arg_SHARED})
    return()
  endif()

  set(is_static "$<BOOL:$<TARGET_PROPERTY:POLYRUN_LINKS_STATICALLY>>")
  foreach(name IN LISTS arg_ARCHIVES)
    find_library(POLYRUN_ARCHIVE_${name} lib${name}.a)
    mark_as_advanced(POLYRUN_ARCHIVE_${name})
    if(NOT POLYRUN_ARCHIVE_${name})
      message(FATAL_ERROR "lib${name}.a is missing. Install it, or pass -DPOLYRUN_STATIC=OFF.")
    endif()
    target_link_libraries(${target}
                          PRIVATE "$<BUILD_INTERFACE:$<${is_static}:${POLYRUN_ARCHIVE_${name}}>>")
  endforeach()
  target_link_libraries(${target} PRIVATE "$<BUILD_INTERFACE:$<$<NOT:${is_static}>:${arg_SHARED}>>"
                                          "$<INSTALL_INTERFACE:${arg_SHARED}>")
  target_include_directories(${target} SYSTEM
                             PRIVATE $<TARGET_PROPERTY:${arg_SHARED},INTERFACE_INCLUDE_DIRECTORIES>)
endfunction()

# The C library stays shared: ICU and libedit call parts of it that cannot be linked statically.
function(polyrun_link_statically program)
  if(POLYRUN_STATIC)
    set_target_properties(${program} PROPERTIES POLYRUN_LINKS_STATICALLY ON)
    target_link_options(${program} PRIVATE -static-libstdc++ -static-libgcc -no-pie
                        LINKER:--gc-sections)
  endif()
endfunction()

# polyrun_use_headers(TARGET library...) compiles TARGET with header-only libraries that its clients
# need not have.
function(polyrun_use_headers target)
  foreach(library IN LISTS ARGN)
    target_include_directories(${target} SYSTEM
                               PRIVATE $<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_definitions(${target}
                               PRIVATE $<TARGET_PROPERTY:${library},INTERFACE_COMPILE_DEFINITIONS>)
  endforeach()
endfunction()
