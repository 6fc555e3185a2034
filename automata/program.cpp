#include "automata/program.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

using detail::Index;
using detail::PatternStep;
using detail::TablePart;

TablePart PatternProgram::add(const LexerRule& rule, const Pattern& pattern) {
  rule_ = &rule;
  first_step_ = static_cast<Index>(steps_.size());
  const Index entry = compile(pattern, append({PatternStep::done}));
  append({PatternStep::fork, entry, entry});
  return {first_step_, static_cast<Index>(steps_.size())};
}

TablePart PatternProgram::add(const std::vector<CharacterRange>& ranges) {
  const auto [place, added] = sets_.try_emplace(ranges);
  if (added && !ranges.empty()) {
    const auto first = static_cast<Index>(characters_.size());
    for (const CharacterRange& range : ranges) characters_.push_back({range.first, range.last});
    place->second = {first, static_cast<Index>(characters_.size())};
  }
  return place->second;
}

// The readers bound how deep a pattern nests, and with it this recursion.
Index PatternProgram::compile(const Pattern& pattern, Index next) {
  spend();
  switch (pattern.kind) {
  case Pattern::Kind::characters: return append({PatternStep::character, next, 0, add(pattern.ranges)});
  case Pattern::Kind::sequence:
    for (auto part = pattern.parts.rbegin(); part != pattern.parts.rend(); ++part) next = compile(*part, next);
    return next;
  case Pattern::Kind::choice: {
    if (pattern.parts.empty()) return append({PatternStep::character, next});
    Index rest = compile(pattern.parts.back(), next);
    for (auto part = pattern.parts.rbegin() + 1; part != pattern.parts.rend(); ++part)
      rest = append({PatternStep::fork, compile(*part, next), rest});
    return rest;
  }
  case Pattern::Kind::repetition: return compile_repetition(pattern, next);
  case Pattern::Kind::end: return append({PatternStep::end, next});
  case Pattern::Kind::next_is: return append({PatternStep::next_is, next, 0, add(pattern.ranges)});
  case Pattern::Kind::next_is_not: return append({PatternStep::next_is_not, next, 0, add(pattern.ranges)});
  case Pattern::Kind::group_text: return append({PatternStep::group_text, next, pattern.number});
  case Pattern::Kind::group: break;
  }
  if (!rule_->closer) return compile(pattern.parts.at(0), next);
  const Index end = append({PatternStep::mark, next, 2 * pattern.number + 1});
  return append({PatternStep::mark, compile(pattern.parts.at(0), end), 2 * pattern.number});
}

Index PatternProgram::compile_repetition(const Pattern& pattern, Index next) {
  const Pattern& body = pattern.parts.at(0);
  const auto again_or_not = [&pattern, next](Index again) {
    return pattern.lazy ? PatternStep{PatternStep::lazy_fork, next, again}
                        : PatternStep{PatternStep::fork, again, next};
  };
  Index copies = pattern.min;
  Index entry = next;
  if (pattern.max) {
    for (Index count = pattern.min; count < *pattern.max; ++count) entry = append(again_or_not(compile(body, entry)));
  } else {
    const Index loop = append({PatternStep::fork});
    const Index again = compile(body, loop);
    steps_[first_step_ + loop] = again_or_not(again);
    entry = copies == 0 ? loop : again;
    copies -= copies == 0 ? 0 : 1;
  }
  for (; copies != 0; --copies) entry = compile(body, entry);
  return entry;
}

Index PatternProgram::append(const PatternStep& step) {
  steps_.push_back(step);
  return static_cast<Index>(steps_.size()) - 1 - first_step_;
}

void PatternProgram::spend() {
  if (++spent_ <= limits::lexer_pattern_parts) return;
  throw LimitReached(rule_->span,
                     fmt::format("with their repetitions written out, the token patterns have more than {} "
                                 "parts; use smaller repetition counts",
                                 limits::lexer_pattern_parts));
}

} // namespace pdagen::tool
