# Direct-coded lexers, generated at build time and compiled as C++17, with vector instructions and without.

add_library(lexer_cases OBJECT ../cases.cpp)
pdagen_own_target(lexer_cases)
target_link_libraries(lexer_cases PUBLIC pdagen_codegen pdagen_frontend)

add_executable(write_lexers write_lexers.cpp)
pdagen_own_target(write_lexers)
target_link_libraries(write_lexers PRIVATE lexer_cases)

set(lexers "${CMAKE_CURRENT_BINARY_DIR}/lexers.cpp")
add_custom_command(OUTPUT "${lexers}" COMMAND write_lexers "${lexers}" DEPENDS write_lexers VERBATIM)
add_custom_target(written_lexers DEPENDS "${lexers}")

add_library(direct_lexer_checks OBJECT direct_test.cpp)
pdagen_own_target(direct_lexer_checks)
target_link_libraries(direct_lexer_checks PUBLIC lexer_cases GTest::gtest_main)

foreach(path IN ITEMS vector scalar)
  add_library(${path}_lexers OBJECT "${lexers}")
  add_dependencies(${path}_lexers written_lexers)
  pdagen_generated_target(${path}_lexers)

  add_executable(${path}_lexer_test)
  target_link_libraries(${path}_lexer_test PRIVATE ${path}_lexers direct_lexer_checks lexer_cases)
  add_test(NAME ${path}_lexer COMMAND ${path}_lexer_test)
  set_tests_properties(${path}_lexer PROPERTIES TIMEOUT 300)
endforeach()
target_compile_definitions(scalar_lexers PRIVATE PDAGEN_NO_SIMD)
