#pragma once

#include "cli/command.hpp"
#include "grammar/grammar.hpp"

#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {

Option count_option();

/// All of `parse --count`.
Status print_counts(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                    Diagnostics& diagnostics);

} // namespace pdagen::tool
