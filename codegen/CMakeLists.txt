pdagen_library(codegen)
target_link_libraries(pdagen_codegen PUBLIC pdagen_grammar pdagen_runtime fmt::fmt)

# The tool carries the runtime's headers, since it writes them beside each parser.
set(runtime_folder "${PROJECT_SOURCE_DIR}/runtime")
file(GLOB_RECURSE runtime_headers CONFIGURE_DEPENDS "${runtime_folder}/*.hpp")
add_custom_command(
  OUTPUT runtime_files.cpp
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${runtime_folder}" "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/runtime_files.cpp" -P
          "${PROJECT_SOURCE_DIR}/cmake/EmbedRuntime.cmake"
  DEPENDS ${runtime_headers} "${PROJECT_SOURCE_DIR}/cmake/EmbedRuntime.cmake"
  VERBATIM)
target_sources(pdagen_codegen PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/runtime_files.cpp")
