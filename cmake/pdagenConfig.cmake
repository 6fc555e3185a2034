# What find_package(pdagen) reads. It gives the target pdagen::pdagen and the function pdagen_add_parser.

if(CMAKE_VERSION VERSION_LESS 3.21)
  set(pdagen_FOUND FALSE)
  set(pdagen_NOT_FOUND_MESSAGE "pdagen needs CMake 3.21 or later")
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/AddParser.cmake")
if(PDAGEN_EXECUTABLE)
  _pdagen_import_host_tool()
elseif(NOT TARGET pdagen::pdagen)
  include("${CMAKE_CURRENT_LIST_DIR}/pdagenTargets.cmake")
endif()
