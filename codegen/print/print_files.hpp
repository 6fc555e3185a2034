#pragma once

#include "codegen/print/parser_parts.hpp"

namespace pdagen::tool {

std::string print_header(const ParserParts& parts);
std::string print_source(const ParserParts& parts);
std::string print_main(const ParserParts& parts);

} // namespace pdagen::tool
