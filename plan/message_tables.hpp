#pragma once

#include "plan/table_data.hpp"

namespace pdagen::tool {

/// How each terminal is shown. A named literal goes by its text, unless another terminal has the same.
std::vector<std::string> describe_terminals(const Grammar& written);

/// Only the fields that the message of a syntax error needs.
TableData message_tables(const Grammar& written);

} // namespace pdagen::tool
