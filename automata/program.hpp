#pragma once

#include "grammar/lexicon.hpp"
#include "pdagen/detail/lex/scanner_tables.hpp"

#include <map>
#include <vector>

namespace pdagen::tool {

/// Patterns as nondeterministic programs, one after another.
class PatternProgram {
public:
  /// Appends a pattern of the rule, and gives its steps: the first is `done`, and the last is where it starts.
  /// Throws LimitReached.
  detail::TablePart add(const LexerRule& rule, const Pattern& pattern);
  /// Stores a set of characters. Equal sets get the same part.
  detail::TablePart add(const std::vector<CharacterRange>& ranges);

  const std::vector<detail::PatternStep>& steps() const { return steps_; }
  const std::vector<detail::CharacterSpan>& characters() const { return characters_; }

private:
  // Each of these compiles backwards: it is told the step that comes next, and returns its own first step.
  detail::Index compile(const Pattern& pattern, detail::Index next);
  detail::Index compile_repetition(const Pattern& pattern, detail::Index next);
  detail::Index append(const detail::PatternStep& step);
  void spend();

  std::vector<detail::PatternStep> steps_;
  std::vector<detail::CharacterSpan> characters_;
  std::map<std::vector<CharacterRange>, detail::TablePart> sets_;
  const LexerRule* rule_ = nullptr;
  detail::Index first_step_ = 0;
  std::size_t spent_ = 0;
};

} // namespace pdagen::tool
