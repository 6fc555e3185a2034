#include "transforms/apply_precedence.hpp"

#include "transforms/new_rules.hpp"
#include "transforms/operator_conflicts.hpp"
#include "transforms/remove_useless.hpp"
#include "transforms/write_out_operators.hpp"

namespace pdagen::tool {
namespace {

class PrecedenceApplier {
public:
  PrecedenceApplier(Grammar& grammar, NewRules& new_rules, Diagnostics& diagnostics)
      : grammar_(grammar), new_rules_(new_rules), first_(grammar),
        conflicts_(settle_operator_conflicts(grammar, first_, diagnostics)), source_(grammar.rules) {}

  void run() {
    IdVector<RuleId, Rule> resolved = source_;
    for (const auto& [place, resolution] : conflicts_.by_alternative) restrict_operand(resolved, place, resolution);
    for (const auto& [place, resolution] : conflicts_.by_alternative) {
      Sequence& symbols = resolved[place.first].alternatives[place.second].symbols;
      if (!resolution.must_go_on.empty()) symbols.insert(symbols.end() - 1, guard_against(resolution.must_go_on));
    }
    for (const RuleId rule : source_.ids()) grammar_.rules[rule].alternatives = resolved[rule].alternatives;
    while (!unfilled_.empty()) {
      const Copy copy = unfilled_.back();
      unfilled_.pop_back();
      std::vector<Alternative> alternatives = restricted(copy, resolved[copy.first].alternatives);
      grammar_.rules[copies_[copy]].alternatives = std::move(alternatives);
    }
  }

private:
  /// A rule, and the terminals with which it must not go on.
  using Copy = std::pair<RuleId, TerminalSet>;

  GuardId guard_against(const TerminalSet& terminals) {
    const auto [found, is_new] = guards_.emplace(terminals, GuardId{grammar_.guards.size()});
    if (is_new) grammar_.guards.add({terminals});
    return found->second;
  }

  RuleId copy_of(const Copy& copy) {
    if (!copies_.contains(copy)) {
      copies_[copy] = new_rules_.add(copy.first, "level");
      unfilled_.push_back(copy);
    }
    return copies_[copy];
  }

  // Alternatives that extend this one share its state in Bison, and so its choice. They then still share a prefix here.
  void restrict_operand(IdVector<RuleId, Rule>& resolved, std::pair<RuleId, std::size_t> place,
                        const Resolution& resolution) {
    if (resolution.must_end.empty()) return;
    const std::vector<Alternative>& alternatives = source_[place.first].alternatives;
    const auto symbols = without_final_markers(alternatives[place.second].symbols);
    const std::size_t last = symbols.size() - 1;
    for (std::size_t i = 0; i < alternatives.size(); ++i) {
      const Sequence& other = alternatives[i].symbols;
      const bool extends =
          last > 0 && other.size() > symbols.size() && std::equal(symbols.begin(), symbols.end(), other.begin());
      if (i == place.second || extends)
        resolved[place.first].alternatives[i].symbols[last] = copy_of({symbols[last].rule(), resolution.must_end});
    }
  }

  std::vector<Alternative> restricted(const Copy& copy, const std::vector<Alternative>& resolved) {
    const auto& [rule, stops] = copy;
    std::vector<Alternative> kept;
    bool has_operands = false;
    for (std::size_t i = 0; i < resolved.size(); ++i) {
      const Sequence& written = source_[rule].alternatives[i].symbols;
      if (!conflicts_.recurse(rule, written)) {
        // An empty phrase must end with its own marker, so a rule that has one shares nothing.
        if (first_.nullable().contains(rule))
          kept.push_back(resolved[i]);
        else if (!std::exchange(has_operands, true))
          kept.push_back(operands_of(rule, resolved));
        continue;
      }
      Sequence symbols = resolved[i].symbols;
      Beginning rest = first_.of(std::span(written).subspan(1));
      if (!rest.vanishes && rest.first.overlaps(stops)) {
        rest.first.erase(stops);
        if (rest.first.empty()) continue;
        if (!can_vanish(first_.nullable(), written[0])) symbols.insert(symbols.begin() + 1, guard_against(stops));
      }
      symbols[0] = copy_of({written[0].rule(), stops});
      kept.push_back({std::move(symbols)});
    }
    return kept;
  }

  /// One alternative for all those of a rule that do not recurse, which its copies share.
  Alternative operands_of(RuleId rule, const std::vector<Alternative>& resolved) {
    if (const auto found = operands_.find(rule); found != operands_.end()) return {{found->second}};
    const RuleId operands = operands_[rule] = new_rules_.add(rule, "operand");
    std::vector<Alternative> own;
    for (std::size_t i = 0; i < resolved.size(); ++i) {
      const bool recurses = conflicts_.recurse(rule, source_[rule].alternatives[i].symbols);
      if (!recurses && grammar_.rules[operands].alternatives.empty()) own.push_back({{operands}});
      (recurses ? own : grammar_.rules[operands].alternatives).push_back(resolved[i]);
    }
    grammar_.rules[rule].alternatives = std::move(own);
    return {{operands}};
  }

  Grammar& grammar_;
  NewRules& new_rules_;
  FirstSets first_;
  OperatorConflicts conflicts_;
  IdVector<RuleId, Rule> source_;
  std::map<TerminalSet, GuardId> guards_;
  std::map<Copy, RuleId> copies_;
  std::vector<Copy> unfilled_;
  std::map<RuleId, RuleId> operands_;
};

} // namespace

void apply_precedence(Grammar& grammar, Diagnostics& diagnostics) {
  if (grammar.precedence.empty()) return;
  write_out_operators(grammar);
  NewRules new_rules(grammar);
  PrecedenceApplier(grammar, new_rules, diagnostics).run();
  new_rules.arrange();
  remove_useless(grammar);
}

} // namespace pdagen::tool
