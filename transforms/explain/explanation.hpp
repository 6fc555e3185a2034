#pragma once

#include "grammar/grammar.hpp"

namespace pdagen::tool {

/// What steps did, as they reported it. A view decides how it is typeset.
struct Explanation {
  /// Words, or a formula whose symbols are those of `Explanation::symbols`.
  struct Fragment {
    enum class Kind {
      words,
      sequence, ///< `parts[0]`.
      set,      ///< The symbols in `parts[0]`.
      rule,     ///< `rule`, with `parts` as its alternatives.
    };
    Kind kind = Kind::words;
    std::string words;
    RuleId rule{};
    std::vector<Sequence> parts;
  };

  struct Line {
    bool detail = false; ///< It belongs to the last line above it that is no detail.
    std::vector<Fragment> fragments;
  };

  /// One pass over the grammar. With no title, it is a remark between passes and has only lines.
  struct Stage {
    std::string title;
    std::vector<Line> lines;
    std::vector<Fragment> removed, added;
    std::vector<Fragment> result; ///< The grammar afterwards, if it changed.
  };

  struct AppliedStep {
    std::string name; ///< As the user typed it.
    std::size_t size_before = 0, size_after = 0;
    std::vector<Stage> stages;
  };

  /// The terminals, and a rule with no alternatives for each name that was mentioned. Passes renumber and drop rules,
  /// so their own ids would not last.
  Grammar symbols;
  std::vector<AppliedStep> steps;
};

} // namespace pdagen::tool
