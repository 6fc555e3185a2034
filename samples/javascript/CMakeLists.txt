cmake_minimum_required(VERSION 3.21)
project(javascript_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

# A program that prints the tree of a file: parse_javascript queue.js
pdagen_add_parser(parse_javascript GRAMMAR javascript.pdg EXECUTABLE)

# It is slow to compile, so pdagen's own build makes it only on request.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(parse_javascript PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

enable_testing()
add_test(NAME javascript_sample COMMAND parse_javascript "${CMAKE_CURRENT_SOURCE_DIR}/queue.js")
set_tests_properties(javascript_sample PROPERTIES PASS_REGULAR_EXPRESSION "ClassDeclaration")
