add_library(pdagen_runtime INTERFACE)
target_include_directories(pdagen_runtime INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_features(pdagen_runtime INTERFACE cxx_std_17)
