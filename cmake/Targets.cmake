# How pdagen's own targets are declared. Nothing here is installed.

option(PDAGEN_WERROR "Treat compiler warnings in pdagen's own code as errors" OFF)
option(PDAGEN_SANITIZE "Build pdagen with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(PDAGEN_FUZZ "Instrument pdagen for libFuzzer, which needs clang" OFF)
option(PDAGEN_UNITY "Compile the sources of a folder or a few as one, which is several times faster" ON)

# An unoptimised tool is never what someone who chose nothing wants.
get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(PROJECT_IS_TOP_LEVEL AND NOT multi_config AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS MATCHES "(^| )-O")
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The type of build" FORCE)
endif()

# For this folder and those below, so that the samples' generated parsers are checked too.
if(PDAGEN_SANITIZE)
  # Instrumented code gives g++ false alarms of uninitialised values.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
                      $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(PDAGEN_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# Nearly all the time for one source goes on the headers, so the sources of a folder are compiled as one.
function(pdagen_group_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# Makes one unit of several small folders of the current library, whose file-local names must then differ too.
function(pdagen_join_folders first)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources "${folder}/*.cpp")
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${first})
  endforeach()
endfunction()

# For code whose time hardly counts in a run of the tool. It compiles about a fifth sooner than at -O2.
function(pdagen_optimize_lightly target)
  set(optimized "$<OR:$<CONFIG:Release,RelWithDebInfo>,$<NOT:$<BOOL:${PROJECT_IS_TOP_LEVEL}>>>")
  target_compile_options(${target} PRIVATE "$<$<AND:$<CXX_COMPILER_ID:GNU,Clang>,${optimized}>:-O1>")
endfunction()

function(pdagen_own_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ${PDAGEN_UNITY} UNITY_BUILD_MODE GROUP)
  pdagen_group_by_folder(${target})
  if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    return()
  endif()
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                                             $<$<BOOL:${PDAGEN_WERROR}>:-Werror>)
  else()
    # The parent's flags are meant for its own code. To it this is a build tool, which should be quick and quiet.
    target_compile_options(${target} PRIVATE -O2 -w -fexceptions -frtti)
    set_target_properties(${target} PROPERTIES CXX_CLANG_TIDY "")
  endif()
endfunction()

# Makes the library pdagen_<name> from every source below the current folder but main.cpp.
function(pdagen_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(pdagen_${name} STATIC ${sources})
  target_include_directories(pdagen_${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  pdagen_own_target(pdagen_${name})
endfunction()
