#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// Like `names_of`, for a grammar as it was read, with EBNF operators in place of the rules that stand for them.
std::string ebnf_of(const Grammar& written, std::span<const Symbol> symbols);

/// The group that a counted rule repeats, in a grammar as it was read. The rules between the two are the count's tails.
RuleId counted_group(const Grammar& written, RuleId count);

/// `?`, `*`, `+` or a count such as `{2,5}`; nothing for other rules.
std::string operator_of(const Rule& rule);

} // namespace pdagen::tool
