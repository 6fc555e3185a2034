#pragma once

#include "codegen/generate.hpp"

namespace pdagen::tool {

/// Whether the file is there with just this content.
bool is_up_to_date(const OutputFile& file);

/// Writes all the files, with the folders that they need, or else changes nothing and throws console::Failure.
void write_files(const std::vector<OutputFile>& files);

} // namespace pdagen::tool
