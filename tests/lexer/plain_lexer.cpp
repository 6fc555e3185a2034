#include "tests/lexer/plain_lexer.hpp"

#include <utf8proc.h>

#include <functional>
#include <map>
#include <set>
#include <tuple>

namespace pdagen::tool::lexer_tests {
namespace {

using detail::Index;
constexpr std::size_t nowhere = std::string_view::npos;

struct Text {
  std::string_view bytes;
  bool of_bytes;

  /// The end of the character at `at`, if it is one of the set.
  std::size_t take(std::size_t at, const std::vector<CharacterRange>& set) const {
    if (at >= bytes.size()) return nowhere;
    const auto* data = reinterpret_cast<const utf8proc_uint8_t*>(bytes.data()) + at;
    utf8proc_int32_t code = *data;
    const auto length = of_bytes ? 1 : utf8proc_iterate(data, static_cast<utf8proc_ssize_t>(bytes.size() - at), &code);
    const auto holds = [&](CharacterRange range) {
      return range.first <= char32_t(code) && char32_t(code) <= range.last;
    };
    return length > 0 && std::ranges::any_of(set, holds) ? at + static_cast<std::size_t>(length) : nowhere;
  }
};

/// Tries every way through a pattern, in order of preference. A way that has passed a lazy repetition may not go on
/// from a position at which an earlier way has matched.
class Matcher {
public:
  using Groups = std::map<std::uint32_t, std::string_view>;

  Matcher(const Text& text, const Pattern& pattern, std::size_t from, Groups of_opener = {})
      : text_(text), groups_(std::move(of_opener)) {
    match(pattern, {from, false}, "", [&](Place place) {
      if (ends.empty()) preferred_end = std::min(place.at, text.bytes.size());
      ends.try_emplace(place.at, groups_);
    });
  }

  std::map<std::size_t, Groups> ends;
  std::size_t preferred_end = nowhere;

private:
  struct Place {
    std::size_t at;
    bool lazy;
  };
  using Then = std::function<void(Place)>;

  /// `counts` holds how often each enclosing repetition has run, as far as that matters.
  void match(const Pattern& pattern, Place place, const std::string& counts, const Then& then) {
    switch (pattern.kind) {
    case Pattern::Kind::characters: {
      if (place.lazy && ends.contains(place.at)) return;
      if (!tried_.emplace(&pattern, counts, place.at, place.lazy).second) return;
      const std::size_t end = text_.take(place.at, pattern.ranges);
      if (end != nowhere) then({end, place.lazy});
      return;
    }
    case Pattern::Kind::sequence: return match_from(pattern, 0, place, counts, then);
    case Pattern::Kind::choice:
      for (const Pattern& part : pattern.parts) match(part, place, counts, then);
      return;
    case Pattern::Kind::repetition: return repeat(pattern, 0, place, counts, then);
    case Pattern::Kind::end:
      if (place.lazy && ends.contains(place.at)) return;
      if (place.at >= text_.bytes.size()) then({text_.bytes.size() + 1, place.lazy});
      return;
    case Pattern::Kind::next_is:
    case Pattern::Kind::next_is_not:
      if ((text_.take(place.at, pattern.ranges) != nowhere) == (pattern.kind == Pattern::Kind::next_is)) then(place);
      return;
    case Pattern::Kind::group_text:
      if (text_.bytes.substr(std::min(place.at, text_.bytes.size())).starts_with(groups_[pattern.number]))
        then({place.at + groups_[pattern.number].size(), place.lazy});
      return;
    case Pattern::Kind::group:
      return match(pattern.parts[0], place, counts, [&](Place end) {
        const auto before = std::exchange(groups_[pattern.number], text_.bytes.substr(place.at, end.at - place.at));
        then(end);
        groups_[pattern.number] = before;
      });
    }
  }

  void match_from(const Pattern& sequence, std::size_t part, Place place, const std::string& counts, const Then& then) {
    if (part == sequence.parts.size()) return then(place);
    match(sequence.parts[part], place, counts, [&](Place end) { match_from(sequence, part + 1, end, counts, then); });
  }

  void repeat(const Pattern& pattern, std::uint32_t done, Place place, const std::string& counts, const Then& then) {
    if (done == pattern.max) return then(place);
    const std::uint32_t copy = pattern.max ? done : std::min(done, std::max(pattern.min, 1U) - 1);
    const std::string inner = counts + static_cast<char>(copy);
    const bool enough = done >= pattern.min;
    if (enough && !tried_.emplace(&pattern, inner, place.at, place.lazy).second) return;
    place.lazy = place.lazy || (enough && pattern.lazy);
    if (enough && pattern.lazy) then(place);
    match(pattern.parts[0], place, inner, [&](Place end) { repeat(pattern, done + 1, end, counts, then); });
    if (enough && !pattern.lazy) then(place);
  }

  const Text& text_;
  Groups groups_;
  std::set<std::tuple<const Pattern*, std::string, std::size_t, bool>> tried_;
};

struct Match {
  const LexerRule* rule = nullptr;
  std::size_t end;
  Matcher::Groups groups;
};

void offer(const Lexicon& lexicon, const Text& text, const LexerRule& rule, std::size_t at, Match& best) {
  for (const auto& [end, groups] : Matcher(text, rule.pattern, at).ends) {
    if (std::min(end, text.bytes.size()) == at || (rule.whole_word && text.take(end, lexicon.letters) != nowhere))
      continue;
    if (end > best.end || (end == best.end && rule.literal && !best.rule->literal)) best = {&rule, end, groups};
  }
}

bool repeats_group(const Pattern& pattern) {
  return pattern.kind == Pattern::Kind::group_text || std::ranges::any_of(pattern.parts, repeats_group);
}

std::size_t run_on(const Lexicon& lexicon, const Text& text, std::size_t begin, Match opener, const Closer& closer) {
  std::string wanted;
  for (const Closer::Segment& segment : closer.segments)
    wanted += segment.group == 0 ? segment.text : opener.groups[segment.group];
  const bool has_groups =
      closer.pattern ? repeats_group(*closer.pattern)
                     : std::ranges::any_of(closer.segments, [](const auto& segment) { return segment.group != 0; });
  const std::string_view first = text.bytes.substr(begin, opener.end - begin);
  std::size_t at = opener.end;
  for (int depth = 1; depth != 0 && at != nowhere;) {
    Match inner{nullptr, at};
    if (closer.nested) offer(lexicon, text, *opener.rule, at, inner);
    inner.end = std::min(inner.end, text.bytes.size());
    const std::size_t closed = closer.pattern ? Matcher(text, *closer.pattern, at, opener.groups).preferred_end
                               : text.bytes.substr(at).starts_with(wanted) ? at + wanted.size()
                                                                           : nowhere;
    if (closed != nowhere)
      --depth, at = closed;
    else if (inner.rule != nullptr && (!has_groups || text.bytes.substr(at, inner.end - at) == first))
      ++depth, at = inner.end;
    else
      at = text.take(at, {{0, 0x10FFFF}});
  }
  return at;
}

bool change_modes(const LexerRule& rule, std::vector<std::uint32_t>& modes) {
  for (const ModeChange& change : rule.mode_changes) {
    if (change.kind != ModeChange::Kind::push) modes.pop_back();
    if (change.kind != ModeChange::Kind::pop) modes.push_back(change.mode);
    if (modes.empty()) return false;
  }
  return true;
}

/// A token or skipped text, with all that `%more` put before it.
struct Cut {
  const LexerRule* rule = nullptr; ///< The last that matched.
  std::size_t end = nowhere;
  std::vector<std::uint32_t> modes; ///< After it.
};

bool is_soft(const Grammar& grammar, const Cut& cut) {
  return cut.rule != nullptr && cut.rule->terminal && grammar.terminals[*cut.rule->terminal].soft;
}

Cut cut_without(const Lexicon& lexicon, const TerminalSet& undeclared, const Text& text, const Cut& before) {
  Cut cut = before;
  do {
    Match best{nullptr, cut.end};
    for (const LexerRule& rule : lexicon.rules)
      if (rule.mode == cut.modes.back() && !(rule.terminal && undeclared.contains(*rule.terminal)))
        offer(lexicon, text, rule, cut.end, best);
    if (best.rule == nullptr) return {};
    cut.rule = best.rule;
    best.end = std::min(best.end, text.bytes.size()); // `\z` counts as one more byte.
    cut.end = best.rule->closer ? run_on(lexicon, text, cut.end, best, *best.rule->closer) : best.end;
    if (cut.end == nowhere || !change_modes(*best.rule, cut.modes)) return {best.rule};
  } while (cut.rule->more);
  return cut;
}

/// What can come after a cut: the winner, and then all that soft tokens give way to.
std::vector<Cut> cuts_after(const Grammar& grammar, const Text& text, const Cut& before) {
  std::vector<Cut> cuts;
  for (TerminalSet undeclared;;) {
    const Cut cut = cut_without(grammar.lexicon, undeclared, text, before);
    if (cut.end != nowhere) cuts.push_back(cut);
    if (!is_soft(grammar, cut)) return cuts;
    undeclared.insert(cut.rule->terminal.value_or(TerminalId{}));
  }
}

} // namespace

CutTokens cut_plainly(const Grammar& grammar, std::string_view bytes) {
  const Lexicon& lexicon = grammar.lexicon;
  const Text text{bytes, lexicon.bytes};
  CutTokens tokens;
  Cut last{nullptr, !lexicon.bytes && bytes.starts_with("\xEF\xBB\xBF") ? 3U : 0U, {0}};
  for (Index skips = 0;;) {
    const auto begin = static_cast<Index>(last.end);
    const std::vector<Cut> cuts = cuts_after(grammar, text, last);
    if (cuts.empty()) {
      tokens.push_back({grammar.terminals.size() + (begin == bytes.size() ? 0 : 1), begin, begin, skips});
      return tokens;
    }
    std::size_t times = 0;
    while (times + 1 != cuts.size() && is_refused(bytes, begin, times)) ++times;
    last = cuts[times];
    if (last.rule->terminal)
      tokens.push_back({index(*last.rule->terminal), begin, static_cast<Index>(last.end), std::exchange(skips, 0)});
    for (Index bit = 0; bit != lexicon.tested_skips.size(); ++bit)
      skips |= lexicon.tested_skips[bit] == last.rule->skip_name ? 1U << bit : 0;
  }
}

} // namespace pdagen::tool::lexer_tests
