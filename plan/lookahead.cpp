#include "plan/lookahead.hpp"

#include "grammar/dotted_items.hpp"

#include <pdagen/detail/key_table.hpp>

#include <map>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_terminals = 8;
constexpr std::size_t most_terminals_unsettled = 3; // Where a search remains, looking only improves the first guess.
constexpr std::size_t steps_a_case = 40'000;
constexpr std::size_t steps_in_all = 6'000'000;

/// A candidate, and a stack of dotted items that it may have reached.
struct Config {
  std::uint32_t stack, candidate;
  auto operator<=>(const Config&) const = default;
};
using Configs = std::vector<Config>;

/// Runs all candidates of a decision at once on every possible input. Guards are taken to pass.
class Simulation {
public:
  explicit Simulation(const FormGrammar& form) : end_(form.end_of_input()), items_(form), uses_(form.rules.size()) {
    for (std::uint32_t item = 0; item != items_.size(); ++item)
      if (const auto next = items_[item].next; next && next->is_rule()) uses_[next->rule()].push_back(item + 1);
  }

  /// The case, split by what up to `depth` terminals tell. None if that takes too long.
  std::optional<std::vector<Case>> refine(RuleId rule, const Case& open, std::size_t depth) {
    stacks_.clear();
    numbers_.clear();
    candidates_ = open.candidates;
    deadline_ = std::min(steps_ + steps_a_case, steps_in_all);
    inseparable_ = false;
    Configs configs;
    for (std::uint32_t i = 0; i < candidates_.size(); ++i)
      configs.push_back({push(items_.entries(rule)[candidates_[i]], bottom), i});
    std::vector<Case> cases = split(configs, &open.terminals, depth);
    if (steps_ > deadline_) return std::nullopt;
    return cases;
  }

  /// Whether the last `refine` saw two candidates reach the same state, after which no lookahead can part them.
  bool inseparable() const { return inseparable_; }

private:
  struct Stack {
    std::uint32_t top, below;
  };
  static constexpr std::uint32_t bottom = ~std::uint32_t{0};

  // Finished alternatives are popped at once, so that stacks with the same future are the same.
  std::uint32_t push(std::uint32_t place, std::uint32_t below) {
    if (!items_[place].next && below != bottom) return below;
    if (const std::uint32_t known = numbers_.find({place, below, 0}); known != detail::none) return known;
    const auto number = static_cast<std::uint32_t>(stacks_.size());
    numbers_.insert({place, below, 0}, number);
    stacks_.push_back({place, below});
    return number;
  }

  /// For each terminal, the configurations after it.
  std::map<TerminalId, Configs> shifts(Configs pending, const TerminalSet* only) {
    std::map<TerminalId, Configs> after;
    seen_.clear();
    while (!pending.empty() && ++steps_ <= deadline_) {
      const auto [stack, candidate] = pending.back();
      pending.pop_back();
      if (!seen_.insert({stack, candidate, 0})) continue;
      const auto [top, below] = stacks_[stack];
      const DottedItem& place = items_[top];
      if (!place.next) {
        for (const std::uint32_t use : uses_[place.rule]) pending.push_back({push(use, bottom), candidate});
      } else if (place.next->is_rule()) {
        const std::uint32_t rest = push(top + 1, below);
        for (const std::uint32_t entry : items_.entries(place.next->rule()))
          pending.push_back({push(entry, rest), candidate});
      } else if (only == nullptr || only->contains(place.next->terminal())) {
        // The end of input repeats for ever.
        after[place.next->terminal()].push_back({place.next == end_ ? stack : push(top + 1, below), candidate});
      }
    }
    steps_ += pending.size();
    return after;
  }

  std::vector<Case> split(const Configs& configs, const TerminalSet* only, std::size_t depth) {
    std::map<Configs, TerminalSet> outcomes;
    for (auto& [terminal, after] : shifts(configs, only)) {
      std::ranges::sort(after);
      after.erase(std::unique(after.begin(), after.end()), after.end());
      outcomes[std::move(after)].insert(terminal);
    }
    std::vector<Case> cases;
    for (const auto& [after, terminals] : outcomes) {
      if (steps_ > deadline_) break;
      Case found = case_after(after, depth - 1);
      const auto alike = std::ranges::find_if(cases, [&](const Case& each) {
        return each.candidates == found.candidates && each.further == found.further;
      });
      (alike != cases.end() ? *alike : cases.emplace_back(std::move(found))).terminals.insert(terminals);
    }
    return cases;
  }

  Case case_after(const Configs& configs, std::size_t depth) {
    std::vector<bool> alive(candidates_.size());
    for (const Config& config : configs) alive[config.candidate] = true;
    Case found;
    for (std::size_t i = 0; i < alive.size(); ++i)
      if (alive[i]) found.candidates.push_back(candidates_[i]);
    if (found.candidates.size() == 1) return found;
    inseparable_ = inseparable_ || std::ranges::adjacent_find(configs, {}, &Config::stack) != configs.end();
    if (depth > 0) found.further = split(configs, nullptr, depth);
    // Looking on is worth its cost only if it settles the decision or can change the first guess.
    const auto keeps_guess = [&](const Case& each) {
      return each.further.empty() && each.candidates[0] == found.candidates[0];
    };
    if (std::ranges::all_of(found.further, keeps_guess)) found.further.clear();
    return found;
  }

  TerminalId end_;
  DottedItems items_;
  IdVector<RuleId, std::vector<std::uint32_t>> uses_; ///< The items that follow each rule.

  std::vector<Stack> stacks_;
  detail::Budget unlimited_{Options{}};
  detail::KeyTable numbers_{unlimited_}, seen_{unlimited_};
  std::vector<std::uint32_t> candidates_;
  std::size_t steps_ = 0, deadline_ = 0;
  bool inseparable_ = false;
};

struct OpenCase {
  RuleId rule;
  Case original;
  std::vector<Case> best;
  bool worth_more = true;
};

} // namespace

void look_further(const FormGrammar& form, Predictions& predictions) {
  std::vector<OpenCase> open;
  for (const RuleId rule : predictions.ids()) {
    for (const Case& each : predictions[rule])
      if (each.needs_search()) open.push_back({rule, each, {each}});
    std::erase_if(predictions[rule], [](const Case& each) { return each.needs_search(); });
  }
  if (open.empty()) return;

  // All cases get a second terminal before any gets a third, so that the budget goes where it gains most.
  Simulation simulation(form);
  for (std::size_t depth = 2; depth <= most_terminals; ++depth) {
    for (OpenCase& each : open) {
      if (!each.worth_more) continue;
      std::optional<std::vector<Case>> cases = simulation.refine(each.rule, each.original, depth);
      const bool settled = cases && std::ranges::none_of(*cases, &Case::needs_search);
      each.worth_more = cases && !settled && !simulation.inseparable();
      if (settled || (cases && depth <= most_terminals_unsettled)) each.best = std::move(*cases);
    }
  }
  for (OpenCase& each : open) std::ranges::move(each.best, std::back_inserter(predictions[each.rule]));
}

} // namespace pdagen::tool
