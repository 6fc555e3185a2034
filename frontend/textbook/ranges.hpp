#pragma once

#include "frontend/textbook/punctuation.hpp"

namespace pdagen::tool::textbook {

/// Gives each letter or digit of `a | b | ... | z`, `0..9` or `[a-z]` an alternative of its own, with a note.
std::vector<WrittenAlternative> with_ranges_spelt_out(std::vector<WrittenAlternative> alternatives,
                                                      const Context& context);

/// Makes alternatives of `0, 1, ..., 9`. A list with no dots may be meant as it stands, so it only gets a warning.
std::vector<WrittenAlternative> with_lists_split(std::vector<WrittenAlternative> alternatives, const Words& rule_names,
                                                 const Context& context);

} // namespace pdagen::tool::textbook
