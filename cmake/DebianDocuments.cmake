# cpack runs this just before it packs. It adds what Debian's policy asks of a package and a plain
# installation does without: a copyright file, a changelog, and compressed documents.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(documents ${share}/doc/polyrun)

function(compress path)
  execute_process(COMMAND gzip -9 --no-name ${path} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

compress(${share}/man/man1/polyrun.1)

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${documents}/changelog
     "polyrun (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Package of polyrun ${CPACK_PACKAGE_VERSION}, made by cpack.\n\n"
     " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
compress(${documents}/changelog)

string(TIMESTAMP year "%Y" UTC)
file(WRITE ${documents}/copyright
     "polyrun is Copyright ${year} the polyrun developers.\n\n"
     "It holds code of the libraries below. The copyright notices and the licence\n"
     "of each are in the file named beside it, in /usr/share/doc/polyrun.\n\n")
file(MAKE_DIRECTORY ${documents}/notices)
foreach(library IN LISTS CPACK_POLYRUN_LIBRARIES_INSIDE)
  string(REGEX MATCH "^([^=]+)=(.+)$" matched ${library})
  set(name ${CMAKE_MATCH_1})
  # The notices come from the very package that the build took the library from.
  execute_process(COMMAND dpkg-query --search ${CMAKE_MATCH_2} OUTPUT_VARIABLE owner
                          COMMAND_ERROR_IS_FATAL ANY)
  string(REGEX MATCH "^[^:,]+" package ${owner})
  file(COPY_FILE /usr/share/doc/${package}/copyright ${documents}/notices/${name})
  compress(${documents}/notices/${name})
  file(APPEND ${documents}/copyright "  ${name}: notices/${name}.gz\n")
endforeach()

# Whatever the umask of whoever packs.
file(CHMOD_RECURSE ${share}/doc
     FILE_PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ
     DIRECTORY_PERMISSIONS ${CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS})
