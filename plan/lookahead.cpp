#include "plan/lookahead.hpp"

#include "plan/situation.hpp"

#include <cmath>
#include <unordered_set>

namespace pdagen::tool {
namespace {

/// How hard an automaton tries. A rule gets the first of these that leaves it no guess, or else the last.
struct Effort {
  bool exact;                ///< Whether to give up at the first guess.
  std::size_t work, states;  ///< The budget. A state past it guesses.
  std::size_t rules;         ///< More than so many share the work of so many.
  std::size_t sharp_states;  ///< Those after them are blurred, as are all that take the second half of the work.
  std::uint8_t most_inside;  ///< Terminals to read in a bracket before passing over the rest.
  std::uint8_t most_outside; ///< Terminals to read past the rule's end. A candidate that lasts so long stays for good.
};
constexpr std::size_t least_work = 10'000, work_a_symbol = 200; // More is lost on a small grammar.
constexpr std::uint8_t no_limit = 255;
constexpr Effort efforts[] = {
    {true, 40'000, 100, 150, 100, no_limit, no_limit},
    {false, 500'000, 240, 40, 80, 3, 3},
};

/// A guess at how common each terminal is in texts: the more so the more the grammar uses it, and most of all if it
/// stands for many texts, as a name does.
IdVector<TerminalId, double> frequencies_of_terminals(const FormGrammar& form) {
  IdVector<TerminalId, double> uses(form.terminals.size() + 1, 1);
  for (const Rule& rule : form.rules)
    for (const Alternative& alternative : rule.alternatives)
      for (const Symbol symbol : alternative.symbols)
        if (symbol.is_terminal()) ++uses[symbol.terminal()];
  for (const TerminalId terminal : form.terminals.ids())
    uses[terminal] = std::sqrt(uses[terminal]) * (form.terminals[terminal].literal ? 1 : 8);
  return uses;
}

/// Runs all candidates of a rule's decisions at once on every possible input. The likeliest comes first, and so has the
/// best of the budget.
class AutomatonBuilder {
public:
  AutomatonBuilder(const FormGrammar& form, StackSteps& stacks, const IdVector<TerminalId, double>& frequencies,
                   RuleId rule, const Effort& effort)
      : stacks_(stacks), frequencies_(frequencies), rule_(rule), effort_(effort), end_(form.end_of_input()),
        alternatives_(static_cast<std::uint32_t>(form.rules[rule].alternatives.size())) {}

  /// The cases, split by where their terminals lead. None if an exact effort fails.
  std::optional<std::vector<Case>> refine(const std::vector<Case>& open) {
    std::vector<Case> cases;
    for (const Case& each : open) {
      const Situation start = before(each);
      if (!afford(start, false)) {
        if (effort_.exact) return std::nullopt;
        add_arrival(frequency_of(each.terminals), {hopeless(start), detail::none, cases.size()});
        cases.push_back(each);
        continue;
      }
      for (Successor& next : successors_of(start, false, &each.terminals)) {
        add_arrival(frequency_of(next.terminals), {std::move(next.situation), detail::none, cases.size()});
        cases.push_back({std::move(next.terminals), each.candidates});
      }
    }
    std::vector<std::uint32_t> roots(cases.size());
    while (!arrivals_.empty()) {
      auto likeliest = arrivals_.extract(arrivals_.begin());
      Arrival& arrival = likeliest.mapped();
      const std::uint32_t known = situations_.size(), state = state_of(std::move(arrival.situation));
      (arrival.from == detail::none ? roots[arrival.edge]
                                    : automaton_.states[arrival.from].edges[arrival.edge].target) = state;
      if (state != known) continue;
      expand(state, likeliest.key());
      if (effort_.exact && automaton_.states[state].guesses()) return std::nullopt;
    }
    end_where_the_guess_is_known();
    automaton_.minimize(roots);
    return attach(std::move(cases), roots);
  }

private:
  struct Successor {
    TerminalSet terminals;
    Situation situation;
  };
  /// An edge whose target has no state yet. From `none`, it is one of the cases.
  struct Arrival {
    Situation situation;
    std::uint32_t from;
    std::size_t edge;
  };

  void add_arrival(double likelihood, Arrival arrival) { arrivals_.emplace(likelihood, std::move(arrival)); }

  double frequency_of(const TerminalSet& terminals) const {
    double sum = 0;
    for (const TerminalId terminal : terminals.members()) sum += frequencies_[terminal];
    return sum;
  }

  Situation before(const Case& open) {
    Situation start;
    for (std::uint32_t i = 0, base = 0; i != open.candidates.size(); ++i) {
      if (i != 0 && open.candidates[i] < open.candidates[i - 1]) base += alternatives_;
      start.configs.push_back({stacks_.at_start_of(rule_, open.candidates[i]), 0, base + open.candidates[i], false});
    }
    return start;
  }

  bool must_blur(const Situation& situation) const {
    const std::uint32_t preferred = preferred_in(situation);
    const auto is_rival = [&](const Config& config) {
      return config.rank != preferred && config.stack != Config::anything;
    };
    return !effort_.exact && (undecided_ >= effort_.sharp_states || work_ >= effort_.work / 2 ||
                              std::ranges::none_of(situation.configs, is_rival));
  }

  void blur(Situation& situation) {
    std::set<Config> configs;
    for (const Config& config : situation.configs) {
      const bool is_lost = config.stack == Config::anything || config.outside != 0;
      configs.insert({is_lost ? Config::anything : stacks_.blurred(config.stack), 0, config.rank, true});
    }
    std::erase_if(configs, [&](const Config& config) {
      return config.stack != Config::anything && configs.contains({Config::anything, 0, config.rank, true});
    });
    situation = {{configs.begin(), configs.end()}, situation.open, effort_.most_inside, true};
  }

  /// Until the end, a state's candidates are ranks.
  std::uint32_t state_of(Situation situation) {
    bool decided = is_decided(situation);
    if (!decided && !situation.blurred && must_blur(situation) && !situations_.contains(situation)) {
      blur(situation);
      decided = is_decided(situation);
    }
    const std::uint32_t number = situations_.number_of(decided ? hopeless(situation) : situation);
    if (number != automaton_.states.size()) return number;
    undecided_ += decided ? 0 : 1;
    automaton_.states.push_back({ranks_in(situation)});
    return number;
  }

  /// Inside a bracket, reading on is of little use once the preferred candidate expects all that the others do.
  bool passes_over_bracket(const Situation& situation, std::uint32_t preferred) const {
    if (situation.open == 0) return false;
    std::set<std::optional<Symbol>> own, all;
    for (const Config& config : situation.configs) {
      if (config.stack == Config::anything) continue;
      all.insert(stacks_.next_symbol(config.stack));
      if (config.rank == preferred) own.insert(stacks_.next_symbol(config.stack));
    }
    return situation.inside >= effort_.most_inside || own == all;
  }

  const StackSteps::Steps& steps_of(const Config& config, bool skips) {
    return skips ? stacks_.to_closer(config.stack) : stacks_.by_terminal(config.stack);
  }

  /// A stack is paid for even if another rule has found its steps, so that no rule's result depends on another's.
  bool afford(const Situation& situation, bool skips) {
    for (const Config& config : situation.configs) {
      if (config.stack == Config::anything || work_ > effort_.work) continue;
      const StackSteps::Steps& steps = steps_of(config, skips);
      if (paid_.insert(&steps).second) work_ += steps.work;
    }
    return work_ <= effort_.work;
  }

  void expand(std::uint32_t state, double likelihood) {
    const Situation& situation = situations_[state];
    if (situation.configs[0].stack == Config::anything || ++expanded_ > effort_.states) return;
    const bool skips = passes_over_bracket(situation, automaton_.states[state].candidates[0]);
    if (!afford(situation, skips)) return;
    std::vector<Successor> successors = successors_of(situation, skips, nullptr);
    std::vector<LookaheadAutomaton::Edge>& edges = automaton_.states[state].edges;
    double all = 0;
    for (const Successor& next : successors) all += frequency_of(next.terminals);
    for (Successor& next : successors) {
      // Halving favours short ways, since the frequencies are only guessed.
      add_arrival(likelihood * frequency_of(next.terminals) / all / 2,
                  {std::move(next.situation), state, edges.size()});
      edges.push_back({std::move(next.terminals)});
    }
    automaton_.states[state].skips = skips && !edges.empty();
  }

  Config after(const Config& config, const StackSteps::Step& step) const {
    const int outside = config.outside != 0 || step.leaves ? config.outside + 1 : 0;
    if (outside > effort_.most_outside) return {Config::anything, 0, config.rank, true};
    return {step.target, static_cast<std::uint8_t>(effort_.exact ? std::min(outside, 2) : outside), config.rank,
            config.doubtful || step.doubtful || outside > 1};
  }

  std::vector<Successor> successors_of(const Situation& from, bool skips, const TerminalSet* only) {
    std::map<std::uint32_t, std::vector<Config>> by_set;
    std::vector<Config> staying;
    for (const Config& config : from.configs) {
      if (config.stack == Config::anything) {
        staying.push_back(config);
        continue;
      }
      for (const StackSteps::Step& step : steps_of(config, skips).steps)
        by_set[step.terminals].push_back(after(config, step));
    }
    work_ += (index(end_) + 1) / (staying.empty() ? 8 : 1);
    std::vector<std::uint32_t> sets;
    for (const auto& [set, configs] : by_set)
      work_ += configs.size() + stacks_.members(sets.emplace_back(set)).size() / 4;

    std::vector<Successor> successors;
    for (auto& [first, terminals] : stacks_.alike_terminals(sets, !staying.empty(), only)) {
      Situation next{staying};
      for (const auto& [set, configs] : by_set)
        if (stacks_.set(set).contains(first)) next.configs.insert(next.configs.end(), configs.begin(), configs.end());
      work_ += next.configs.size();
      drop_needless(next.configs);
      if (effort_.most_inside != no_limit && first != end_)
        next.open = static_cast<std::uint8_t>(std::max(from.open + stacks_.brackets().of(first).net, 0));
      if (from.blurred)
        blur(next);
      else if (next.open != 0)
        next.inside = from.open == 0 ? 0 : std::min<std::uint8_t>(from.inside + 1, effort_.most_inside);
      successors.push_back({std::move(terminals), first == end_ ? hopeless(next) : std::move(next)});
    }
    return successors;
  }

  /// Two candidates that surely stand at the same stack in the same context go on alike, and the earlier would win.
  void drop_needless(std::vector<Config>& configs) {
    std::ranges::sort(configs);
    std::vector<Config> kept;
    for (const Config& config : configs) {
      const bool same_place =
          !kept.empty() && kept.back().stack == config.stack && kept.back().outside == config.outside;
      if (!same_place || (kept.back().doubtful && kept.back().rank != config.rank))
        kept.push_back(config);
      else if (kept.back().rank != config.rank)
        automaton_.ties.emplace(kept.back().rank % alternatives_, config.rank % alternatives_);
    }
    configs = std::move(kept);
  }

  /// Reading on is worth its cost only if it can change the first candidate. This also turns ranks into alternatives.
  void end_where_the_guess_is_known() {
    std::vector<LookaheadAutomaton::State>& states = automaton_.states;
    std::vector<std::set<std::uint32_t>> firsts(states.size()), all(states.size());
    for (bool grew = true; std::exchange(grew, false);)
      for (std::size_t i = states.size(); i-- != 0;) {
        const std::size_t before = firsts[i].size() + all[i].size();
        if (states[i].edges.empty()) {
          firsts[i] = {states[i].candidates[0]};
          all[i].insert(states[i].candidates.begin(), states[i].candidates.end());
        }
        for (const LookaheadAutomaton::Edge& edge : states[i].edges) {
          firsts[i].insert(firsts[edge.target].begin(), firsts[edge.target].end());
          all[i].insert(all[edge.target].begin(), all[edge.target].end());
        }
        grew = grew || firsts[i].size() + all[i].size() != before;
      }
    for (std::size_t i = 0; i != states.size(); ++i) {
      if (!all[i].empty()) states[i].candidates.assign(all[i].begin(), all[i].end());
      if (firsts[i].size() < 2) states[i] = {std::move(states[i].candidates)};
      for (std::uint32_t& candidate : states[i].candidates) candidate %= alternatives_;
    }
  }

  std::vector<Case> attach(std::vector<Case> parts, const std::vector<std::uint32_t>& roots) {
    const auto shared = std::make_shared<const LookaheadAutomaton>(std::move(automaton_));
    std::vector<Case> cases;
    for (std::size_t i = 0; i != parts.size(); ++i) {
      const auto same = std::ranges::find_if(
          cases, [&](const Case& each) { return each.state == roots[i] && each.candidates == parts[i].candidates; });
      Case& joined = same != cases.end() ? *same : cases.emplace_back(Case{{}, parts[i].candidates, shared, roots[i]});
      joined.terminals.insert(parts[i].terminals);
    }
    return cases;
  }

  StackSteps& stacks_;
  const IdVector<TerminalId, double>& frequencies_;
  RuleId rule_;
  const Effort& effort_;
  TerminalId end_;
  std::uint32_t alternatives_;

  std::multimap<double, Arrival, std::greater<>> arrivals_; // By their likelihood.
  Numbering<Situation> situations_;
  LookaheadAutomaton automaton_;
  std::unordered_set<const StackSteps::Steps*> paid_;
  std::size_t work_ = 0, expanded_ = 0, undecided_ = 0;
};

} // namespace

void look_further(const FormGrammar& form, Predictions& predictions, std::uint32_t first_rule) {
  const auto is_open = [](const Case& each) { return each.candidates.size() > 1; };
  std::vector<RuleId> open_rules;
  for (const RuleId rule : form.rules.ids(first_rule))
    if (std::ranges::any_of(predictions[rule], is_open)) open_rules.push_back(rule);
  const IdVector<TerminalId, double> frequencies = frequencies_of_terminals(form);
  for (Effort effort : efforts) {
    if (open_rules.empty()) return;
    if (!form.prefers_going_on) effort.rules /= 20; // Such forms are for study, and have many more open rules.
    effort.work = std::min(
        {effort.work, effort.work * effort.rules / open_rules.size(), least_work + work_a_symbol * size_of(form)});
    if (!effort.exact && effort.work < least_work) return;
    StackSteps stacks(form, effort.work / 4);
    std::erase_if(open_rules, [&](RuleId rule) {
      std::vector<Case>&cases = predictions[rule], open;
      std::ranges::copy_if(cases, std::back_inserter(open), is_open);
      std::optional<std::vector<Case>> refined = AutomatonBuilder(form, stacks, frequencies, rule, effort).refine(open);
      if (!refined) return false;
      std::erase_if(cases, is_open);
      std::ranges::move(*refined, std::back_inserter(cases));
      return true;
    });
  }
}

} // namespace pdagen::tool
