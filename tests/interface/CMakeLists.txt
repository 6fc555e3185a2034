# Tests of generated parsers as a user's C++ sees them. One grammar is compiled in every back end and form.
add_executable(interface_test actions_test.cpp)
pdagen_own_target(interface_test)
target_link_libraries(interface_test PRIVATE GTest::gtest_main)
add_test(NAME interface COMMAND interface_test)

foreach(backend descent table)
  foreach(form ll gnf)
    set(name ${backend}_${form})
    pdagen_add_parser(values_${name} GRAMMAR values.pdg BACKEND ${backend} FORM ${form} NAME ${name})
    pdagen_generated_target(values_${name})
    target_include_directories(values_${name} PUBLIC .)
    target_compile_options(values_${name} PRIVATE -O0) # It compiles in a third of the time.
    target_link_libraries(interface_test PRIVATE values_${name})
  endforeach()
endforeach()
