find_package(Boost 1.71 CONFIG REQUIRED)

pdagen_library(analysis)
target_link_libraries(pdagen_analysis PUBLIC pdagen_plan pdagen_transforms PRIVATE Boost::headers)
