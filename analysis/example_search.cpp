#include "analysis/example_search.hpp"

#include <map>
#include <queue>
#include <unordered_set>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_symbols = 48, most_offers = 8;

Sequence joined(std::span<const Symbol> first, std::span<const Symbol> second) {
  Sequence symbols;
  for (const std::span<const Symbol> part : {first, second})
    std::ranges::copy_if(part, std::back_inserter(symbols), &Symbol::is_grammatical);
  return symbols;
}

} // namespace

/// Note: the search for examples.
///
/// Two sides, each a row of symbols, must derive the same text. Equal first symbols are matched and others expanded. A
/// side that runs out has finished the `root` rule, so both go on with what follows some use of that rule. States are
/// taken in the order of the shortest sentence that they could give. For `find_reading` and `find_holding`, the right
/// side is the given terminals, and the search ends when they are matched.
class ExampleSearch::Run {
public:
  Run(const ExampleSearch& search, bool shared, const Accept& accept)
      : search_(search), shortest_(search.shortest_), shared_(shared), accept_(accept) {}

  /// `before` is what the root's alternative has in front of `left`.
  std::size_t search(RuleId root, Sequence left, Sequence right, std::size_t most_steps,
                     std::span<const Symbol> before = {}) {
    offer({root, std::move(left), std::move(right), shortest_.length(before), none, std::nullopt, before});
    for (std::size_t offers = 0; !queue_.empty() && steps_ < most_steps && offers < most_offers;) {
      const Index number = std::get<Index>(queue_.top());
      queue_.pop();
      const State state = states_[number];
      if (!seen_.insert(key_of(state)).second) continue;
      if (is_goal(state)) {
        if (accept_(example_of(number))) break;
        ++offers;
      } else {
        go_on(state, number);
      }
    }
    return steps_;
  }

private:
  struct State {
    RuleId root;
    Sequence left, right;
    std::uint64_t length = 0; ///< Of what is settled inside the root's phrase.
    Index parent = none;
    std::optional<Symbol> matched;
    std::span<const Symbol> before; ///< The old root, in the new one.
  };
  using Entry = std::tuple<std::uint64_t, std::size_t, Index>;

  static std::u32string key_of(const State& state) {
    std::u32string key{index(state.root), static_cast<char32_t>(state.left.size())};
    for (const Sequence* side : {&state.left, &state.right})
      for (const Symbol symbol : *side) key += symbol.key();
    return key;
  }

  bool is_goal(const State& state) const {
    if (!shared_) return state.right.empty();
    return state.left == state.right || shortest_.length(state.left) + shortest_.length(state.right) == 0;
  }

  TerminalSet next_of(RuleId root, const Sequence& side) const {
    return search_.first_.of(side).then(search_.follow_[root]);
  }

  void offer(State state) {
    ++steps_;
    const std::size_t size = state.left.size() + state.right.size();
    const std::uint64_t estimate = state.length + shortest_.context_length(state.root) +
                                   std::max(shortest_.length(state.left), shortest_.length(state.right));
    if (size > most_symbols || estimate > most_terminals) return;
    if (!is_goal(state) && !next_of(state.root, state.left).overlaps(next_of(state.root, state.right))) return;
    queue_.emplace(estimate, size, static_cast<Index>(states_.size()));
    states_.push_back(std::move(state));
  }

  void go_on(const State& state, Index number) {
    if (state.left.empty() || state.right.empty()) return widen(state, number);
    const Symbol left = state.left.front(), right = state.right.front();
    if (left == right)
      offer({state.root,
             {state.left.begin() + 1, state.left.end()},
             {state.right.begin() + 1, state.right.end()},
             state.length + shortest_.length(left),
             number,
             left});
    // Of two rules, expand the one that may begin with the other.
    const auto height = [&](Symbol top) { return top.is_rule() ? search_.corners_.of[index(top.rule())] + 1 : 0; };
    if (height(left) + height(right) != 0) expand(state, number, height(left) >= height(right));
  }

  void expand(const State& state, Index number, bool on_left) {
    const Sequence& side = on_left ? state.left : state.right;
    const TerminalSet wanted = next_of(state.root, on_left ? state.right : state.left);
    for (const Alternative& alternative : search_.form_.rules[side.front().rule()].alternatives) {
      const Sequence& symbols = alternative.symbols;
      if (!symbols.empty() && symbols[0].is_terminal() && !wanted.contains(symbols[0].terminal())) continue;
      const Sequence expanded = joined(symbols, std::span(side).subspan(1));
      offer({state.root, on_left ? expanded : state.left, on_left ? state.right : expanded, state.length, number});
    }
  }

  void widen(const State& state, Index number) {
    if (!shared_ && state.root == search_.form_.start)
      offer({state.root, {search_.form_.end_of_input()}, state.right, state.length, number});
    for (const Use& use : shortest_.uses(state.root))
      offer({use.rule, joined(state.left, use.after), shared_ ? joined(state.right, use.after) : state.right,
             state.length + shortest_.length(use.before), number, std::nullopt, use.before});
  }

  Example example_of(Index goal) const {
    Sentence sentence;
    Sequence matched;
    shortest_.append_before(sentence, states_[goal].root);
    for (Index at = goal; at != none; at = states_[at].parent) {
      shortest_.append_phrase(sentence, states_[at].before);
      if (states_[at].matched) matched.push_back(*states_[at].matched);
    }
    const std::size_t mark = sentence.size();
    std::ranges::reverse(matched);
    shortest_.append_phrase(sentence, joined(matched, states_[goal].left));
    shortest_.append_after(sentence, states_[goal].root);
    std::erase(sentence, search_.form_.end_of_input());
    return {sentence, mark};
  }

  const ExampleSearch& search_;
  const Shortest& shortest_;
  bool shared_;
  const Accept& accept_;
  std::vector<State> states_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  std::unordered_set<std::u32string> seen_;
  std::size_t steps_ = 0;
};

ExampleSearch::ExampleSearch(const FormGrammar& form)
    : form_(form), shortest_(form), first_(form), follow_(follow_sets(form, first_)),
      corners_(find_components(left_corner_graph(form, first_.nullable()))) {}

std::size_t ExampleSearch::find_shared(RuleId rule, Index first, Index second, std::size_t steps,
                                       const Accept& accept) const {
  const std::vector<Alternative>& alternatives = form_.rules[rule].alternatives;
  return Run(*this, true, accept)
      .search(rule, joined(alternatives[first].symbols, {}), joined(alternatives[second].symbols, {}), steps);
}

void ExampleSearch::find_reading(RuleId rule, Index alternative, const Sentence& next, std::size_t steps,
                                 const Accept& accept) const {
  Run(*this, false, accept)
      .search(rule, joined(form_.rules[rule].alternatives[alternative].symbols, {}), {next.begin(), next.end()}, steps);
}

// Each place gets a search of its own, since one search would take places with the same rest for the same.
void ExampleSearch::find_holding(const Sentence& row, std::size_t steps, const Accept& accept) const {
  std::multimap<std::uint64_t, Use> places;
  for (const RuleId rule : form_.rules.ids())
    for (const Alternative& alternative : form_.rules[rule].alternatives) {
      const std::span symbols = alternative.symbols;
      for (std::size_t dot = 0; dot != symbols.size(); ++dot)
        if (symbols[dot] == Symbol(row.front()))
          places.emplace(shortest_.context_length(rule) + shortest_.length(symbols),
                         Use{rule, symbols.first(dot), symbols.subspan(dot)});
    }
  bool found = false;
  const Accept noting = [&](const Example& example) { return found = accept(example); };
  std::size_t spent = 0;
  for (auto place = places.begin(); place != places.end() && !found && spent < steps; ++place) {
    const auto& [rule, before, rest] = place->second;
    spent += Run(*this, false, noting).search(rule, joined(rest, {}), {row.begin(), row.end()}, steps / 4, before);
  }
}

} // namespace pdagen::tool
