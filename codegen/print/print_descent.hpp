#pragma once

#include "codegen/layout/cpp_names.hpp"
#include "codegen/print/cpp_text.hpp"

namespace pdagen::tool {

/// Defines the class template `Parser<Lexer, Sink>`, with a member function for each rule.
void print_descent(CodeWriter& out, const Grammar& written, const Grammar& form, const Plan& plan,
                   const CppNames& names);

} // namespace pdagen::tool
