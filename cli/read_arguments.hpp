#pragma once

#include "cli/command.hpp"

namespace pdagen::tool {

/// Reads the words after the command's name. Gives nothing if they ask for help. Throws Fault.
std::optional<Arguments> read_arguments(const Command& command, const std::vector<std::string>& words);

} // namespace pdagen::tool
