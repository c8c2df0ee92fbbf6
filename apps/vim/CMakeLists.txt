# Vim's syntax and filetype files, which a small program writes from the frontends' keyword tables.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
  message(STATUS "Leaving out the Vim files, since the program that writes them cannot run here")
  return()
endif()

include(GNUInstallDirs)
find_package(nlohmann_json REQUIRED)

add_executable(polyrun_vim_generator src/editor_language.cpp src/main.cpp src/vim_scripts.cpp)
set_target_properties(polyrun_vim_generator PROPERTIES RUNTIME_OUTPUT_DIRECTORY
                                                       ${CMAKE_CURRENT_BINARY_DIR} UNITY_BUILD ON)
polyrun_configure_target(polyrun_vim_generator)
# It runs once, for a moment; optimising it only slows the build.
target_compile_options(polyrun_vim_generator PRIVATE -O0)
target_link_libraries(polyrun_vim_generator PRIVATE polyrun::polyrun)
polyrun_use_headers(polyrun_vim_generator nlohmann_json::nlohmann_json)

file(GLOB descriptions CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/libs/*/editor.json)
set(folder ${PROJECT_BINARY_DIR}/vim)
add_custom_command(
  OUTPUT ${folder}/ftdetect/polyrun.vim
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${folder}
  COMMAND polyrun_vim_generator ${folder} ${descriptions}
  DEPENDS polyrun_vim_generator ${descriptions}
  COMMENT "Writing the Vim files"
  VERBATIM)
add_custom_target(polyrun_vim ALL DEPENDS ${folder}/ftdetect/polyrun.vim)

# Vim looks in the first of these, and Neovim in the second. Someone who has built only the
# program can still install it.
foreach(destination vim/vimfiles nvim/site)
  install(DIRECTORY ${folder}/ DESTINATION ${CMAKE_INSTALL_DATADIR}/${destination} OPTIONAL)
endforeach()
