# Each sample is a project of its own, which finds an installed pdagen when it is built alone.
file(GLOB samples CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(sample IN LISTS samples)
  cmake_path(GET sample PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
