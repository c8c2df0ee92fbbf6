include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS polyrun_cli)
install(FILES docs/polyrun.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES apps/polyrun/completions/polyrun.bash
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME polyrun)
# Debian's zsh looks in site-functions under /usr/local, but in vendor-completions under /usr.
foreach(folder site-functions vendor-completions)
  install(FILES apps/polyrun/completions/_polyrun DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/${folder})
endforeach()

# An installed header is a promise for ever, so each is listed by name.
set(core_headers
    budget descriptor_io diagnostic frontend io name_table number_text options outline registry
    render runtime source stop typed_function unicode value variables wording workspace)
foreach(header IN LISTS core_headers)
  install(FILES libs/core/include/polyrun/core/${header}.hpp
          DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/polyrun/core)
endforeach()
install(FILES libs/polyrun/include/polyrun/context.hpp
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/polyrun)
install(FILES libs/turtlescript/include/turtlescript.hpp DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

# The two public targets are static, so the libraries behind them are installed too.
get_property(libraries GLOBAL PROPERTY POLYRUN_LIBRARIES)
list(REMOVE_ITEM libraries polyrun_tooling)
install(TARGETS ${libraries} EXPORT polyrun ARCHIVE DESTINATION ${CMAKE_INSTALL_LIBDIR}/polyrun
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

set(POLYRUN_LINKS_ASMJIT OFF)
foreach(library IN LISTS libraries)
  get_target_property(dependencies ${library} INTERFACE_LINK_LIBRARIES)
  if(dependencies MATCHES "asmjit::")
    set(POLYRUN_LINKS_ASMJIT ON)
  endif()
endforeach()

find_package(ICU REQUIRED COMPONENTS uc)
string(REGEX MATCH "^[0-9]+" POLYRUN_ICU_MAJOR ${ICU_VERSION})

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/polyrun)
configure_package_config_file(cmake/polyrun-config.cmake.in package/polyrun-config.cmake
                              INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(package/polyrun-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(EXPORT polyrun NAMESPACE polyrun:: FILE polyrun-targets.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/package/polyrun-config.cmake
              ${PROJECT_BINARY_DIR}/package/polyrun-config-version.cmake
        DESTINATION ${package_folder})
