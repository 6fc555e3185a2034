cmake_minimum_required(VERSION 3.21)
project(indent_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

pdagen_add_parser(indent_parser GRAMMAR indent.pdg)

find_program(RE2C re2c REQUIRED)
add_custom_command(OUTPUT lexer.cpp
  COMMAND "${RE2C}" --no-generation-date "${CMAKE_CURRENT_SOURCE_DIR}/lexer.re" -o lexer.cpp
  DEPENDS lexer.re VERBATIM)

add_executable(indent main.cpp "${CMAKE_CURRENT_BINARY_DIR}/lexer.cpp")
target_include_directories(indent PRIVATE .)
target_link_libraries(indent PRIVATE indent_parser)

enable_testing()
add_test(NAME indent_sample COMMAND indent "${CMAKE_CURRENT_SOURCE_DIR}/fibonacci.txt")
set_tests_properties(indent_sample PROPERTIES PASS_REGULAR_EXPRESSION "^5\n8\n13\n21\n5\n$")
