# pdagen_add_parser(<target> GRAMMAR <file> [BACKEND descent|table] [FORM <form>] [NAME <name>] [EXECUTABLE]
#                   [WITH <further file of the grammar>...] [OPTIONS <argument of pdagen generate>...])
#
# Makes a static library of the parser, whose users can include "<name>.hpp". With EXECUTABLE it makes a program that
# works as `pdagen parse` does. The variable PDAGEN_EXECUTABLE names a tool to run in place of pdagen::pdagen.

include_guard(GLOBAL)
cmake_policy(VERSION 3.21)

function(_pdagen_find_host_tool result)
  find_program(_pdagen_found NAMES "${PDAGEN_EXECUTABLE}" NO_CACHE NO_CMAKE_FIND_ROOT_PATH)
  if(NOT _pdagen_found)
    message(FATAL_ERROR "PDAGEN_EXECUTABLE is \"${PDAGEN_EXECUTABLE}\", but there is no such program")
  endif()
  set(${result} "${_pdagen_found}" PARENT_SCOPE)
endfunction()

function(_pdagen_import_host_tool)
  if(NOT TARGET pdagen::pdagen)
    _pdagen_find_host_tool(tool)
    add_executable(pdagen::pdagen IMPORTED GLOBAL)
    set_target_properties(pdagen::pdagen PROPERTIES IMPORTED_LOCATION "${tool}")
  endif()
endfunction()

# The tool as a command, and as a file to depend on.
function(_pdagen_tool command file)
  if(PDAGEN_EXECUTABLE)
    _pdagen_find_host_tool(tool)
    set(${command} "${tool}" PARENT_SCOPE)
    set(${file} "${tool}" PARENT_SCOPE)
    return()
  endif()
  if(NOT TARGET pdagen::pdagen)
    message(FATAL_ERROR "pdagen_add_parser: call find_package(pdagen) in this folder or in one above it")
  endif()
  get_target_property(imported pdagen::pdagen IMPORTED)
  if(CMAKE_CROSSCOMPILING AND NOT imported AND NOT CMAKE_CROSSCOMPILING_EMULATOR)
    message(FATAL_ERROR "pdagen_add_parser: in a cross build, set PDAGEN_EXECUTABLE to a pdagen that runs here")
  endif()
  set(${command} pdagen::pdagen PARENT_SCOPE)
  set(${file} "$<TARGET_FILE:pdagen::pdagen>" PARENT_SCOPE)
endfunction()

# Whether the help of `generate` names a feature. A tool that PDAGEN_EXECUTABLE names may be too old for it.
function(_pdagen_tool_offers tool feature result)
  set(${result} TRUE PARENT_SCOPE)
  if(PDAGEN_EXECUTABLE)
    execute_process(COMMAND "${tool}" generate --help OUTPUT_VARIABLE help)
    if(NOT help MATCHES "${feature}")
      set(${result} FALSE PARENT_SCOPE)
    endif()
  endif()
endfunction()

function(pdagen_add_parser target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "EXECUTABLE" "GRAMMAR;BACKEND;FORM;NAME" "WITH;OPTIONS")
  list(REMOVE_ITEM arg_KEYWORDS_MISSING_VALUES OPTIONS)
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "pdagen_add_parser: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  elseif(arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "pdagen_add_parser: no value after ${arg_KEYWORDS_MISSING_VALUES}")
  elseif(NOT DEFINED arg_GRAMMAR)
    message(FATAL_ERROR "pdagen_add_parser: GRAMMAR <file> is missing")
  elseif(";${arg_OPTIONS};" MATCHES ";(--name|--output|--depfile|-o)[;=]")
    message(FATAL_ERROR "pdagen_add_parser: ${CMAKE_MATCH_1} cannot be among the OPTIONS, for the function sets it")
  endif()

  cmake_path(ABSOLUTE_PATH arg_GRAMMAR NORMALIZE OUTPUT_VARIABLE grammar)
  if(NOT DEFINED arg_NAME)
    cmake_path(GET grammar STEM LAST_ONLY arg_NAME)
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}.pdagen")
  set(stem "${folder}/${arg_NAME}")

  set(options --name "${arg_NAME}" --full-paths "--link-tag=${target}" ${arg_OPTIONS})
  set(others "")
  foreach(other IN LISTS arg_WITH)
    cmake_path(ABSOLUTE_PATH other NORMALIZE)
    list(APPEND others "${other}")
    list(APPEND options --with "${other}")
  endforeach()
  if(DEFINED arg_BACKEND)
    list(APPEND options --backend "${arg_BACKEND}")
  endif()
  if(DEFINED arg_FORM)
    list(APPEND options --form "${arg_FORM}")
  endif()
  set(byproducts "${stem}.hpp")
  if(arg_EXECUTABLE OR "--main" IN_LIST options)
    list(APPEND options --main)
    list(APPEND byproducts "${stem}_main.cpp")
  endif()

  _pdagen_tool(tool tool_file)
  _pdagen_tool_offers("${tool}" NAME_views.hpp views)
  if(views)
    list(APPEND byproducts "${stem}_views.hpp")
  endif()
  _pdagen_tool_offers("${tool}" PDAGEN_SEPARATE_RUNTIME separate)
  if(separate)
    list(APPEND byproducts "${folder}/pdagen/runtime.cpp")
    set_source_files_properties("${folder}/pdagen/runtime.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  endif()

  # An unchanged header keeps its time, so that its users are not compiled again. Ninja remembers that the command has
  # run; other build tools would run it every time unless its output is newer than its inputs.
  set(touch "")
  if(NOT CMAKE_GENERATOR MATCHES "Ninja")
    set(touch COMMAND "${CMAKE_COMMAND}" -E touch_nocreate "${stem}.cpp")
  endif()
  add_custom_command(
    OUTPUT "${stem}.cpp"
    BYPRODUCTS ${byproducts}
    COMMAND "${tool}" generate "${grammar}" -o "${folder}" --keep-unchanged --depfile "${stem}.d" ${options}
    ${touch}
    DEPENDS "${grammar}" ${others} "${tool_file}"
    DEPFILE "${stem}.d"
    COMMENT "Generating the parser ${arg_NAME}"
    VERBATIM)

  if(arg_EXECUTABLE)
    add_executable(${target} "${stem}.cpp" ${byproducts})
  else()
    add_library(${target} STATIC "${stem}.cpp" ${byproducts})
    if(BUILD_SHARED_LIBS)
      set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    endif()
  endif()
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
  target_compile_features(${target} PUBLIC cxx_std_17)
  if(separate)
    target_compile_definitions(${target} PRIVATE PDAGEN_SEPARATE_RUNTIME)
  endif()
  set_target_properties(${target} PROPERTIES ADDITIONAL_CLEAN_FILES "${folder}/pdagen;${stem}_tables.inc")
endfunction()
