pdagen_library(transforms)
target_link_libraries(pdagen_transforms PUBLIC pdagen_grammar PRIVATE fmt::fmt)
