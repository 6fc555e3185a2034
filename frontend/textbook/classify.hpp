#pragma once

#include "frontend/textbook/cut.hpp"
#include "frontend/textbook/header.hpp"

namespace pdagen::tool::textbook {

/// Puts `""` for each alternative that spells the empty string, in a known way or as `epsilon`.
void mark_empty_strings(std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                        const std::optional<std::string>& epsilon, const Context& context);

/// Of the symbols with no rule, those that are nonterminals all the same, each with a warning. The rest are terminals,
/// and those that look like mistakes get a message too. Each atom is one symbol. Throws Fault.
Words find_missing_rules(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                         const Header& header, const Context& context);

} // namespace pdagen::tool::textbook
