#pragma once

#include "codegen/layout/cpp_names.hpp"
#include "codegen/print/cpp_text.hpp"

#include <set>

namespace pdagen::tool {

/// Between these two, no macro has one of the author's names.
void set_macros_aside(CodeWriter& out, const std::set<std::string>& words);
void restore_macros(CodeWriter& out, const std::set<std::string>& words);

/// Declares `Rule`, `Token` and `Label`, which is enough to use them as types.
void declare_enums(CodeWriter& out);

/// Defines them, whatever macros have the names of their enumerators. Those macros hold again afterwards.
void define_enums(CodeWriter& out, const CppNames& names);

} // namespace pdagen::tool
