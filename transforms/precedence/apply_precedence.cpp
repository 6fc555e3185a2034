#include "transforms/precedence/apply_precedence.hpp"

#include "transforms/precedence/operator_conflicts.hpp"
#include "transforms/precedence/precedence_warnings.hpp"
#include "transforms/precedence/write_out_operators.hpp"

namespace pdagen::tool {
namespace {

/// The context of a phrase in which nothing is forbidden. Any other is a state plus one.
constexpr Context unrestricted = 0;

class PrecedenceReader {
public:
  PrecedenceReader(const Grammar& grammar, Diagnostics& diagnostics)
      : conflicts_(grammar), dotted_(conflicts_.dotted()), item_sets_(conflicts_.item_sets()),
        restricted_(grammar.rules.size()) {
    PrecedenceWarnings warnings(grammar, conflicts_);
    for (ItemSets::State state = 0; state < item_sets_.size(); ++state) {
      const std::vector<Conflict> found = conflicts_.in(state);
      std::map<std::uint32_t, TerminalSet> forbidden;
      for (const Conflict& conflict : found) {
        if (conflict.applies_to_ending) forbidden[conflict.ending.dotted].insert(conflict.must_go_on);
        if (conflict.applies_to_going_on) forbidden[conflict.going_on.dotted].insert(conflict.must_end);
      }
      std::erase_if(forbidden, [](const auto& entry) { return entry.second.empty(); });
      for (const Conflict& conflict : found) warnings.note(conflict, forbidden);
      for (auto& [item, terminals] : forbidden) {
        restricted_[dotted_[item].rule] = true;
        forbidden_[{state, item}] = std::move(terminals);
      }
    }
    warnings.report(diagnostics);
    mark_users(grammar);
  }

  bool forbids_anything() const { return !forbidden_.empty(); }

  std::vector<Restriction> restrictions(RuleId rule, std::size_t alternative, Context context) const {
    if (context == unrestricted) return {};
    std::uint32_t number = dotted_.entries(rule)[alternative];
    std::vector<Restriction> found(dotted_[number].symbols.size());
    for (ItemSets::State state = context - 1; dotted_[number].next;) {
      const Symbol symbol = *dotted_[number].next;
      const std::optional<ItemSets::State> after = item_sets_.after(state, number);
      if (!after) break;
      if (symbol.is_rule() && restricted_[symbol.rule()]) found[dotted_[number].dot].context = state + 1;
      const DottedItem& moved = dotted_[++number];
      if (const auto entry = forbidden_.find({*after, number}); entry != forbidden_.end())
        found[moved.next ? moved.dot : moved.dot - 1].forbidden = entry->second;
      if (moved.next) state = item_sets_.seen_from(*after, rule);
    }
    return found;
  }

private:
  void mark_users(const Grammar& grammar) {
    const Graph uses = use_graph(grammar);
    for (const auto& members : find_components(uses).members) {
      const auto is_restricted = [&](std::uint32_t rule) -> bool { return restricted_[RuleId{rule}]; };
      const bool any = std::ranges::any_of(members, [&](std::uint32_t rule) {
        return is_restricted(rule) || std::ranges::any_of(uses[rule], is_restricted);
      });
      for (const std::uint32_t rule : members) restricted_[RuleId{rule}] = any;
    }
  }

  OperatorConflicts conflicts_;
  const DottedItems& dotted_;
  const ItemSets& item_sets_;
  std::map<std::pair<ItemSets::State, std::uint32_t>, TerminalSet> forbidden_; ///< Before a dotted item, in a state.
  IdVector<RuleId, bool> restricted_; ///< Whether anything is forbidden somewhere within its phrases.
};

} // namespace

void apply_precedence(Grammar& grammar, Diagnostics& diagnostics) {
  if (grammar.precedence.empty() || grammar.rules[grammar.start].alternatives.empty()) return;
  write_out_operators(grammar, diagnostics);
  const PrecedenceReader reader(grammar, diagnostics);
  if (reader.forbids_anything())
    copy_rules(grammar, ItemSets::start + 1, std::bind_front(&PrecedenceReader::restrictions, &reader));
}

} // namespace pdagen::tool
