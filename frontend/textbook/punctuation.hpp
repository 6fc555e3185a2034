#pragma once

#include "frontend/textbook/outline.hpp"

namespace pdagen::tool::textbook {

struct WrittenAlternative {
  std::size_t rule; ///< An index into the outline's rules.
  Atoms atoms;
  std::uint32_t after; ///< The end of the arrow or bar before it.
};

/// Empties the rules' bodies into alternatives. Terminators and the numbers of rules are dropped, and ranges such as
/// `0 | 1 | ... | 9` are spelt out.
std::vector<WrittenAlternative> take_alternatives(Outline& outline, const Context& context);

} // namespace pdagen::tool::textbook
