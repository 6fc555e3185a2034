# Linked statically, so that an installed tool does not need the very release of Boost that built it.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.71 CONFIG QUIET COMPONENTS program_options)
if(NOT Boost_FOUND)
  set(Boost_USE_STATIC_LIBS OFF)
  find_package(Boost 1.71 CONFIG REQUIRED COMPONENTS program_options)
endif()

find_package(Threads REQUIRED)

pdagen_library(cli)
pdagen_join_folders(cli commands)
pdagen_optimize_lightly(pdagen_cli)
target_link_libraries(pdagen_cli PUBLIC pdagen_analysis pdagen_codegen pdagen_frontend pdagen_transforms
                                 PRIVATE Boost::program_options fmt::fmt Threads::Threads)
pdagen_embed(pdagen_cli trace_page_files "${CMAKE_CURRENT_SOURCE_DIR}/trace_page" *.html *.css *.js)
target_compile_definitions(pdagen_cli PRIVATE PDAGEN_VERSION="${PROJECT_VERSION}")

add_executable(pdagen main.cpp)
add_executable(pdagen::pdagen ALIAS pdagen)
pdagen_own_target(pdagen)
pdagen_optimize_lightly(pdagen)
target_link_libraries(pdagen PRIVATE pdagen_cli)
set_target_properties(pdagen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
