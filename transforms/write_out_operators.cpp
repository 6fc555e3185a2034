#include "transforms/write_out_operators.hpp"

#include "transforms/operator_conflicts.hpp"

namespace pdagen::tool {
namespace {

constexpr std::size_t most_alternatives = 256;

class OperatorWriter {
public:
  explicit OperatorWriter(const Grammar& grammar)
      : grammar_(grammar), nullable_(nullable_rules(grammar)), levels_(terminal_levels(grammar)),
        recursion_(find_components(left_corner_graph(grammar, nullable_))) {}

  std::vector<Alternative> written_out(const Alternative& alternative) const {
    std::vector<Alternative> done;
    for (std::vector<Sequence> pending{alternative.symbols}; !pending.empty();) {
      if (done.size() + pending.size() > most_alternatives) return {alternative};
      const Sequence symbols = std::move(pending.back());
      pending.pop_back();
      const std::optional<std::ptrdiff_t> place = last_choice(symbols);
      if (!place) {
        done.push_back({symbols, alternative.annotations});
        continue;
      }
      const std::vector<Alternative>& choices = grammar_.rules[symbols.begin()[*place].rule()].alternatives;
      for (auto choice = choices.rbegin(); choice != choices.rend(); ++choice) {
        Sequence& spliced = pending.emplace_back(symbols);
        spliced.insert(spliced.erase(spliced.begin() + *place), choice->symbols.begin(), choice->symbols.end());
      }
    }
    if (std::ranges::none_of(done, [&](const Alternative& each) { return is_operator(each); })) return {alternative};
    return done;
  }

private:
  /// The last group or option, unless a terminal comes after it. Markers must stay behind a symbol that reads input.
  std::optional<std::ptrdiff_t> last_choice(const Sequence& symbols) const {
    for (std::size_t i = symbols.size(); i-- > 0 && !symbols[i].is_terminal();) {
      if (!symbols[i].is_rule()) continue;
      const Rule& rule = grammar_.rules[symbols[i].rule()];
      if (rule.kind != RuleKind::group && rule.kind != RuleKind::optional) continue;
      const auto reads_at_once = [](const Alternative& choice) { return choice.symbols[0].is_terminal(); };
      const bool safe =
          i == 0 ? std::ranges::all_of(rule.alternatives, reads_at_once) : !can_vanish(nullable_, symbols[0]);
      return safe && !rule.ordered ? std::optional(static_cast<std::ptrdiff_t>(i)) : std::nullopt;
    }
    return std::nullopt;
  }

  bool is_operator(const Alternative& alternative) const {
    const auto symbols = without_final_markers(alternative.symbols);
    if (symbols.empty() || !symbols.back().is_rule()) return false;
    if (alternative.annotations && alternative.annotations->precedence) return true;
    const std::optional<TerminalId> sign = last_terminal(symbols);
    const RuleId last = symbols.back().rule();
    return sign && levels_[*sign] && recursion_.on_cycle[index(last)] && grammar_.rules[last].kind == RuleKind::written;
  }

  const Grammar& grammar_;
  RuleSet nullable_;
  IdVector<TerminalId, std::optional<std::uint32_t>> levels_;
  Components recursion_;
};

} // namespace

void write_out_operators(Grammar& grammar) {
  const OperatorWriter writer(grammar);
  for (Rule& rule : grammar.rules) {
    std::vector<Alternative> alternatives;
    for (const Alternative& alternative : rule.alternatives)
      std::ranges::move(writer.written_out(alternative), std::back_inserter(alternatives));
    rule.alternatives = std::move(alternatives);
  }
}

} // namespace pdagen::tool
