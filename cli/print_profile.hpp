#pragma once

#include "cli/command.hpp"
#include "plan/loaded_parser.hpp"

#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {

/// `--profile`, of `parse`.
Option profile_option();

/// Parses the job's inputs, and prints what the decisions cost on all of them together.
Status print_profile(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                     const LoadedParser& parser);

} // namespace pdagen::tool
