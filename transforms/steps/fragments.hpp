#pragma once

#include "grammar/grammar.hpp"

#include <functional>

/// A fragment, such as `E -> E + T | T`, uses nonterminals to which its author gave no rule.
namespace pdagen::tool {

bool is_fragment(const Grammar& grammar);

/// Runs passes while those nonterminals are terminals of the same names, which no pass drops or looks into.
void keeping_undefined(Grammar& grammar, const std::function<void()>& passes);

} // namespace pdagen::tool
