#pragma once

#include "cli/command.hpp"

#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {

/// A flag of generated programs.
Option job_option(std::string_view name);

/// The options that `parse` shares with generated programs.
OptionList job_options();

/// The inputs and settings of a call `GRAMMAR [FILE...]`, for `console::for_each_input`. Throws Fault.
console::Job load_job(const Arguments& arguments);

} // namespace pdagen::tool
