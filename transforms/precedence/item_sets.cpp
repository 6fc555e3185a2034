#include "transforms/precedence/item_sets.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {

ItemSets::ItemSets(const Grammar& grammar, const DottedItems& dotted, const FirstSets& first,
                   const IdVector<RuleId, std::uint32_t>& families, IdVector<RuleId, TerminalSet> wanted,
                   const std::vector<bool>& left_out)
    : grammar_(grammar), dotted_(dotted), first_(first), families_(families), wanted_(std::move(wanted)),
      entries_(grammar.rules.size()) {
  want_from_parents();
  for (const RuleId rule : grammar.rules.ids())
    for (const std::uint32_t entry : dotted.entries(rule))
      if (dotted[entry].next && !left_out[entry]) entries_[rule].push_back(entry);
  unexpanded_.push_back(states_.number_of({{DottedItems::start, lookaheads_.number_of({}), false}}));
  while (!unexpanded_.empty()) {
    const State state = unexpanded_.back();
    unexpanded_.pop_back();
    if (!moves_.contains(state)) expand(state);
  }
}

void ItemSets::want_from_parents() {
  for (bool grew = true; std::exchange(grew, false);)
    for (std::uint32_t number = dotted_.size(); number-- > 0;) {
      const DottedItem& item = dotted_[number];
      if (item.next && item.next->is_rule() && can_vanish(first_.nullable(), item.rest().subspan(1)))
        grew = wanted_[item.rule].insert(wanted_[item.next->rule()]) || grew;
    }
}

std::map<RuleId, ItemSets::Prediction> ItemSets::predictions_of(const std::vector<Item>& kernel) const {
  std::map<RuleId, Prediction> predictions;
  std::vector<RuleId> changed;
  const auto predict = [&](const DottedItem& item, const TerminalSet& lookahead, bool rival) {
    if (!item.next || !item.next->is_rule()) return;
    const RuleId rule = item.next->rule();
    auto [entry, grew] = predictions.try_emplace(rule);
    if (!wanted_[rule].empty()) {
      TerminalSet followers = first_.of(item.rest().subspan(1)).then(lookahead);
      followers.intersect(wanted_[rule]);
      grew = entry->second.lookahead.insert(followers) || grew;
    }
    if (!rival && std::exchange(entry->second.rival, false)) grew = true;
    if (grew) changed.push_back(rule);
  };
  for (const Item& item : kernel) predict(dotted_[item.dotted], lookaheads_[item.lookahead], item.rival);
  while (!changed.empty()) {
    const RuleId rule = changed.back();
    changed.pop_back();
    const Prediction parent = predictions[rule];
    for (const std::uint32_t entry : entries_[rule]) predict(dotted_[entry], parent.lookahead, parent.rival);
  }
  return predictions;
}

void ItemSets::expand(State state) {
  std::map<Symbol, std::vector<Item>> kernels;
  for (const Item& item : states_[state])
    kernels[*dotted_[item.dotted].next].push_back({item.dotted + 1, item.lookahead, item.rival});
  for (auto& [rule, prediction] : predictions_of(states_[state])) {
    const std::uint32_t lookahead = lookaheads_.number_of(std::move(prediction.lookahead));
    for (const std::uint32_t entry : entries_[rule])
      kernels[*dotted_[entry].next].push_back({entry + 1, lookahead, prediction.rival});
  }
  std::map<Symbol, State>& moves = moves_[state];
  for (auto& [symbol, kernel] : kernels) {
    if ((work_ += kernel.size()) > limits::precedence_work)
      throw LimitReached(grammar_.rules[dotted_[kernel[0].dotted].rule].span,
                         fmt::format("finding where precedence applies takes more than {} steps, which is the limit",
                                     limits::precedence_work));
    if (std::ranges::all_of(kernel, &Item::rival)) continue;
    std::ranges::sort(kernel);
    add_views(moves[symbol] = states_.number_of(std::move(kernel)));
  }
}

void ItemSets::add_views(State reached) {
  if (is_reached(reached)) return;
  reached_.resize(states_.size());
  reached_[reached] = true;
  std::vector<Item> going_on = states_[reached];
  std::erase_if(going_on, [&](const Item& item) { return !dotted_[item.dotted].next; });
  const auto family_of = [&](const Item& item) { return families_[dotted_[item.dotted].rule]; };
  for (const Item& own : going_on) {
    if (own.rival || views_.contains({reached, family_of(own)})) continue;
    std::vector<Item> view = going_on;
    for (Item& item : view) item.rival = item.rival || family_of(item) != family_of(own);
    unexpanded_.push_back(views_[{reached, family_of(own)}] = states_.number_of(std::move(view)));
  }
}

std::optional<ItemSets::State> ItemSets::after(State state, std::uint32_t dotted) const {
  const std::map<Symbol, State>& moves = moves_.at(state);
  const auto move = moves.find(*dotted_[dotted].next);
  if (move == moves.end()) return std::nullopt;
  const std::vector<Item>& items = states_[move->second];
  const auto moved = std::ranges::lower_bound(items, dotted + 1, {}, &Item::dotted);
  if (moved == items.end() || moved->dotted != dotted + 1 || moved->rival) return std::nullopt;
  return move->second;
}

void ItemSets::keep_followers(const Item& item, TerminalSet& terminals) const {
  TerminalSet absent = wanted_[dotted_[item.dotted].rule];
  absent.erase(lookaheads_[item.lookahead]);
  terminals.erase(absent);
}

} // namespace pdagen::tool
