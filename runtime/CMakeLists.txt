# For the tool and the tests. A generated parser must link it too if it shares a program's types with the tool's code.
add_library(pdagen_runtime STATIC pdagen/runtime.cpp)
pdagen_own_target(pdagen_runtime)
# Its users may be generated parsers, which are compiled as C++17.
set_target_properties(pdagen_runtime PROPERTIES INTERFACE_COMPILE_FEATURES cxx_std_17)
target_include_directories(pdagen_runtime PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(pdagen_runtime PUBLIC PDAGEN_SEPARATE_RUNTIME PDAGEN_FINGERPRINT=0)
