#pragma once

#include "codegen/generate.hpp"
#include "codegen/print/cpp_names.hpp"

namespace pdagen::tool {

/// What the printers of a parser's files share.
struct ParserParts {
  const Grammar &written, &form;
  const Plan& plan;
  const CppNames& names;
  Backend backend;
};

std::string print_header(const ParserParts& parts);
std::string print_source(const ParserParts& parts);
std::string print_main(const ParserParts& parts);

} // namespace pdagen::tool
