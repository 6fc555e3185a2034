# The parsers of the corpus and of some random grammars, generated at build time and compiled as C++17.

add_executable(write_parsers write_parsers.cpp)
pdagen_own_target(write_parsers)
target_link_libraries(write_parsers PRIVATE pdagen_test_support)

set(units 4)
set(folder "${CMAKE_CURRENT_BINARY_DIR}/parsers.pdagen")
set(sources "${folder}/registry.cpp")
foreach(unit RANGE 1 ${units})
  list(APPEND sources "${folder}/unit_${unit}.cpp")
endforeach()
file(GLOB corpus CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/corpus/*.toml")
add_custom_command(
  OUTPUT ${sources}
  COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
  COMMAND write_parsers "${folder}" ${units}
  DEPENDS write_parsers ${corpus}
  VERBATIM)

add_library(compiled_parsers STATIC ${sources})
pdagen_generated_target(compiled_parsers)
target_compile_options(compiled_parsers PRIVATE -O0) # It halves the time, and the samples cover optimised code.
