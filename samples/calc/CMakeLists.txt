cmake_minimum_required(VERSION 3.21)
project(calc_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

pdagen_add_parser(calc_parser GRAMMAR calc.pdg)
add_executable(calc main.cpp)
target_link_libraries(calc PRIVATE calc_parser)

enable_testing()
add_test(NAME calc_sample COMMAND calc "r = 2 ^ -1 + 1.5" "10 - r - 3 * -r ^ 2")
set_tests_properties(calc_sample PROPERTIES PASS_REGULAR_EXPRESSION "^20\n$")
add_test(NAME calc_sample_error COMMAND calc "1 + 4 / (2 - 2)")
set_tests_properties(calc_sample_error PROPERTIES PASS_REGULAR_EXPRESSION "input:1:7: error: division by zero")
