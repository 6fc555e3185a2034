pdagen_library(frontend)
target_link_libraries(pdagen_frontend PUBLIC pdagen_grammar PRIVATE fmt::fmt)
