#include "plan/prediction_table.hpp"

#include "grammar/first_follow.hpp"
#include "plan/anchors.hpp"
#include "plan/brackets.hpp"
#include "plan/interleave.hpp"

#include <map>

namespace pdagen::tool {
namespace {

using detail::Index;

class PredictionEncoder {
public:
  explicit PredictionEncoder(TableData& data) : data_(data) {}

  Index token_set(const TerminalSet& terminals) {
    const auto [found, is_new] = sets_.emplace(terminals, data_.token_sets.size());
    if (is_new) {
      data_.token_sets.resize(found->second + (data_.first_rule + 31) / 32);
      for (const TerminalId each : terminals.members())
        data_.token_sets[found->second + index(each) / 32] |= Index{1} << index(each) % 32;
    }
    return found->second;
  }

  ListedRow row(const std::vector<Case>& cases, Index first_production) {
    first_production_ = first_production;
    by_state_.clear();
    Tokens tokens;
    for (const Case& each : cases) add(tokens[prediction(each)], each.terminals);
    return listed(tokens);
  }

  /// One for each decision so far.
  const std::vector<ListedRow>& further_rows() const { return further_rows_; }

private:
  using Tokens = std::map<Index, std::vector<Index>>; // By their prediction.

  static void add(std::vector<Index>& list, const TerminalSet& terminals) {
    for (const TerminalId terminal : terminals.members()) list.push_back(index(terminal));
  }

  static ListedRow listed(const Tokens& tokens) {
    ListedRow row;
    const auto commonest = std::ranges::max_element(tokens, {}, [](const auto& pair) { return pair.second.size(); });
    if (commonest != tokens.end()) row.otherwise = commonest->first;
    for (const auto& [value, list] : tokens)
      for (const Index token : list)
        if (value != row.otherwise) row.entries.push_back({token, value});
    std::ranges::sort(row.entries);
    return row;
  }

  Index first_decision() const { return static_cast<Index>(data_.productions.size()); }

  Index add_decision(const std::vector<std::uint32_t>& candidates) {
    data_.decisions.push_back({static_cast<Index>(data_.candidates.size()), static_cast<Index>(candidates.size())});
    for (const std::uint32_t candidate : candidates) data_.candidates.push_back(first_production_ + candidate);
    further_rows_.emplace_back();
    return first_decision() + static_cast<Index>(data_.decisions.size() - 1);
  }

  /// The first decision of a case has all its candidates, for what looks no further.
  Index prediction(const Case& open) {
    if (open.candidates.size() == 1) return first_production_ + open.candidates[0];
    const Index first = add_decision(open.candidates);
    if (!open.looks_further()) {
      data_.needs_search = true;
    } else if (open.lookahead->states[open.state].edges.empty()) {
      const Index only = prediction(*open.lookahead, open.state);
      further_rows_[first - first_decision()].otherwise = only;
    } else {
      add_edges(first, *open.lookahead, open.state);
    }
    return first;
  }

  Index prediction(const LookaheadAutomaton& automaton, std::uint32_t number) {
    const LookaheadAutomaton::State& state = automaton.states[number];
    if (state.edges.empty() && !state.guesses()) return first_production_ + state.candidates[0];
    if (const auto known = by_state_.find(number); known != by_state_.end()) return known->second;
    const Index added = by_state_[number] = add_decision(state.guesses() ? state.candidates : std::vector<Index>());
    if (state.guesses())
      data_.needs_search = true;
    else
      add_edges(added, automaton, number);
    return added;
  }

  void add_edges(Index decision, const LookaheadAutomaton& automaton, std::uint32_t number) {
    const LookaheadAutomaton::State& state = automaton.states[number];
    Tokens tokens;
    bool takes_end = false;
    for (const LookaheadAutomaton::Edge& edge : state.edges) {
      takes_end = takes_end || edge.terminals.contains(TerminalId{data_.first_rule - 2});
      const Index target = prediction(automaton, edge.target);
      add(tokens[target], edge.terminals);
    }
    // Other mistakes may go anywhere, but nothing lies behind these two.
    std::vector<Index>& mistakes = tokens[first_production_ + state.candidates[0]];
    if (!takes_end) mistakes.push_back(data_.first_rule - 2);
    mistakes.push_back(data_.first_rule - 1);
    further_rows_[decision - first_decision()] = listed(tokens);
    data_.decisions[decision - first_decision()].skips = state.skips;
  }

  Index first_production_ = 0;
  std::map<std::uint32_t, Index> by_state_; // Of the present rule's automaton.
  TableData& data_;
  std::map<TerminalSet, Index> sets_;
  std::vector<ListedRow> further_rows_;
};

detail::GuardKind guard_kind(Guard::Kind kind) {
  switch (kind) {
  case Guard::Kind::wants_skip: return detail::GuardKind::wants_skip;
  case Guard::Kind::bars_skip: return detail::GuardKind::bars_skip;
  case Guard::Kind::keep: return detail::GuardKind::keep;
  case Guard::Kind::give_way: return detail::GuardKind::give_way;
  case Guard::Kind::tokens: break;
  }
  return detail::GuardKind::tokens;
}

std::vector<detail::Byte> nesting_of_tokens(const FormGrammar& form) {
  using detail::Nesting;
  const Brackets brackets(form);
  std::vector<detail::Byte> nesting;
  for (const TerminalId terminal : form.terminals.ids()) {
    const int net = brackets.of(terminal).net;
    nesting.push_back(form.terminals[terminal].soft ? Nesting::stops
                      : net > 0                     ? Nesting::opens
                      : net < 0                     ? Nesting::closes
                                                    : Nesting::plain);
  }
  nesting.insert(nesting.end(), {Nesting::stops, Nesting::stops});
  return nesting;
}

void add_anchors(const FormGrammar& form, const Predictions& predictions, PredictionEncoder& encoder, TableData& data) {
  for (detail::Row& row : data.rows) row.anchored = detail::none;
  if (!data.needs_search) return;
  const IdVector<RuleId, TerminalSet> anchors = find_anchors(form, predictions, data);
  const IdVector<RuleId, TerminalSet> follow = follow_sets(form, FirstSets(form));
  for (const RuleId rule : form.rules.ids()) {
    if (anchors[rule].empty()) continue;
    data.rows[index(rule)].anchored = encoder.token_set(anchors[rule]);
    data.rows[index(rule)].follow = encoder.token_set(follow[rule]);
  }
}

} // namespace

void add_predictions(const FormGrammar& form, const Predictions& predictions, TableData& data) {
  PredictionEncoder encoder(data);
  std::vector<ListedRow> rows;
  for (const RuleId rule : form.rules.ids()) {
    detail::Row& row = data.rows[index(rule)];
    TerminalSet viable;
    for (const Case& each : predictions[rule]) viable.insert(each.terminals);
    row.viable = encoder.token_set(viable);
    rows.push_back(encoder.row(predictions[rule], row.first_production));
  }
  rows.insert(rows.end(), encoder.further_rows().begin(), encoder.further_rows().end());
  if (std::ranges::any_of(data.decisions, &detail::Decision::skips)) data.nesting = nesting_of_tokens(form);
  add_anchors(form, predictions, encoder, data);
  SparseTable table = interleave(rows, data.first_rule);
  auto placed = table.rows.begin();
  for (detail::Row& row : data.rows) row.predictions = *placed++;
  for (detail::Decision& decision : data.decisions) decision.further = *placed++;
  data.cells = std::move(table.cells);
  TerminalSet soft, literals;
  for (const TerminalId terminal : form.terminals.ids()) {
    if (form.terminals[terminal].soft) soft.insert(terminal);
    if (form.terminals[terminal].literal) literals.insert(terminal);
  }
  data.literals = encoder.token_set(literals);
  data.soft_tokens = soft.empty() ? detail::none : encoder.token_set(soft);
  for (const Guard& guard : form.guards) {
    TerminalSet stops = guard.kind == Guard::Kind::keep || guard.kind == Guard::Kind::give_way ? soft : guard.doubtful;
    stops.insert(guard.forbidden);
    data.guards.push_back(
        {encoder.token_set(stops), encoder.token_set(guard.forbidden), guard_kind(guard.kind), guard.skips});
  }
}

} // namespace pdagen::tool
