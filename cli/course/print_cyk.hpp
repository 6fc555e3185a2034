#pragma once

#include "cli/command.hpp"
#include "plan/loaded_parser.hpp"

#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {

/// `--cyk`, of `parse`.
Option cyk_option();

/// Prints the CYK table of each of the job's inputs. Throws Fault unless the grammar is in Chomsky form.
Status print_cyk(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                 const LoadedParser& parser);

} // namespace pdagen::tool
