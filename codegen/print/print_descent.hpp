#pragma once

#include "codegen/cpp_text.hpp"
#include "codegen/print/cpp_names.hpp"

namespace pdagen::tool {

/// Defines the class template `Parser<Lexer, Sink>`, with a member function for each rule.
void print_descent(CodeWriter& out, const Grammar& written, const Grammar& form, const Plan& plan,
                   const CppNames& names);

} // namespace pdagen::tool
