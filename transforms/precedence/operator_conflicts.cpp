#include "transforms/precedence/operator_conflicts.hpp"

namespace pdagen::tool {
namespace {

Graph right_corner_graph(const Grammar& grammar, const RuleSet& nullable) {
  Grammar mirrored{.rules = grammar.rules};
  for (Rule& rule : mirrored.rules)
    for (Alternative& alternative : rule.alternatives) std::ranges::reverse(alternative.symbols);
  return left_corner_graph(mirrored, nullable);
}

} // namespace

OperatorConflicts::OperatorConflicts(const Grammar& grammar)
    : grammar_(grammar), dotted_(grammar), first_(grammar), follow_(follow_sets(grammar, first_)), levels_(grammar),
      cycles_(grammar, first_.nullable()), left_(find_components(left_corner_graph(grammar, first_.nullable()))),
      right_(find_components(right_corner_graph(grammar, first_.nullable()))) {
  find_families();
  // Long lists of keywords would be in nearly every state, and can be in no conflict that has a level.
  std::vector<bool> left_out(dotted_.size());
  for (const RuleId rule : grammar.rules.ids())
    for (const std::uint32_t entry : dotted_.entries(rule))
      left_out[entry] = dotted_[entry].next && dotted_[entry].next->is_terminal() && !dotted_[entry + 1].next &&
                        !levels_.of(alternative_of(entry));
  item_sets_.emplace(grammar, dotted_, first_, families_, IdVector<RuleId, TerminalSet>(grammar.rules.size()),
                     left_out);
  IdVector<RuleId, TerminalSet> doubtful = doubtful_followers();
  if (!std::ranges::all_of(doubtful, &TerminalSet::empty))
    item_sets_.emplace(grammar, dotted_, first_, families_, std::move(doubtful), left_out);
}

void OperatorConflicts::find_families() {
  Graph kin(grammar_.rules.size());
  for (const Components* components : {&left_, &right_})
    for (const auto& members : components->members)
      for (std::size_t i = 0; i < members.size(); ++i) kin[members[i]].push_back(members[(i + 1) % members.size()]);
  for (const std::uint32_t family : find_components(kin).of) families_.add(family);
}

/// Ending a phrase before a terminal that cannot follow it in that context would lose sentences. A rule's own operators
/// can follow it in any.
IdVector<RuleId, TerminalSet> OperatorConflicts::doubtful_followers() const {
  IdVector<RuleId, TerminalSet> doubtful(grammar_.rules.size());
  for (ItemSets::State state = 0; state < item_sets_->size(); ++state)
    for (const Conflict& conflict : in(state))
      if (conflict.applies_to_going_on) doubtful[dotted_[conflict.ending.dotted].rule].insert(conflict.must_end);
  for (const RuleId rule : grammar_.rules.ids())
    for (const std::uint32_t entry : dotted_.entries(rule))
      if (dotted_[entry].next == rule) doubtful[rule].erase(first_.of(dotted_[entry + 1].rest()).first);
  return doubtful;
}

const Alternative& OperatorConflicts::alternative_of(std::uint32_t dotted) const {
  return grammar_.rules[dotted_[dotted].rule].alternatives[dotted_[dotted].alternative];
}

bool OperatorConflicts::can_have_level(RuleId rule, const Alternative& alternative) const {
  return !can_vanish(first_.nullable(), alternative.symbols) && !cycles_.has_step(rule, alternative.symbols);
}

std::vector<Conflict> OperatorConflicts::in(ItemSets::State state) const {
  std::vector<Conflict> conflicts;
  if (!item_sets_->is_reached(state)) return conflicts;
  const std::vector<ItemSets::Item>& kernel = item_sets_->kernel(state);
  for (const ItemSets::Item& ending : kernel) {
    const DottedItem& item = dotted_[ending.dotted];
    if (item.next || ending.dotted < DottedItems::first_own) continue;
    const std::optional<std::uint32_t> level = levels_.of(alternative_of(ending.dotted));
    if (!level || !can_have_level(item.rule, alternative_of(ending.dotted))) continue;
    TerminalSet followers = follow_[item.rule];
    followers.intersect(levels_.terminals());
    item_sets_->keep_followers(ending, followers);
    for (const ItemSets::Item& going_on : kernel)
      if (auto conflict = settle(ending, *level, followers, going_on)) conflicts.push_back(std::move(*conflict));
  }
  return conflicts;
}

bool OperatorConflicts::continues_operand(const DottedItem& item) const {
  const Symbol head = item.symbols[0];
  return item.from == 1 && head.is_rule() && left_.together(item.rule, head.rule());
}

std::optional<Conflict> OperatorConflicts::settle(const ItemSets::Item& ending, std::uint32_t level,
                                                  const TerminalSet& followers, const ItemSets::Item& going_on) const {
  const DottedItem &done = dotted_[ending.dotted], &item = dotted_[going_on.dotted];
  const Rule& rule = grammar_.rules[item.rule];
  // A repetition stays greedy, and the operators of an ordered rule have their own order.
  if (!item.next || (continues_operand(item) && (rule.kind == RuleKind::star || rule.ordered))) return std::nullopt;
  Beginning rest = first_.of(item.rest());
  rest.first.intersect(followers);

  Conflict conflict{ending, going_on};
  const Associativity side = grammar_.precedence[level].associativity;
  for (const TerminalId terminal : rest.first.members()) {
    const std::uint32_t other = *levels_.of(terminal);
    if (other == level && side == Associativity::undeclared) continue;
    if (other > level || (other == level && side != Associativity::left)) conflict.must_go_on.insert(terminal);
    if (other < level || (other == level && side != Associativity::right)) conflict.must_end.insert(terminal);
  }
  if (conflict.must_go_on.empty() && conflict.must_end.empty()) return std::nullopt;

  const bool akin = families_[done.rule] == families_[item.rule];
  const bool nests = left_.on_cycle[index(item.rule)] || right_.on_cycle[index(item.rule)];
  const bool one_phrase = !ending.rival && !going_on.rival && (akin || continues_operand(item));
  conflict.applies_to_ending = one_phrase;
  conflict.applies_to_going_on = one_phrase && nests && !rest.vanishes;
  return conflict;
}

} // namespace pdagen::tool
