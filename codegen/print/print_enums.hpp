#pragma once

#include "codegen/layout/cpp_names.hpp"
#include "codegen/print/cpp_text.hpp"

namespace pdagen::tool {

/// Declares `Rule`, `Token` and `Label`, which is enough to use them as types.
void declare_enums(CodeWriter& out);

/// Defines them, whatever macros have the names of their enumerators. Those macros hold again afterwards.
void define_enums(CodeWriter& out, const CppNames& names);

} // namespace pdagen::tool
