#pragma once

#include "grammar/grammar.hpp"
#include "tests/lexer/tokens.hpp"

namespace pdagen::tool::lexer_tests {

/// Cuts text by backtracking through each rule's pattern in turn. It shares no code with the product.
CutTokens cut_plainly(const Grammar& grammar, std::string_view text);

} // namespace pdagen::tool::lexer_tests
