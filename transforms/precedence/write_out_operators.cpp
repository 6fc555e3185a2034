#include "transforms/precedence/write_out_operators.hpp"

#include "grammar/analysis.hpp"
#include "transforms/precedence/levels.hpp"

namespace pdagen::tool {
namespace {

/// Beyond one for each that the grammar has. Only a row of options multiplies so.
constexpr std::size_t most_extra_alternatives = 256;

class OperatorWriter {
public:
  explicit OperatorWriter(const Grammar& grammar)
      : grammar_(grammar), nullable_(nullable_rules(grammar)), levels_(grammar),
        recursion_(find_components(left_corner_graph(grammar, nullable_))) {
    for (const Rule& rule : grammar.rules) most_alternatives_ += rule.alternatives.size();
  }

  std::vector<Alternative> written_out(const Alternative& alternative, Diagnostics& diagnostics) const {
    std::vector<Alternative> done;
    for (std::vector<Sequence> pending{alternative.symbols}; !pending.empty();) {
      if (done.size() + pending.size() > most_alternatives_) {
        if (has_operator(done))
          diagnostics.warn(
              alternative.annotations->span,
              "this has too many combinations of options for each to get the precedence of its last token");
        return {alternative};
      }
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
    return has_operator(done) ? done : std::vector{alternative};
  }

private:
  /// The last group or option, unless a terminal comes after it. Markers must stay behind a symbol that reads input.
  std::optional<std::ptrdiff_t> last_choice(const Sequence& symbols) const {
    for (std::size_t i = symbols.size(); i-- > 0 && (!symbols[i].is_terminal() || grammar_.is_condition(symbols[i]));) {
      if (!symbols[i].is_rule()) continue;
      const Rule& rule = grammar_.rules[symbols[i].rule()];
      if (rule.kind != RuleKind::group && rule.kind != RuleKind::optional) continue;
      const auto reads_at_once = [](const Alternative& choice) { return choice.symbols[0].is_terminal(); };
      const bool safe =
          i == 0 ? std::ranges::all_of(rule.alternatives, reads_at_once) : !can_vanish(nullable_, symbols[0]);
      return safe ? std::optional(static_cast<std::ptrdiff_t>(i)) : std::nullopt;
    }
    return std::nullopt;
  }

  bool has_operator(const std::vector<Alternative>& alternatives) const {
    return std::ranges::any_of(alternatives, [&](const Alternative& each) { return is_operator(each); });
  }

  bool is_operator(const Alternative& alternative) const {
    const auto symbols = without_final_markers(alternative.symbols);
    if (symbols.empty() || !symbols.back().is_rule()) return false;
    if (named_level(alternative)) return true;
    const RuleId last = symbols.back().rule();
    return levels_.of(alternative) && recursion_.on_cycle[index(last)] &&
           grammar_.rules[last].kind == RuleKind::written;
  }

  const Grammar& grammar_;
  RuleSet nullable_;
  Levels levels_;
  Components recursion_;
  std::size_t most_alternatives_ = most_extra_alternatives;
};

} // namespace

void write_out_operators(Grammar& grammar, Diagnostics& diagnostics) {
  const OperatorWriter writer(grammar);
  for (Rule& rule : grammar.rules) {
    std::vector<Alternative> alternatives;
    for (const Alternative& alternative : rule.alternatives)
      std::ranges::move(writer.written_out(alternative, diagnostics), std::back_inserter(alternatives));
    rule.alternatives = std::move(alternatives);
  }
}

} // namespace pdagen::tool
