cmake_minimum_required(VERSION 3.21)
project(pdagen VERSION 0.1.0 LANGUAGES CXX)

include(cmake/Targets.cmake)
find_package(fmt REQUIRED)

add_subdirectory(runtime)
add_subdirectory(grammar)
add_subdirectory(frontend)
add_subdirectory(transforms)
add_subdirectory(codegen)

if(PROJECT_IS_TOP_LEVEL)
  enable_testing()
  add_subdirectory(tests)
endif()
