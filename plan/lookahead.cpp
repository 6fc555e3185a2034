#include "plan/lookahead.hpp"

#include "plan/stack_steps.hpp"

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

/// A stack that a candidate may have reached.
struct Config {
  static constexpr StackSteps::Stack anything = detail::none;
  StackSteps::Stack stack;
  std::uint8_t outside; ///< How many terminals it has read past the rule's end, as far as that matters.
  std::uint32_t rank;   ///< Lower for a preferred candidate. Modulo their number, it is the alternative.
  bool doubtful;        ///< Whether the input may not lead here after all, even in the right context.
  auto operator<=>(const Config&) const = default;
};

/// A state of the automaton.
struct Situation {
  std::vector<Config> configs;
  std::uint8_t open = 0, inside = 0; ///< Brackets that it has opened, and terminals read since the first.
  bool blurred = false;
  auto operator<=>(const Situation&) const = default;
};

/// Runs all candidates of a rule's decisions at once on every possible input, the shortest first.
class AutomatonBuilder {
public:
  AutomatonBuilder(const FormGrammar& form, StackSteps& stacks, RuleId rule, const Effort& effort)
      : stacks_(stacks), rule_(rule), effort_(effort), end_(form.end_of_input()),
        alternatives_(static_cast<std::uint32_t>(form.rules[rule].alternatives.size())) {}

  /// The cases, split by where their terminals lead. None if an exact effort fails.
  std::optional<std::vector<Case>> refine(const std::vector<Case>& open) {
    std::vector<Case> cases;
    std::vector<std::uint32_t> roots;
    for (const Case& each : open) {
      const Situation start = before(each);
      if (!afford(start, false)) {
        if (effort_.exact) return std::nullopt;
        cases.push_back(each);
        roots.push_back(state_of(hopeless(start)));
        continue;
      }
      for (LookaheadAutomaton::Edge& edge : edges_from(start, false, &each.terminals)) {
        cases.push_back({std::move(edge.terminals), each.candidates});
        roots.push_back(edge.target);
      }
    }
    for (std::uint32_t state = 0; state != situations_.size(); ++state) {
      expand(state);
      if (effort_.exact && automaton_.states[state].guesses()) return std::nullopt;
    }
    end_where_the_guess_is_known();
    automaton_.minimize(roots);
    return attach(std::move(cases), roots);
  }

private:
  Situation before(const Case& open) {
    Situation start;
    for (std::uint32_t i = 0, base = 0; i != open.candidates.size(); ++i) {
      if (i != 0 && open.candidates[i] < open.candidates[i - 1]) base += alternatives_;
      start.configs.push_back({stacks_.at_start_of(rule_, open.candidates[i]), 0, base + open.candidates[i], false});
    }
    return start;
  }

  static Situation hopeless(const Situation& situation) {
    std::set<Config> configs;
    for (const Config& config : situation.configs) configs.insert({Config::anything, 0, config.rank, true});
    return {{configs.begin(), configs.end()}};
  }

  bool must_blur(const Situation& situation) const {
    const std::uint32_t preferred = std::ranges::min(situation.configs, {}, &Config::rank).rank;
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
    if (!situation.blurred && must_blur(situation) && !is_decided(situation) && !situations_.contains(situation))
      blur(situation);
    const bool decided = is_decided(situation);
    const std::uint32_t number = situations_.number_of(decided ? hopeless(situation) : situation);
    if (number != automaton_.states.size()) return number;
    undecided_ += decided ? 0 : 1;
    std::set<std::uint32_t> ranks;
    for (const Config& config : situation.configs) ranks.insert(config.rank);
    automaton_.states.push_back({{ranks.begin(), ranks.end()}});
    return number;
  }

  /// Whether no input could rule out the preferred candidate and leave another.
  static bool is_decided(const Situation& situation) {
    const std::uint32_t preferred = std::ranges::min(situation.configs, {}, &Config::rank).rank;
    std::vector<StackSteps::Stack> own;
    for (const Config& config : situation.configs)
      if (config.rank == preferred) own.push_back(config.stack);
    return own.back() == Config::anything || std::ranges::all_of(situation.configs, [&](const Config& config) {
             return std::ranges::binary_search(own, config.stack);
           });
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

  void expand(std::uint32_t state) {
    const Situation& situation = situations_[state];
    if (situation.configs[0].stack == Config::anything || ++expanded_ > effort_.states) return;
    const bool skips = passes_over_bracket(situation, automaton_.states[state].candidates[0]);
    if (!afford(situation, skips)) return;
    std::vector<LookaheadAutomaton::Edge> edges = edges_from(situation, skips, nullptr);
    automaton_.states[state].skips = skips && !edges.empty();
    automaton_.states[state].edges = std::move(edges);
  }

  Config after(const Config& config, const StackSteps::Step& step) const {
    const int outside = config.outside != 0 || step.leaves ? config.outside + 1 : 0;
    if (outside > effort_.most_outside) return {Config::anything, 0, config.rank, true};
    return {step.target, static_cast<std::uint8_t>(effort_.exact ? std::min(outside, 2) : outside), config.rank,
            config.doubtful || step.doubtful || outside > 1};
  }

  std::vector<LookaheadAutomaton::Edge> edges_from(const Situation& from, bool skips, const TerminalSet* only) {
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
    // Terminals that are in the same sets and open the same number of brackets lead to the same state.
    std::vector<std::vector<std::uint32_t>> sets_of(index(end_) + 1);
    work_ += sets_of.size() / (staying.empty() ? 8 : 1);
    for (const auto& [set, configs] : by_set) {
      for (const TerminalId terminal : stacks_.members(set)) sets_of[index(terminal)].push_back(set);
      work_ += configs.size() + stacks_.members(set).size() / 4;
    }
    std::map<std::pair<int, std::vector<std::uint32_t>>, TerminalSet> alike;
    for (std::uint32_t i = 0; i != sets_of.size(); ++i)
      if (const TerminalId terminal{i};
          (!sets_of[i].empty() || !staying.empty()) && (only == nullptr || only->contains(terminal)))
        alike[{terminal == end_ ? at_end : stacks_.brackets().of(terminal).net, std::move(sets_of[i])}].insert(
            terminal);

    std::vector<LookaheadAutomaton::Edge> edges;
    for (auto& [key, terminals] : alike) {
      Situation next{staying};
      for (const std::uint32_t set : key.second)
        next.configs.insert(next.configs.end(), by_set[set].begin(), by_set[set].end());
      work_ += next.configs.size();
      drop_needless(next.configs);
      if (effort_.most_inside != no_limit) next.open = static_cast<std::uint8_t>(std::max(from.open + key.first, 0));
      if (from.blurred)
        blur(next);
      else if (next.open != 0)
        next.inside = from.open == 0 ? 0 : std::min<std::uint8_t>(from.inside + 1, effort_.most_inside);
      edges.push_back({std::move(terminals), state_of(key.first == at_end ? hopeless(next) : std::move(next))});
    }
    return edges;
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

  static constexpr int at_end = -no_limit;

  StackSteps& stacks_;
  RuleId rule_;
  const Effort& effort_;
  TerminalId end_;
  std::uint32_t alternatives_;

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
      std::optional<std::vector<Case>> refined = AutomatonBuilder(form, stacks, rule, effort).refine(open);
      if (!refined) return false;
      std::erase_if(cases, is_open);
      std::ranges::move(*refined, std::back_inserter(cases));
      return true;
    });
  }
}

} // namespace pdagen::tool
