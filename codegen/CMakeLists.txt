pdagen_library(codegen)
pdagen_join_folders(codegen layout)
pdagen_optimize_lightly(pdagen_codegen)
target_link_libraries(pdagen_codegen PUBLIC pdagen_plan)

# The tool carries the runtime, since it writes it beside each parser.
pdagen_embed(pdagen_codegen runtime_files "${PROJECT_SOURCE_DIR}/runtime" *.hpp *.cpp)
