pdagen_library(grammar)
target_link_libraries(pdagen_grammar PRIVATE fmt::fmt)
