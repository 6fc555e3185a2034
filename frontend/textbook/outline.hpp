#pragma once

#include "frontend/textbook/scanner.hpp"

namespace pdagen::tool::textbook {

struct WrittenRule {
  Atom name;
  Atoms body;            ///< From its arrow on.
  std::string separator; ///< The `,` or `;` between it and the next rule on its line.
};

/// A line or a part of one that is no rule.
struct Aside {
  Atoms atoms;
  bool suspicious = false; ///< It may well have been meant as a part of the grammar.
};

struct Outline {
  std::vector<WrittenRule> rules;
  std::vector<Aside> asides;
  std::vector<Atoms> directives;
  Words rule_names;
  bool braced = false; ///< The rules are listed as a set, as in `P = {...}`.
};

/// Sorts lines into rules, directives and asides. Throws Fault.
Outline outline_of(std::vector<Line> lines, const Context& context);

} // namespace pdagen::tool::textbook
