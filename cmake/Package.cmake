# `cpack` makes a .tar.gz, and a .deb where Debian's tools are at hand to work out its dependencies.

set(PDAGEN_PACKAGE_CONTACT "pdagen" CACHE STRING "The maintainer that the .deb names")

set(CPACK_GENERATOR TGZ)
find_program(PDAGEN_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(PDAGEN_DPKG_SHLIBDEPS)
  list(APPEND CPACK_GENERATOR DEB)
endif()

set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}")
set(CPACK_PACKAGE_FILE_NAME "pdagen-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_PACKAGE_CONTACT "${PDAGEN_PACKAGE_CONTACT}")
set(CPACK_PACKAGE_DESCRIPTION "Turns a grammar as it is written into a parser that needs only the C++17
standard library. It comes with a CMake function that runs it in a build.")
set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git/" "/\\.cache/" "^${PROJECT_SOURCE_DIR}/build/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "g++ | c++-compiler")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake (>= 3.21)")

include(CPack)
