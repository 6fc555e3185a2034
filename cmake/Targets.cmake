# How pdagen's own targets are declared. Nothing here is installed.

option(PDAGEN_WERROR "Treat compiler warnings in pdagen's own code as errors" OFF)

function(pdagen_own_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                                             $<$<BOOL:${PDAGEN_WERROR}>:-Werror>)
  endif()
endfunction()

# Makes the library pdagen_<name> from every source below the current folder.
function(pdagen_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(pdagen_${name} STATIC ${sources})
  target_include_directories(pdagen_${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  pdagen_own_target(pdagen_${name})
endfunction()
