#include "frontend/standards/exclusion.hpp"

#include "automata/determinize.hpp"
#include "automata/minimize.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"
#include "grammar/numbering.hpp"

#include <fmt/core.h>

namespace pdagen::tool::standards {
namespace {

constexpr std::size_t most_operand_parts = 200'000, most_result_parts = 20'000, most_exclusion_states = 2'000;

std::size_t parts_of(const Pattern& pattern) {
  std::size_t count = 1;
  for (const Pattern& part : pattern.parts) count += parts_of(part);
  return count;
}

Pattern joined(Pattern::Kind kind, std::initializer_list<Pattern> parts) {
  Pattern whole{.kind = kind};
  for (const Pattern& part : parts) {
    const std::span<const Pattern> more = part.kind == kind ? part.parts : std::span(&part, 1);
    whole.parts.insert(whole.parts.end(), more.begin(), more.end());
  }
  return whole.parts.size() == 1 ? whole.parts.front() : whole;
}

/// Both operands become one automaton. Its states are then taken out one by one, until a single edge is left.
class Excluder {
public:
  Excluder(const BodyOf& body_of, const Meaning& meaning, Span span)
      : body_of_(body_of), meaning_(meaning), span_(std::move(span)) {}

  Item run(const Item& exclusion) {
    const Pattern result = pattern_of(exclusion, 0);
    if (result.kind == Pattern::Kind::choice && result.parts.empty()) refuse("it leaves nothing");
    return item_of(result, 0);
  }

private:
  /// Among words, each stands for a character from here on.
  static constexpr char32_t first_word = 0x10000;
  using Edges = std::map<Index, Pattern>;

  [[noreturn]] void refuse(const std::string& why) const {
    throw Fault(span_, "this exclusion cannot be honoured: " + why);
  }

  Pattern sequence_of(const syntax::Alternative& alternative, std::size_t depth) {
    Pattern sequence;
    for (const Item& item : alternative.items) sequence.parts.push_back(pattern_of(item, depth + 1));
    return sequence;
  }

  Pattern choice_of(const Alternatives& alternatives, std::size_t depth) {
    Pattern choice{.kind = Pattern::Kind::choice};
    for (const syntax::Alternative& alternative : alternatives) choice.parts.push_back(sequence_of(alternative, depth));
    return choice;
  }

  Pattern pattern_of(const Item& item, std::size_t depth) {
    check_nesting(depth, span_);
    if (++parts_ > most_operand_parts) refuse("its operands are too large");
    const auto repetition = [&](Bounds bounds) {
      return Pattern{.kind = Pattern::Kind::repetition,
                     .parts = {choice_of(item.alternatives, depth)},
                     .min = bounds.min,
                     .max = bounds.max};
    };
    switch (item.kind) {
    case Item::Kind::name: return pattern_of_rule(item.text, depth);
    case Item::Kind::literal: return pattern_of_literal(item);
    case Item::Kind::group: return choice_of(item.alternatives, depth);
    case Item::Kind::optional: return repetition({0, 1});
    case Item::Kind::star: return repetition({});
    case Item::Kind::plus: return repetition({1});
    case Item::Kind::counted: return repetition(item.bounds);
    case Item::Kind::prose: refuse(item.text);
    case Item::Kind::exclusion: break;
    }
    return difference(sequence_of(item.alternatives[0], depth), sequence_of(item.alternatives[1], depth));
  }

  Pattern pattern_of_literal(const Item& item) {
    if (!item.characters.empty()) return one_of(item.characters);
    if (meaning_.characters || item.text.empty()) return literal_pattern(item.text, item.ignore_case, meaning_.bytes);
    const char32_t code = first_word + words_.number_of(item.text);
    return one_of({{code, code}});
  }

  Pattern pattern_of_rule(const std::string& name, std::size_t depth) {
    if (std::ranges::count(open_rules_, name) != 0) refuse(fmt::format("the rule {} uses itself", name));
    open_rules_.push_back(name);
    Pattern pattern = choice_of(body_of_(name), depth);
    open_rules_.pop_back();
    return pattern;
  }

  Pattern difference(Pattern kept, Pattern excluded) const {
    TokenList tokens{IdVector<TerminalId, Terminal>(2)};
    tokens.lexicon.rules = {{.terminal = TerminalId{0}, .pattern = std::move(excluded), .span = span_},
                            {.terminal = TerminalId{1}, .pattern = std::move(kept), .span = span_}};
    CharacterDfa both = determinize(tokens, {{0, 1}});
    for (Index& outcome : both.dfa.outcomes) outcome = outcome != 0 && both.chains[outcome].front().rule == 1 ? 1 : 0;
    const Dfa dfa = minimize(both.dfa);
    if (dfa.size() > most_exclusion_states) refuse("it needs too many states");

    // The dead state is the way in, and one past the last the way out.
    std::vector<Edges> edges(dfa.size());
    if (dfa.starts[0] != 0) edges[0][dfa.starts[0]] = {};
    const auto& stretches = both.alphabet.stretches();
    for (Index state = 1; state != dfa.size(); ++state) {
      std::map<Index, CharacterSet> sets;
      for (std::size_t i = 0; i != stretches.size(); ++i)
        if (const Index target = dfa.row(state)[stretches[i].symbol]; target != 0)
          sets[target].push_back(
              {stretches[i].first, i + 1 != stretches.size() ? stretches[i + 1].first - 1 : last_code_point});
      for (auto& [target, set] : sets) edges[state][target] = one_of(normalized(std::move(set)));
      if (dfa.outcomes[state] != 0) edges[state][dfa.size()] = {};
    }
    for (Index left = dfa.size() - 1; left != 0; --left) take_out(cheapest_state(edges), edges);
    return edges[0].empty() ? Pattern{.kind = Pattern::Kind::choice} : edges[0].begin()->second;
  }

  /// The one whose removal copies the fewest edges, and of those the last. One that is gone has no edges.
  static Index cheapest_state(const std::vector<Edges>& edges) {
    std::vector<std::size_t> incoming(edges.size() + 1);
    for (Index state = 0; state != edges.size(); ++state)
      for (const auto& edge : edges[state]) incoming[edge.first] += edge.first != state ? 1 : 0;
    const auto cost = [&](Index state) { return incoming[state] * (edges[state].size() - edges[state].count(state)); };
    Index best = 0;
    for (Index state = 1; state != edges.size(); ++state)
      if (!edges[state].empty() && (best == 0 || cost(state) <= cost(best))) best = state;
    return best;
  }

  void take_out(Index state, std::vector<Edges>& edges) const {
    Edges onward = std::exchange(edges[state], {});
    Pattern loop;
    if (auto own = onward.extract(state)) loop = {.kind = Pattern::Kind::repetition, .parts = {own.mapped()}};
    for (Edges& from : edges) {
      const auto inward = from.extract(state);
      if (!inward) continue;
      for (const auto& [target, rest] : onward) {
        Pattern way = joined(Pattern::Kind::sequence, {inward.mapped(), loop, rest});
        if (from.contains(target)) way = joined(Pattern::Kind::choice, {way, from[target]});
        if (parts_of(way) > most_result_parts) refuse("what it leaves is too large to write out");
        from[target] = std::move(way);
      }
    }
  }

  Item item_of(const Pattern& pattern, std::size_t depth) const {
    check_nesting(depth, span_);
    if (pattern.kind == Pattern::Kind::repetition) return repeated(item_of(pattern.parts[0], depth + 1), {}, span_);
    if (pattern.kind == Pattern::Kind::characters && meaning_.characters)
      return class_item(pattern.ranges, meaning_.bytes, span_);
    Item group{.kind = Item::Kind::group, .span = span_};
    for (const auto [first, last] : pattern.ranges)
      for (char32_t code = first; code <= last; ++code)
        group.alternatives.push_back(
            alternative_of({{.kind = Item::Kind::literal, .text = words_[code - first_word], .span = span_}}, span_));
    if (pattern.kind == Pattern::Kind::characters) return group;
    for (const Pattern& choice : pattern.kind == Pattern::Kind::choice ? pattern.parts : std::span(&pattern, 1)) {
      std::vector<Item>& items = group.alternatives.emplace_back(alternative_of({}, span_)).items;
      for (const Pattern& part : choice.kind == Pattern::Kind::sequence ? choice.parts : std::span(&choice, 1))
        items.push_back(item_of(part, depth + 1));
    }
    return group;
  }

  const BodyOf& body_of_;
  const Meaning& meaning_;
  Span span_;
  Numbering<std::string> words_;
  std::vector<std::string> open_rules_;
  std::size_t parts_ = 0;
};

} // namespace

Item without_exclusion(const Item& exclusion, const BodyOf& body_of, const Meaning& meaning) {
  return Excluder(body_of, meaning, exclusion.span).run(exclusion);
}

} // namespace pdagen::tool::standards
