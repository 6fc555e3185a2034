#pragma once

#include "frontend/print.hpp"
#include "transforms/explain/explanation.hpp"

/// The views of `pdagen transform --explain`. Each ends with the grammar that the steps left.
namespace pdagen::tool {

/// With no working. Its letters can be joined only if `print_letters` takes it.
std::string grammar_as_text(const Grammar& grammar, Spacing spacing);

/// The working is in comments, so the whole still reads as that grammar.
std::string explain_as_text(const Explanation& explanation, const Grammar& result, Spacing spacing);

/// A whole document.
std::string explain_as_latex(const Explanation& explanation, const Grammar& result, Spacing spacing);

/// One line: the grammar's own object, with the key `steps` added.
std::string explain_as_json(const Explanation& explanation, const Grammar& result);

} // namespace pdagen::tool
