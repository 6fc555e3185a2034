cmake_minimum_required(VERSION 3.21)
project(access_log_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

# Only the rules that the program looks at get a node, which keeps the tree small and the parser fast.
pdagen_add_parser(access_log_parser GRAMMAR access_log.abnf OPTIONS --keep ipv4,ipv6,host-name,path,status)
add_executable(log_summary summary.cpp)
target_link_libraries(log_summary PRIVATE access_log_parser)

enable_testing()
add_test(NAME access_log_sample COMMAND log_summary "${CMAKE_CURRENT_SOURCE_DIR}/access.txt")
set_tests_properties(access_log_sample PROPERTIES PASS_REGULAR_EXPRESSION
                     "clients\n +3 IPv4\n +1 IPv6\n +1 by name\n.* 2 /index.html\n.*statuses\n +3 200\n")
