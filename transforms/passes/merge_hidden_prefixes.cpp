#include "transforms/passes/merge_hidden_prefixes.hpp"

#include "transforms/passes/factor_prefixes.hpp"

#include <map>
#include <set>

namespace pdagen::tool {
namespace {

constexpr int most_nested_merges = 3;
constexpr std::size_t most_group_alternatives = 400;
constexpr std::size_t least_growth_budget = 6000;
constexpr std::size_t work_budget = 300'000;

/// The places of alternatives that compete, directly or through others, in groups of two or more.
std::vector<std::vector<std::size_t>> rivalries(RuleId rule, const std::vector<Alternative>& alternatives,
                                                const Preferences& preferences) {
  struct Rivalry {
    std::vector<std::size_t> places;
    Beginning beginning;
  };
  std::vector<Rivalry> found;
  Beginning all{.vanishes = false};
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    Rivalry joined{{i}, preferences.beginning_of(rule, alternatives[i].symbols)};
    const bool has_rival = compete(all, joined.beginning);
    all.first.insert(joined.beginning.first);
    all.vanishes = all.vanishes || joined.beginning.vanishes;
    if (has_rival)
      std::erase_if(found, [&](const Rivalry& other) {
        if (!compete(other.beginning, joined.beginning)) return false;
        joined.places.insert(joined.places.end(), other.places.begin(), other.places.end());
        joined.beginning.first.insert(other.beginning.first);
        joined.beginning.vanishes = joined.beginning.vanishes || other.beginning.vanishes;
        return true;
      });
    found.push_back(std::move(joined));
  }
  std::vector<std::vector<std::size_t>> groups;
  for (Rivalry& rivalry : found) {
    std::ranges::sort(rivalry.places);
    if (rivalry.places.size() > 1) groups.push_back(std::move(rivalry.places));
  }
  return groups;
}

bool begins_with_any(const Alternative& alternative, const std::set<RuleId>& rules) {
  return !alternative.symbols.empty() && alternative.symbols[0].is_rule() &&
         rules.contains(alternative.symbols[0].rule());
}

class PrefixMerger {
public:
  PrefixMerger(Grammar& grammar, NewRules& new_rules, PassContext& pass, LeftCorner& left_corner,
               Preferences& preferences)
      : grammar_(grammar), new_rules_(new_rules), pass_(pass), left_corner_(left_corner), preferences_(preferences),
        first_(preferences.first()), growth_left_(std::max(least_growth_budget, size_of(grammar) / 10)) {}

  void run() {
    for (const RuleId rule : grammar_.rules.ids()) settle(rule, 0);
  }

private:
  /// Merges each rivalry in a rule that it can, and tells whether none is left.
  bool settle(RuleId rule, int depth) {
    const std::vector<Alternative> before = grammar_.rules[rule].alternatives;
    std::map<std::size_t, std::vector<Alternative>> replacements;
    bool settled = true;
    for (const std::vector<std::size_t>& places : rivalries(rule, before, preferences_)) {
      std::vector<Alternative> rivals;
      for (const std::size_t place : places) rivals.push_back(before[place]);
      std::optional<std::vector<Alternative>> merged = merge(rule, std::move(rivals), depth);
      if (!merged && depth > 0) return false;
      settled = settled && merged;
      if (!merged) continue;
      for (const std::size_t place : places) replacements[place] = {};
      replacements[places[0]] = std::move(*merged);
    }
    std::vector<Alternative> after;
    for (std::size_t i = 0; i < before.size(); ++i) {
      const auto& each = replacements.try_emplace(i, 1, before[i]).first->second;
      after.insert(after.end(), each.begin(), each.end());
    }
    grammar_.rules[rule].alternatives = std::move(after);
    return settled;
  }

  std::optional<std::vector<Alternative>> merge(RuleId rule, std::vector<Alternative> rivals, int depth) {
    if (depth == most_nested_merges || work_ > work_budget) return std::nullopt;
    const std::set<std::uint32_t> heights = heights_to_open(rule, rivals);
    if (heights.empty()) return std::nullopt;

    const std::uint32_t rules_before = grammar_.rules.size();
    const PassContext::Mark mark = pass_.mark();
    const RuleId merged = new_rules_.add(rule, "rest");
    grammar_.rules[merged].alternatives = std::move(rivals);
    pass_.log.say("Some alternatives of {} can begin alike. Gather them: {}", rule, WholeRule{merged});
    left_corner_.rewrite(merged, [&](RuleId each) { return heights.contains(left_corner_.height(each)); });
    factor_prefixes(grammar_, new_rules_, pass_, &preferences_, rules_before);
    work_ += size_from(rules_before);

    bool settled = true;
    for (const RuleId added : grammar_.rules.ids(rules_before)) settled = settled && settle(added, depth + 1);
    if (settled && size_from(rules_before) <= growth_left_) {
      if (depth == 0) growth_left_ -= size_from(rules_before);
      return grammar_.rules[merged].alternatives;
    }
    pass_.rewind(mark);
    new_rules_.truncate(rules_before);
    first_.update();
    return std::nullopt;
  }

  /// The rules to look into, highest first, until the different symbols that the rivals begin with do not compete.
  /// They are given by height, which takes left-recursive rules in with their partners. None if it would take too many,
  /// or change which tree is preferred.
  std::set<std::uint32_t> heights_to_open(RuleId rule, const std::vector<Alternative>& rivals) {
    std::set<std::uint32_t> heights;
    std::set<Symbol> heads;
    std::set<RuleId> opened;
    std::size_t count = 0;
    const auto add_heads = [&](const std::vector<Alternative>& alternatives) {
      count += alternatives.size();
      for (const Alternative& each : alternatives)
        if (!each.symbols.empty() && !begins_with_any(each, opened)) heads.insert(each.symbols[0]);
    };
    for (add_heads(rivals); count <= most_group_alternatives;) {
      work_ += 1 + heads.size() / 8;
      const std::optional<RuleId> next = next_to_open(heads, heights);
      if (!next) return keeps_order(rule, rivals, opened) ? heights : std::set<std::uint32_t>();
      heights.insert(left_corner_.height(*next));
      heads.erase(*next);
      opened.insert(*next);
      add_heads(left_corner_.alternatives_of(*next));
    }
    return {};
  }

  /// An opened rule is read once for all alternatives that begin with it, like a prefix that is factored out.
  bool keeps_order(RuleId rule, const std::vector<Alternative>& rivals, const std::set<RuleId>& opened) const {
    if (!grammar_.rules[rule].ordered)
      return std::ranges::none_of(opened, [&](RuleId each) {
        return grammar_.rules[each].ordered && left_corner_.alternatives_of(each).size() > 1 &&
               !left_corner_.is_recursive(each);
      });
    std::map<RuleId, TerminalSet> after;
    std::set<RuleId> shared;
    const auto add_uses = [&](RuleId owner, const std::vector<Alternative>& alternatives) {
      for (const Alternative& each : alternatives) {
        if (!begins_with_any(each, opened)) continue;
        const RuleId head = each.symbols[0].rule();
        if (after.contains(head) || head == owner) shared.insert(head);
        if (head != owner) after[head].insert(preferences_.next_terminals(owner, std::span(each.symbols).subspan(1)));
      }
    };
    add_uses(rule, rivals);
    for (const RuleId each : opened) add_uses(each, left_corner_.alternatives_of(each));
    return std::ranges::all_of(shared,
                               [&](RuleId head) { return preferences_.may_share(rule, head, after[head], {}); });
  }

  std::optional<RuleId> next_to_open(const std::set<Symbol>& heads, const std::set<std::uint32_t>& heights) const {
    TerminalSet seen, shared;
    for (const Symbol& head : heads) {
      if (head.is_rule() && heights.contains(left_corner_.height(head.rule()))) return head.rule();
      TerminalSet first = first_.of({&head, 1}).first, again = first;
      again.intersect(seen);
      shared.insert(again);
      seen.insert(first);
    }
    std::optional<RuleId> highest;
    for (const Symbol head : heads)
      if (head.is_rule() && first_.of(head.rule()).overlaps(shared) &&
          (!highest || left_corner_.height(head.rule()) > left_corner_.height(*highest)))
        highest = head.rule();
    return highest;
  }

  std::size_t size_from(std::uint32_t first_rule) const {
    std::size_t size = 0;
    for (const RuleId rule : grammar_.rules.ids(first_rule))
      for (const Alternative& alternative : grammar_.rules[rule].alternatives) size += 1 + alternative.symbols.size();
    return size;
  }

  Grammar& grammar_;
  NewRules& new_rules_;
  PassContext& pass_;
  LeftCorner& left_corner_;
  Preferences& preferences_;
  FirstSets& first_;
  std::size_t growth_left_, work_ = 0;
};

} // namespace

void merge_hidden_prefixes(Grammar& grammar, NewRules& new_rules, PassContext& pass, LeftCorner& left_corner,
                           Preferences& preferences) {
  pass.begin("Factor out prefixes that are hidden behind different rules");
  PrefixMerger(grammar, new_rules, pass, left_corner, preferences).run();
}

} // namespace pdagen::tool
