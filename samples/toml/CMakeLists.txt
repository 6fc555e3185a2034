cmake_minimum_required(VERSION 3.21)
project(toml_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

# A program that prints the tree of a file: parse_toml planets.toml
pdagen_add_parser(parse_toml GRAMMAR toml.pdg EXECUTABLE)

enable_testing()
add_test(NAME toml_sample COMMAND parse_toml "${CMAKE_CURRENT_SOURCE_DIR}/planets.toml")
set_tests_properties(toml_sample PROPERTIES PASS_REGULAR_EXPRESSION "^toml\n.*array_table")
