#include "analysis/random_sentences.hpp"

#include "grammar/limits.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

constexpr std::uint64_t usual_spare = 30;
constexpr std::uint64_t choices_a_terminal = 200; // Cycles and empty phrases could go on choosing for ever.
constexpr std::uint64_t weight_of_long_enough = 16;

} // namespace

RandomSentences::RandomSentences(const Grammar& resolved, std::uint64_t seed, std::optional<std::uint64_t> most)
    : grammar_(resolved), shortest_(resolved), longest_(resolved.rules.size(), Shortest::too_long), engine_(seed) {
  const std::uint64_t least = shortest_.length(resolved.start);
  if (least > limits::random_sentence_length)
    throw LimitReached({}, fmt::format("even the shortest sentence is longer than the limit of {} tokens",
                                       limits::random_sentence_length));
  if (most && *most < least)
    throw Fault({}, fmt::format("no sentence fits --length {}: the shortest has {} tokens", *most, least));
  find_longest_phrases();
  most_spare_ = std::min({most.value_or(least + usual_spare), std::uint64_t{limits::random_sentence_length},
                          longest_[resolved.start]}) -
                least;
  if (!resolved.guards.empty()) chart_.emplace(resolved);
}

/// A recursive rule is taken to have no bound.
void RandomSentences::find_longest_phrases() {
  Graph uses(grammar_.rules.size());
  for (const RuleId rule : grammar_.rules.ids())
    for (const Use& use : shortest_.uses(rule)) uses[index(use.rule)].push_back(index(rule));
  const Components components = find_components(uses);
  for (const std::vector<Index>& members : components.members) {
    if (components.on_cycle[members[0]]) continue;
    std::uint64_t found = 0;
    for (const Alternative& alternative : grammar_.rules[RuleId{members[0]}].alternatives)
      found = std::max(found, longest(alternative.symbols));
    longest_[RuleId{members[0]}] = found;
  }
}

std::uint64_t RandomSentences::longest(std::span<const Symbol> symbols) const {
  std::uint64_t sum = 0;
  for (const Symbol symbol : symbols) sum += symbol.is_rule() ? longest_[symbol.rule()] : shortest_.length(symbol);
  return std::min(sum, Shortest::too_long);
}

/// Any alternative that fits, but rather one that can fill the room: equal odds would give mostly tiny sentences.
const Sequence& RandomSentences::choose(RuleId rule, std::uint64_t spare) {
  const std::uint64_t room = shortest_.length(rule) + spare;
  const Sequence* chosen = nullptr;
  std::uint64_t total = 0;
  for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
    if (shortest_.length(alternative.symbols) > room) continue;
    const std::uint64_t weight = longest(alternative.symbols) >= room ? weight_of_long_enough : 1;
    if (below(total += weight) < weight) chosen = &alternative.symbols;
  }
  return *chosen;
}

/// Adds a task for each symbol, the first on top. Returns what none of them can use.
std::uint64_t RandomSentences::share_out(const Sequence& symbols, std::uint64_t spare, std::vector<Task>& tasks) {
  std::vector<std::size_t> takers;
  for (auto symbol = symbols.rbegin(); symbol != symbols.rend(); ++symbol) {
    if (symbol->is_rule()) takers.push_back(tasks.size());
    if (symbol->is_grammatical()) tasks.push_back({*symbol, 0});
  }
  for (; !takers.empty(); takers.pop_back()) {
    std::swap(takers[below(takers.size())], takers.back());
    Task& task = tasks[takers.back()];
    const std::uint64_t share = takers.size() == 1 ? spare : below(spare + 1);
    spare -= task.spare = std::min(share, longest_[task.symbol.rule()] - shortest_.length(task.symbol));
  }
  return spare;
}

std::optional<Sentence> RandomSentences::draw() {
  Sentence sentence;
  std::uint64_t unused = below(most_spare_ + 1);
  std::uint64_t choices = choices_a_terminal * (shortest_.length(grammar_.start) + unused + 1);
  for (std::vector<Task> tasks{{grammar_.start, 0}}; !tasks.empty();) {
    const Task task = tasks.back();
    tasks.pop_back();
    if (task.symbol.is_terminal() || choices == 0) {
      shortest_.append_phrase(sentence, {&task.symbol, 1});
      continue;
    }
    --choices;
    const std::uint64_t spare = task.spare + unused;
    const Sequence& symbols = choose(task.symbol.rule(), spare);
    unused = share_out(symbols, spare + shortest_.length(task.symbol) - shortest_.length(symbols), tasks);
  }
  if (chart_ && !chart_->accepts(sentence)) return std::nullopt;
  return sentence;
}

} // namespace pdagen::tool
