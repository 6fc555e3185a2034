# Run with -P. Writes OUTPUT, a source that defines runtime_files() with every header below FOLDER.

file(GLOB_RECURSE headers RELATIVE "${FOLDER}" "${FOLDER}/*.hpp")
set(source "#include \"codegen/runtime_files.hpp\"\n\n")
string(APPEND source "std::span<const pdagen::tool::RuntimeFile> pdagen::tool::runtime_files() {\n")
string(APPEND source "  static constexpr RuntimeFile files[] = {\n")
foreach(header IN LISTS headers)
  file(READ "${FOLDER}/${header}" content)
  string(APPEND source "      {\"${header}\", R\"embedded(${content})embedded\"},\n")
endforeach()
string(APPEND source "  };\n  return files;\n}\n")
file(WRITE "${OUTPUT}" "${source}")
