pdagen_library(codegen)
target_link_libraries(pdagen_codegen PUBLIC pdagen_plan)

# The tool carries the runtime's headers, since it writes them beside each parser.
pdagen_embed(pdagen_codegen runtime_files "${PROJECT_SOURCE_DIR}/runtime" *.hpp)
