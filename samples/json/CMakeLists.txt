cmake_minimum_required(VERSION 3.21)
project(json_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

pdagen_add_parser(json_parser GRAMMAR json.pdg)
add_executable(json_summary summary.cpp)
target_link_libraries(json_summary PRIVATE json_parser)

enable_testing()
add_test(NAME json_sample COMMAND json_summary "${CMAKE_CURRENT_SOURCE_DIR}/planets.json")
set_tests_properties(json_sample PROPERTIES PASS_REGULAR_EXPRESSION
                     "objects +4\narrays +4\nstrings +7\nnumbers +3\ndepth +4\n.* 3 \"moons\"")
