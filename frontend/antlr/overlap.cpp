#include "frontend/antlr/overlap.hpp"

#include <algorithm>
#include <set>

namespace pdagen::tool::antlr {
namespace {

/// How many characters of the word have been read. One more than its length stands for any number past its end.
using Places = std::set<std::size_t>;

bool meet(const std::vector<CharacterRange>& sorted, const std::vector<CharacterRange>& few) {
  return std::ranges::any_of(few, [&](CharacterRange range) {
    const auto found = std::ranges::lower_bound(sorted, range.first, {}, &CharacterRange::last);
    return found != sorted.end() && found->first <= range.last;
  });
}

Places after(const Pattern& pattern, const std::vector<Pattern>& word, Places from) {
  Places to;
  switch (pattern.kind) {
  case Pattern::Kind::characters:
    for (const std::size_t place : from)
      if (place >= word.size() || meet(pattern.ranges, word[place].ranges)) to.insert(std::min(place, word.size()) + 1);
    return to;
  case Pattern::Kind::choice:
    for (const Pattern& part : pattern.parts) to.merge(after(part, word, from));
    return to;
  case Pattern::Kind::repetition:
    if (pattern.min == 0) to = from;
    while (!from.empty()) {
      from = after(pattern.parts.front(), word, std::move(from));
      std::erase_if(from, [&](std::size_t place) { return !to.insert(place).second || pattern.max == 1U; });
    }
    return to;
  default:
    for (auto part = pattern.parts.begin(); part != pattern.parts.end() && !from.empty(); ++part)
      from = after(*part, word, std::move(from));
    return from;
  }
}

} // namespace

Overlap overlap(const Pattern& pattern, const Pattern& word) {
  const Places ends = after(pattern, word.parts, {0});
  const auto shortest = ends.upper_bound(0);
  return {ends.contains(word.parts.size()), shortest != ends.end() && *shortest < word.parts.size(),
          ends.contains(word.parts.size() + 1)};
}

} // namespace pdagen::tool::antlr
