cmake_minimum_required(VERSION 3.21)
project(lua_sample CXX)

if(NOT TARGET pdagen::pdagen)
  find_package(pdagen REQUIRED)
endif()

pdagen_add_parser(lua_parser GRAMMAR lua.pdg)
add_executable(lua_functions functions.cpp)
target_link_libraries(lua_functions PRIVATE lua_parser)

enable_testing()
add_test(NAME lua_sample COMMAND lua_functions "${CMAKE_CURRENT_SOURCE_DIR}/queue.lua")
set_tests_properties(lua_sample PROPERTIES PASS_REGULAR_EXPRESSION "^Queue.new\nQueue:push\nQueue:pop\ndrain\n$")
