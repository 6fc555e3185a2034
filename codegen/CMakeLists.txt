pdagen_library(codegen)
target_link_libraries(pdagen_codegen PUBLIC pdagen_grammar pdagen_runtime fmt::fmt)
