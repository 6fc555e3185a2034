# Tests of generated parsers as a user's C++ sees them.

# Adds a parser to a test. Further arguments go to pdagen_add_parser.
function(pdagen_test_parser test name)
  pdagen_add_parser(parser_${name} NAME ${name} ${ARGN})
  pdagen_generated_target(parser_${name})
  target_include_directories(parser_${name} PUBLIC .)
  target_compile_options(parser_${name} PRIVATE -O0) # It compiles in a third of the time.
  target_link_libraries(${test} PRIVATE parser_${name})
endfunction()

add_executable(interface_test actions_test.cpp front_end_test.cpp streams_test.cpp location_test.cpp)
add_executable(stops_test stops_test.cpp counted_heap.cpp)
foreach(test interface stops)
  pdagen_own_target(${test}_test)
  target_link_libraries(${test}_test PRIVATE pdagen_runtime GTest::gtest_main)
  add_test(NAME ${test} COMMAND ${test}_test)
endforeach()
target_include_directories(stops_test PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_options(stops_test PRIVATE LINKER:--wrap=malloc,--wrap=realloc,--wrap=free)

foreach(backend descent table)
  foreach(form ll gnf)
    pdagen_test_parser(interface_test ${backend}_${form} GRAMMAR values.pdg BACKEND ${backend} FORM ${form})
  endforeach()
  foreach(way throwing jumping)
    pdagen_test_parser(stops_test ${way}_${backend} GRAMMAR stops.pdg BACKEND ${backend})
  endforeach()
  target_compile_options(parser_jumping_${backend} PRIVATE -fno-exceptions -fno-rtti)
endforeach()
pdagen_test_parser(interface_test front_descent GRAMMAR front_end.pdg)
pdagen_test_parser(interface_test front_table GRAMMAR front_end.pdg BACKEND table FORM gnf)

# All but one take the compiled-once part from another's copy: the project's own, or the one without exceptions.
foreach(name descent_ll descent_gnf table_ll table_gnf front_descent front_table
             throwing_descent throwing_table jumping_table)
  set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/parser_${name}.pdagen/pdagen/runtime.cpp"
                              PROPERTIES HEADER_FILE_ONLY ON)
endforeach()
target_link_libraries(parser_jumping_table PRIVATE parser_jumping_descent)
