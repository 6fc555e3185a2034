cmake_minimum_required(VERSION 3.21)
project(tiny_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

pdagen_add_parser(tiny_parser GRAMMAR tiny.pdg)
add_executable(tiny main.cpp checker.cpp interpreter.cpp session.cpp)
target_link_libraries(tiny PRIVATE tiny_parser)

enable_testing()
add_test(NAME tiny_sample COMMAND tiny "${CMAKE_CURRENT_SOURCE_DIR}/fibonacci.tiny")
set_tests_properties(tiny_sample PROPERTIES PASS_REGULAR_EXPRESSION "^21\n34\n55\nthat is all\n$")
