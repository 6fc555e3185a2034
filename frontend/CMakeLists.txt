find_program(RE2C_EXECUTABLE re2c REQUIRED)
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)
find_package(Iconv REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)

pdagen_library(frontend)
pdagen_join_folders(frontend printers)
pdagen_join_folders(antlr bison native)
pdagen_optimize_lightly(pdagen_frontend)
target_include_directories(pdagen_frontend SYSTEM PRIVATE "${UTF8PROC_INCLUDE_DIR}")
target_link_libraries(pdagen_frontend PUBLIC pdagen_grammar nlohmann_json::nlohmann_json
                      PRIVATE pdagen_automata fmt::fmt pugixml::pugixml Iconv::Iconv ICU::uc "${UTF8PROC_LIBRARY}")

file(GLOB_RECURSE scanners CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.re)
foreach(scanner IN LISTS scanners)
  string(MAKE_C_IDENTIFIER "${scanner}" stem)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/${stem}.cpp")
  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${RE2C_EXECUTABLE}" --no-debug-info --no-generation-date --input-encoding utf8 -I . -o "${output}" "${scanner}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    DEPENDS "${scanner}" scanning.inc
    VERBATIM)
  target_sources(pdagen_frontend PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES UNITY_GROUP generated)
endforeach()
