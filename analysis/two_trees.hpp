#pragma once

#include "analysis/sentence.hpp"

#include <array>

namespace pdagen::tool {

/// Where and how two trees of one sentence differ, in the author's grammar.
struct TwoTrees {
  enum class Cause {
    cycle,     ///< A rule derives itself.
    operators, ///< Each alternative can be an operand of the other.
    dangling,  ///< An ending can belong to an inner or an outer phrase.
    division,  ///< One alternative's symbols can divide the text in two ways.
    overlap,   ///< Two alternatives match the same text.
  };
  Cause cause;
  RuleId rule;                       ///< It may stand for an EBNF operator.
  std::array<Index, 2> alternatives; ///< From 0, the lower first.
  /// As s-expressions: whole if they are small, and otherwise the nearest nodes around the difference.
  std::array<std::string, 2> texts;
  bool whole;
  std::string drawing; ///< The same as on a board, each line after a line feed. Empty if it would be too large.
};

/// Takes two different derivations in `resolved`, as `ChartParser` gives them.
TwoTrees contrast_trees(const WrittenGrammar& written, const Grammar& resolved, const Sequence& first,
                        const Sequence& second);

} // namespace pdagen::tool
