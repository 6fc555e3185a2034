#include "automata/mode_flow.hpp"

#include <algorithm>

namespace pdagen::tool {
namespace {

using detail::Index;

void add_modes(ModeSet& to, const ModeSet& modes) { to.insert(modes.begin(), modes.end()); }

/// Walks all alternatives as an Earley parser would, with the lexer's mode in place of the position in the input.
class ModeWalk {
public:
  ModeWalk(const Grammar& grammar, const ModeFlow& flow) : grammar_(grammar), flow_(flow) {
    for (const RuleId start : start_rules(grammar)) enter(start, 0);
    while (!pending_.empty()) {
      const Item item = pending_.back();
      pending_.pop_back();
      if (seen_.insert(item).second) step(item);
    }
  }

  std::vector<MisplacedToken> misplaced() const {
    std::vector<MisplacedToken> found;
    TerminalSet told;
    for (const auto& [place, modes] : missed_) {
      const TerminalId terminal = symbols_at(place)[place.dot].terminal();
      if (matched_places_.contains(place) || (matched_.contains(terminal) && is_choice_of_one(place))) continue;
      if (!flow_.modes_of(terminal).empty() && told.insert(terminal))
        found.push_back({terminal, place.rule, place.alternative, modes});
    }
    return found;
  }

private:
  struct Place {
    RuleId rule;
    std::size_t alternative, dot;
    auto operator<=>(const Place&) const = default;
  };
  struct Item {
    Place place;
    Index first_mode, mode;
    auto operator<=>(const Item&) const = default;
  };
  /// A rule that is entered in one mode.
  struct Visit {
    std::vector<Item> callers;
    ModeSet exits;
  };

  const Sequence& symbols_at(Place place) const {
    return grammar_.rules[place.rule].alternatives[place.alternative].symbols;
  }

  /// A repetition also has its own rule in each alternative.
  bool is_choice_of_one(Place place) const {
    const auto is_other = [&](Symbol symbol) { return symbol != Symbol(place.rule); };
    return grammar_.rules[place.rule].alternatives.size() > 1 &&
           std::ranges::count_if(symbols_at(place), is_other) == 1;
  }

  Visit& enter(RuleId rule, Index mode) {
    const auto [visit, added] = visits_.try_emplace({rule, mode});
    for (std::size_t i = 0; added && i != grammar_.rules[rule].alternatives.size(); ++i)
      pending_.push_back({{rule, i, 0}, mode, mode});
    return visit->second;
  }

  void go_on(Item item, Index mode) {
    ++item.place.dot;
    pending_.push_back({item.place, item.first_mode, mode});
  }

  void step(const Item& item) {
    const Sequence& symbols = symbols_at(item.place);
    if (item.place.dot == symbols.size()) {
      Visit& visit = enter(item.place.rule, item.first_mode);
      if (!visit.exits.insert(item.mode).second) return;
      for (const Item& caller : visit.callers) go_on(caller, item.mode);
    } else if (const Symbol symbol = symbols[item.place.dot]; symbol.is_rule()) {
      Visit& visit = enter(symbol.rule(), item.mode);
      visit.callers.push_back(item);
      for (const Index mode : visit.exits) go_on(item, mode);
    } else if (!symbol.is_terminal()) {
      go_on(item, item.mode);
    } else if (const std::optional<ModeSet> modes = flow_.past_token(item.mode, symbol.terminal())) {
      matched_.insert(symbol.terminal());
      matched_places_.insert(item.place);
      for (const Index mode : *modes) go_on(item, mode);
    } else {
      add_modes(missed_[item.place], flow_.past_skips(item.mode));
    }
  }

  const Grammar& grammar_;
  const ModeFlow& flow_;
  std::vector<Item> pending_;
  std::set<Item> seen_;
  std::map<std::pair<RuleId, Index>, Visit> visits_;
  std::map<Place, ModeSet> missed_;
  std::set<Place> matched_places_;
  TerminalSet matched_;
};

} // namespace

ModeFlow::ModeFlow(const Grammar& grammar, const TokenAutomaton& automaton)
    : below_(grammar.lexicon.modes.size()), past_skips_(below_.size()), steps_(grammar.terminals.size()) {
  const std::vector<LexerRule>& rules = grammar.lexicon.rules;
  if (grammar.lexicon.indentation) newline_ = grammar.lexicon.indentation->newline;
  std::vector<ModeSet> past_one_skip(below_.size());
  for (std::size_t known = 0; known != entered_.size() + pairs_below_;) {
    known = entered_.size() + pairs_below_;
    for (std::size_t number = 0; number != rules.size(); ++number) {
      const LexerRule& rule = rules[number];
      if (rule.terminal) lexed_.insert(*rule.terminal);
      if (!automaton.can_win[number] || !is_entered(rule.mode)) continue;
      const ModeSet modes = follow(rule);
      add_modes(entered_, modes);
      add_modes(rule.terminal ? steps_[*rule.terminal][rule.mode] : past_one_skip[rule.mode], modes);
      if (newline_ && rule.terminal == newline_) add_modes(past_one_skip[rule.mode], modes);
    }
  }
  for (const Index first : entered_) {
    for (std::vector<Index> pending = {first}; !pending.empty();) {
      const Index mode = pending.back();
      pending.pop_back();
      if (past_skips_[first].insert(mode).second)
        pending.insert(pending.end(), past_one_skip[mode].begin(), past_one_skip[mode].end());
    }
  }
}

/// The modes that the rule leads to. It also notes what then lies below them.
ModeSet ModeFlow::follow(const LexerRule& rule) {
  ModeSet modes = {rule.mode};
  for (const ModeChange& change : rule.mode_changes) {
    ModeSet lower;
    for (const Index mode : modes) add_modes(lower, below_[mode]);
    if (change.kind == ModeChange::Kind::pop) {
      modes = lower;
      continue;
    }
    for (const Index mode : change.kind == ModeChange::Kind::push ? modes : lower)
      pairs_below_ += below_[change.mode].insert(mode).second ? 1 : 0;
    modes = {change.mode};
  }
  return modes;
}

ModeSet ModeFlow::modes_of(TerminalId terminal) const {
  ModeSet modes;
  for (const auto& [mode, targets] : steps_[terminal]) modes.insert(mode);
  return modes;
}

std::optional<ModeSet> ModeFlow::past_token(Index mode, TerminalId terminal) const {
  if (!lexed_.contains(terminal)) return past_skips(mode); // The user's own lexer can give it anywhere.
  std::optional<ModeSet> modes;
  if (terminal == newline_) modes = past_skips(mode);
  for (const auto& [own, targets] : steps_[terminal])
    if (past_skips(mode).contains(own)) add_modes(modes ? *modes : modes.emplace(), targets);
  return modes;
}

std::vector<MisplacedToken> find_misplaced_tokens(const Grammar& grammar, const ModeFlow& flow) {
  if (grammar.lexicon.modes.size() == 1) return {};
  return ModeWalk(grammar, flow).misplaced();
}

} // namespace pdagen::tool
