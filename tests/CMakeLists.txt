find_package(GTest REQUIRED)
find_package(tomlplusplus REQUIRED)

# Makes the test program <folder>_test from the sources in that folder, linked with the given libraries.
function(pdagen_test folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_test ${sources})
  pdagen_own_target(${folder}_test)
  target_link_libraries(${folder}_test PRIVATE ${ARGN} fmt::fmt GTest::gtest_main)
  add_test(NAME ${folder} COMMAND ${folder}_test)
endfunction()

# Compiles generated code as its strictest users do.
function(pdagen_generated_target target)
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF EXPORT_COMPILE_COMMANDS OFF)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  target_link_libraries(${target} PRIVATE pdagen_runtime)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic $<$<BOOL:${PDAGEN_WERROR}>:-Werror>)
  endif()
endfunction()

# The corpus, random grammars and the plain recogniser that judges them.
file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(pdagen_test_support STATIC ${support_sources})
pdagen_own_target(pdagen_test_support)
target_link_libraries(pdagen_test_support PUBLIC pdagen_analysis pdagen_codegen pdagen_frontend pdagen_transforms
                                          PRIVATE tomlplusplus::tomlplusplus)
target_compile_definitions(pdagen_test_support PRIVATE "PDAGEN_CORPUS=\"${CMAKE_CURRENT_SOURCE_DIR}/corpus\"")

pdagen_test(frontend pdagen_frontend)
pdagen_test(transforms pdagen_test_support tomlplusplus::tomlplusplus)
target_compile_definitions(transforms_test PRIVATE "PDAGEN_SOURCE=\"${PROJECT_SOURCE_DIR}\"")
pdagen_test(analysis pdagen_test_support)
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

pdagen_test(cli pdagen_test_support pdagen_sandbox pdagen_cli)
pdagen_test(cmake pdagen_sandbox)
add_subdirectory(engine/compiled)
pdagen_test(engine pdagen_test_support compiled_parsers pdagen_sandbox)
find_package(pugixml REQUIRED)
pdagen_test(peers pdagen_test_support pdagen_sandbox pugixml::pugixml)
pdagen_test(trace pdagen_sandbox)
pdagen_test(course pdagen_test_support pdagen_sandbox)
pdagen_test(docs pdagen_sandbox)
pdagen_test(samples pdagen_sandbox)
pdagen_test(platforms pdagen_sandbox)
add_executable(compare_byte_sets platforms/programs/compare_byte_sets.cpp)
pdagen_own_target(compare_byte_sets)
target_link_libraries(compare_byte_sets PRIVATE pdagen_runtime)
add_test(NAME byte_sets COMMAND compare_byte_sets)
# These spend their time in other programs, so optimising them only slows the build.
foreach(folder cmake trace docs platforms)
  target_compile_options(${folder}_test PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
endforeach()
add_subdirectory(interface)
add_subdirectory(fuzz)
