#include "transforms/passes/phrase_ends.hpp"

#include "grammar/dotted_items.hpp"

#include <map>

namespace pdagen::tool {
namespace {

/// For each dotted item, whether its next symbol lies within brackets or closes them. No phrase around can end there.
/// A kind of bracket counts only if it is paired in every alternative.
std::vector<bool> enclosed_items(const Grammar& grammar, const DottedItems& items) {
  std::vector<bool> enclosed(items.size());
  for (const std::string_view pair : {"()", "[]", "{}"}) {
    const auto is = [&](const DottedItem& item, char bracket) {
      return item.next && item.next->is_terminal() && item.next != grammar.end_of_input() &&
             grammar.terminals[item.next->terminal()].literal == std::string{bracket};
    };
    std::vector<bool> with_pair = enclosed;
    int depth = 0;
    std::uint32_t number = 0;
    for (; number < items.size(); ++number) {
      if (depth > 0) with_pair[number] = true;
      depth += static_cast<int>(is(items[number], pair[0])) - static_cast<int>(is(items[number], pair[1]));
      if (depth < 0 || (depth > 0 && !items[number].next)) break;
    }
    if (number == items.size()) enclosed = std::move(with_pair);
  }
  return enclosed;
}

class OpenEndFinder {
public:
  OpenEndFinder(const Grammar& grammar, const FirstSets& first)
      : grammar_(grammar), first_(first), items_(grammar), enclosed_(enclosed_items(grammar, items_)),
        recursion_(find_components(left_corner_graph(grammar, first.nullable()))), ends_(grammar.rules.size()),
        later_(grammar.rules.size()) {}

  IdVector<RuleId, OpenEnd> run() && {
    for (const auto& members : find_components(use_graph(grammar_)).members) {
      const auto grow = [&](auto step) {
        for (bool grew = true; std::exchange(grew, false);)
          for (auto member = members.rbegin(); member != members.rend(); ++member) grew = step(RuleId{*member}) || grew;
      };
      grow([&](RuleId rule) { return later_[rule].insert(later_terminals(items_.entries(rule))); });
      grow([&](RuleId rule) { return ends_[rule].insert(end_of(rule)); });
    }
    return std::move(ends_);
  }

private:
  /// Dotted items, in the order of their alternatives.
  using Rests = std::vector<std::uint32_t>;

  Beginning beginning_of(std::uint32_t item) const {
    return first_.of(items_[item].symbols.subspan(items_[item].from));
  }

  /// All that can come outside brackets and after the first terminal. Where two readings part, no less can be said.
  TerminalSet later_terminals(const Rests& rests) const {
    TerminalSet found;
    for (const std::uint32_t rest : rests)
      for (std::uint32_t item = rest; items_[item].next; ++item) {
        if (enclosed_[item]) continue;
        if (item != rest) found.insert(first_.of(items_[item].rest().first(1)).first);
        if (items_[item].next->is_rule()) found.insert(later_[items_[item].next->rule()]);
      }
    return found;
  }

  OpenEnd anywhere_in(const Rests& rests) const {
    const TerminalSet later = later_terminals(rests);
    return {later, later};
  }

  /// Direct left recursion is a beginning and then a greedy loop.
  OpenEnd end_of(RuleId rule) const {
    Rests beginnings, rounds;
    TerminalSet going_on;
    bool is_plain = true;
    for (const std::uint32_t entry : items_.entries(rule)) {
      const bool loops = items_[entry].next == rule;
      (loops ? rounds : beginnings).push_back(loops ? entry + 1 : entry);
      if (loops) going_on.insert(beginning_of(entry + 1).first);
      for (const Symbol symbol :
           loops ? std::span<const Symbol>() : leading_symbols(first_.nullable(), items_[entry].symbols))
        is_plain = is_plain && !(symbol.is_rule() && recursion_.together(rule, symbol.rule()));
    }
    OpenEnd end = end_of(beginnings, grammar_.rules[rule].ordered);
    end.insert(end_of(rounds, grammar_.rules[rule].ordered));
    if (!is_plain || end.terminals.overlaps(going_on)) end.insert(anywhere_in(items_.entries(rule)));
    end.terminals.insert(going_on);
    return end;
  }

  /// Of rests that have read the same symbols so far.
  OpenEnd end_of(const Rests& all, bool ordered) const {
    OpenEnd end;
    for (std::vector<Rests> pending{all}; !pending.empty();) {
      const Rests rests = std::move(pending.back());
      pending.pop_back();
      add_early_ends(rests, ordered, end);
      std::map<Symbol, Rests> by_head;
      for (const std::uint32_t rest : rests)
        if (items_[rest].next) by_head[*items_[rest].next].push_back(rest);
      const TerminalSet contested = contested_terminals(by_head);
      for (auto& [head, alike] : by_head) {
        const bool is_contested = !contested.empty() && beginning_of_any(alike).overlaps(contested);
        const Rests before = alike;
        for (std::uint32_t& rest : alike) ++rest;
        const bool can_part = head.is_rule() && ends_[head.rule()].terminals.overlaps(beginning_of_any(alike));
        if (is_contested || can_part) end.insert(anywhere_in(before));
        if (head.is_rule()) add_end_of_last(head.rule(), alike, end);
        pending.push_back(std::move(alike));
      }
    }
    return end;
  }

  TerminalSet beginning_of_any(const Rests& rests) const {
    TerminalSet first;
    for (const std::uint32_t rest : rests) first.insert(beginning_of(rest).first);
    return first;
  }

  /// Those with which rests of different first symbols can begin.
  TerminalSet contested_terminals(const std::map<Symbol, Rests>& by_head) const {
    TerminalSet seen, contested;
    if (by_head.size() < 2) return contested;
    for (const auto& [head, alike] : by_head) {
      TerminalSet first = beginning_of_any(alike), again = first;
      again.intersect(seen);
      contested.insert(again);
      seen.insert(first);
    }
    return contested;
  }

  /// Where one rest can be empty, all that begins a rest makes the phrase longer.
  void add_early_ends(const Rests& rests, bool ordered, OpenEnd& end) const {
    const auto empty = std::ranges::find_if(
        rests, [&](std::uint32_t rest) { return can_vanish(first_.nullable(), items_[rest].rest()); });
    if (empty == rests.end()) return;
    end.terminals.insert(beginning_of_any(rests));
    if (ordered) end.ending_first.insert(beginning_of_any({empty + 1, rests.end()}));
  }

  void add_end_of_last(RuleId last, const Rests& rests, OpenEnd& end) const {
    for (const std::uint32_t rest : rests) {
      const Beginning after = beginning_of(rest);
      if (!after.vanishes) continue;
      OpenEnd inner = ends_[last];
      inner.terminals.erase(after.blocked);
      inner.ending_first.erase(after.blocked);
      end.insert(inner);
    }
  }

  const Grammar& grammar_;
  const FirstSets& first_;
  DottedItems items_;
  std::vector<bool> enclosed_;
  Components recursion_;
  IdVector<RuleId, OpenEnd> ends_;
  IdVector<RuleId, TerminalSet> later_;
};

} // namespace

bool OpenEnd::insert(const OpenEnd& other) {
  const bool grew = terminals.insert(other.terminals);
  return ending_first.insert(other.ending_first) || grew;
}

IdVector<RuleId, OpenEnd> open_ends(const Grammar& grammar, const FirstSets& first) {
  return OpenEndFinder(grammar, first).run();
}

} // namespace pdagen::tool
