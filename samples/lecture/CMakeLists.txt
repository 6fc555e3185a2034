cmake_minimum_required(VERSION 3.21)
project(lecture_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

# The grammar is left-recursive and ambiguous, and its alternatives share prefixes. It works as it is written.
pdagen_add_parser(lecture GRAMMAR lecture.cfg BACKEND table EXECUTABLE)

enable_testing()
add_test(NAME lecture_sample COMMAND lecture --lines "${CMAKE_CURRENT_SOURCE_DIR}/tapes.txt")
add_test(NAME lecture_sample_error COMMAND lecture --text "m{dti;};")
set_tests_properties(lecture_sample_error PROPERTIES PASS_REGULAR_EXPRESSION "<text>:1:7: error")
