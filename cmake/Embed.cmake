# pdagen_embed(<target> <name> <folder> <pattern>...)
#
# Builds the matching files below the folder into the target, as the function pdagen::tool::<name>() of
# codegen/embedded_file.hpp. At build time this same file runs as a script, and writes that function.
# In the files, "/*fingerprint*/ 0" becomes a number that depends on the content of them all.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  function(pdagen_embed target name folder)
    list(TRANSFORM ARGN PREPEND "${folder}/")
    file(GLOB_RECURSE files CONFIGURE_DEPENDS ${ARGN})
    set(output "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
    add_custom_command(
      OUTPUT "${output}"
      COMMAND "${CMAKE_COMMAND}" "-DNAME=${name}" "-DFOLDER=${folder}" "-DFILES=${files}" "-DOUTPUT=${output}"
              -P "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      DEPENDS ${files} "${CMAKE_CURRENT_FUNCTION_LIST_FILE}"
      VERBATIM)
    target_sources(${target} PRIVATE "${output}")
  endfunction()
  return()
endif()

set(hashes "")
foreach(file IN LISTS FILES)
  file(READ "${file}" content)
  string(SHA256 hashes "${hashes}${content}")
endforeach()
string(SUBSTRING "${hashes}" 0 8 fingerprint)

set(source "#include \"codegen/embedded_file.hpp\"\n\n")
string(APPEND source "std::span<const pdagen::tool::EmbeddedFile> pdagen::tool::${NAME}() {\n")
string(APPEND source "  static constexpr EmbeddedFile files[] = {\n")
foreach(file IN LISTS FILES)
  file(READ "${file}" content)
  string(REPLACE "/*fingerprint*/ 0" "0x${fingerprint}" content "${content}")
  file(RELATIVE_PATH path "${FOLDER}" "${file}")
  string(APPEND source "      {\"${path}\", R\"embedded(${content})embedded\"},\n")
endforeach()
string(APPEND source "  };\n  return files;\n}\n")
file(WRITE "${OUTPUT}" "${source}")
