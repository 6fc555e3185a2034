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
find_package(tomlplusplus REQUIRED)
pdagen_test(transforms pdagen_transforms pdagen_frontend tomlplusplus::tomlplusplus)
target_compile_definitions(transforms_test PRIVATE "PDAGEN_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
pdagen_test(analysis pdagen_analysis pdagen_frontend)
pdagen_test(lexer pdagen_codegen pdagen_frontend)
add_subdirectory(lexer/direct)

# For tests that run the tool from a shell.
add_library(pdagen_sandbox STATIC sandbox/sandbox.cpp)
pdagen_own_target(pdagen_sandbox)
target_include_directories(pdagen_sandbox PUBLIC "${PROJECT_SOURCE_DIR}")
target_link_libraries(pdagen_sandbox PUBLIC GTest::gtest pdagen_runtime)
cmake_path(GET CMAKE_COMMAND PARENT_PATH cmake_folder)
target_compile_definitions(pdagen_sandbox PRIVATE
  "PDAGEN_SOURCE=\"${PROJECT_SOURCE_DIR}\"" "PDAGEN_BUILD=\"${PROJECT_BINARY_DIR}\""
  "PDAGEN_COMPILER=\"${CMAKE_CXX_COMPILER}\"" "PDAGEN_PROGRAMS=\"$<TARGET_FILE_DIR:pdagen>:${cmake_folder}\"")
target_compile_definitions(pdagen_sandbox PUBLIC PDAGEN_SANITIZED=$<BOOL:${PDAGEN_SANITIZE}>)
add_dependencies(pdagen_sandbox pdagen)

pdagen_test(cli pdagen_sandbox pdagen_cli)
pdagen_test(cmake pdagen_sandbox)
