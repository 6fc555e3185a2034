cmake_minimum_required(VERSION 3.21)
project(python_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

# A program that prints the tree of a file: parse_python shapes.py
pdagen_add_parser(parse_python GRAMMAR python.pdg EXECUTABLE)

# It is slow to compile, so pdagen's own build makes it only on request.
if(NOT PROJECT_IS_TOP_LEVEL)
  set_target_properties(parse_python PROPERTIES EXCLUDE_FROM_ALL ON)
  return()
endif()

enable_testing()
add_test(NAME python_sample COMMAND parse_python "${CMAKE_CURRENT_SOURCE_DIR}/shapes.py")
set_tests_properties(python_sample PROPERTIES PASS_REGULAR_EXPRESSION "match_stmt")
