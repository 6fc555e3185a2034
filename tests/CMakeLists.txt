find_package(GTest REQUIRED)

# Makes the test program <folder>_test from the sources in that folder, linked with the given libraries.
function(pdagen_test folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  if(NOT sources)
    return()
  endif()
  add_executable(${folder}_test ${sources})
  pdagen_own_target(${folder}_test)
  target_link_libraries(${folder}_test PRIVATE ${ARGN} fmt::fmt GTest::gtest_main)
  add_test(NAME ${folder} COMMAND ${folder}_test)
endfunction()

pdagen_test(grammar pdagen_frontend)
pdagen_test(frontend pdagen_frontend)
pdagen_test(transforms pdagen_transforms pdagen_frontend)
pdagen_test(lexer pdagen_codegen pdagen_frontend)
add_subdirectory(lexer/direct)
