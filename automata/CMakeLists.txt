pdagen_library(automata)
target_link_libraries(pdagen_automata PUBLIC pdagen_grammar pdagen_runtime fmt::fmt)
