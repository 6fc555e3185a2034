#pragma once

#include "codegen/print/parser_parts.hpp"

namespace pdagen::tool {

/// Hexadecimal digits that change with the header's code and with the link tag, but not with any path.
std::string header_fingerprint(const ParserParts& parts);

std::string print_header(const ParserParts& parts);
OutputFile print_tables_file(const ParserParts& parts);
std::string print_source(const ParserParts& parts, const OutputFile& tables);
std::string print_main(const ParserParts& parts);

std::string print_views_header(const ParserParts& parts);

} // namespace pdagen::tool
