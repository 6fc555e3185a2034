# Direct-coded lexers, generated at build time and compiled as C++17, with vector instructions and without.

add_library(lexer_cases OBJECT ../cases.cpp ../plain_lexer.cpp ../random_lexicon.cpp)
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

# Random lexicons. They are not optimised, so that many compile in little time.
set(PDAGEN_LEXER_SEED 1 CACHE STRING "Picks the random lexicons whose generated lexers are tested")
set(PDAGEN_LEXER_COUNT 100 CACHE STRING "The number of those lexicons")
set(lexers "${CMAKE_CURRENT_BINARY_DIR}/random_lexers_${PDAGEN_LEXER_SEED}_${PDAGEN_LEXER_COUNT}.cpp")
add_custom_command(OUTPUT "${lexers}" COMMAND write_lexers "${lexers}" ${PDAGEN_LEXER_SEED} ${PDAGEN_LEXER_COUNT}
                   DEPENDS write_lexers VERBATIM)
add_library(random_lexers OBJECT "${lexers}")
pdagen_generated_target(random_lexers)
target_compile_options(random_lexers PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0 -g0>)

add_executable(random_lexer_test random_test.cpp)
pdagen_own_target(random_lexer_test)
target_link_libraries(random_lexer_test PRIVATE random_lexers lexer_cases GTest::gtest_main)
add_test(NAME random_lexer COMMAND random_lexer_test)
