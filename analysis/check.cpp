#include "analysis/check.hpp"

#include "analysis/ambiguity.hpp"
#include "analysis/collisions.hpp"
#include "analysis/decisions.hpp"
#include "analysis/mistakes.hpp"
#include "analysis/tapes.hpp"
#include "automata/unmatchable.hpp"
#include "plan/plan.hpp"
#include "plan/regular_rules.hpp"
#include "plan/text_automaton.hpp"
#include "transforms/forms.hpp"

#include <fmt/core.h>
#include <pdagen/detail/output/output.hpp>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_of_a_kind = 50, most_ambiguities_a_rule = 3;

std::string_view remedy_for(TwoTrees::Cause cause, Notation notation) {
  switch (cause) {
  case TwoTrees::Cause::cycle:
    return "it derives itself without reading a token, which a parser never does; remove the cycle, or keep what is "
           "repeated from being empty";
  case TwoTrees::Cause::operators:
    return notation == Notation::native
               ? "say how these group, with %left, %right or %nonassoc, or give each level a rule of its own"
               : "give each level of precedence a rule of its own that recurses on one side, as in E -> E + T | T";
  case TwoTrees::Cause::dangling:
    return "a parser gives the ending to the nearest phrase; to make that the only tree, allow only complete phrases "
           "in front of the ending, or close the phrase with a token";
  case TwoTrees::Cause::division:
    return "its parts can divide the text in two ways, and a parser lets the earlier part go on; put a token between "
           "them, or keep one from taking what the other can";
  case TwoTrees::Cause::overlap: break;
  }
  return "two alternatives match the same text; remove what they share from one of them";
}

class Checker {
public:
  Checker(const WrittenGrammar& written, bool all)
      : written_(written), names_(written), tapes_(written), most_(all ? Options::unlimited : most_of_a_kind),
        most_a_rule_(all ? Options::unlimited : most_ambiguities_a_rule) {}

  Findings run(Diagnostics& diagnostics) {
    add_kind(find_useless_symbols(written_));
    add_kind(find_unmatchable_tokens(written_, tapes_.automaton(), most_));
    const Grammar resolved = resolve(written_, diagnostics);
    if (resolved.rules[resolved.start].alternatives.empty()) return std::move(findings_);
    Diagnostics said_before;
    const FormGrammar form = to_form(written_, Form::ll, said_before);
    const Predictions predictions = predict(form);
    const ExampleSearch examples(form);
    add_kind(find_collisions(written_, resolved, tapes_, examples));
    if (written_.lexicon.leaf)
      add_decisions_on_characters(resolved, form);
    else
      add_decisions(resolved, form, costly_decisions(form, predictions), examples);
    add_ambiguities(find_ambiguities(written_, resolved, form, predictions, examples));
    return std::move(findings_);
  }

private:
  /// Warnings go first, so that notes cannot crowd them out.
  void add_kind(std::vector<Diagnostic> found) {
    const auto notes =
        std::stable_partition(found.begin(), found.end(), [](auto& d) { return d.severity == Severity::warning; });
    findings_.warnings += found.size() - static_cast<std::size_t>(found.end() - notes);
    findings_.not_shown += found.size() - std::min(found.size(), most_);
    if (found.size() > most_) found.resize(most_);
    std::ranges::move(found, std::back_inserter(findings_.shown));
  }

  void add_decisions_on_characters(const Grammar& resolved, const FormGrammar& plain_form) {
    if (reads_every_text(make_plan(written_, plain_form).tables.text)) {
      findings_.summary += "Decisions: one automaton follows all alternatives at once, so none needs a search.\n";
      return;
    }
    const FormGrammar form = with_automata_for_regular_rules(written_, plain_form);
    add_decisions(resolved, form, costly_decisions(form, predict(form)), ExampleSearch(form));
  }

  void add_decisions(const Grammar& resolved, const FormGrammar& form, std::vector<CostlyDecision> decisions,
                     const ExampleSearch& examples) {
    const auto first_settled =
        std::stable_partition(decisions.begin(), decisions.end(), [](auto& d) { return d.hardest->needs_search(); });
    DecisionDescriber describer(written_, resolved, form, tapes_, examples);
    std::vector<Diagnostic> found;
    std::size_t deepest = 0;
    for (const CostlyDecision& decision : decisions) {
      const bool searches = decision.hardest->needs_search();
      if (!searches) deepest = std::max(deepest, decision.hardest->depth());
      found.push_back({searches ? Severity::warning : Severity::note, form.rules[decision.rule].span,
                       describer.cost_of(decision) + (found.size() < most_ ? describer.examples_of(decision) : "")});
    }
    add_kind(std::move(found));
    const auto searches = static_cast<std::size_t>(first_settled - decisions.begin());
    const std::size_t settled = decisions.size() - searches;
    std::string costs = searches == 0 ? "" : counted(searches, "decision") + " by a search, ";
    if (settled != 0)
      costs += fmt::format("{} by {}{}, ", counted(settled, "decision"),
                           deepest == LookaheadAutomaton::unbounded ? "" : "up to ", words_for_depth(deepest));
    findings_.summary += costs.empty() ? "Decisions: one token settles each.\n"
                                       : "Decisions: the parser settles " + costs + "and all others by one token.\n";
    if (searches != 0)
      findings_.summary += "A search is backtracking: the next tokens do not tell which alternative is right, so the "
                           "parser tries one,\nand goes back for another if that fails. The answer is still right, but "
                           "it can take longer.\n";
  }

  Diagnostic described(const Ambiguity& ambiguity) const {
    const TwoTrees& trees = ambiguity.trees;
    const Rule& rule = written_.rules[trees.rule];
    const auto [first, second] = trees.alternatives;
    const auto& annotations = rule.alternatives[second].annotations;
    const bool named = rule.kind == RuleKind::written;
    const std::string where = !named            ? ""
                              : first == second ? fmt::format(" in its alternative {}", first + 1)
                                                : fmt::format(" in its alternatives {} and {}", first + 1, second + 1);
    return {Severity::warning, named && annotations && annotations->span.file ? annotations->span : rule.span,
            fmt::format("{} is ambiguous{}\nsentence: {}\n{} 1:   {}\n{} 2:   {}{}\nremedy:   {}",
                        names_.of(trees.rule), where, detail::legible(tapes_.shown(ambiguity.sentence)),
                        trees.whole ? "tree" : "part", trees.texts[0], trees.whole ? "tree" : "part", trees.texts[1],
                        trees.drawing, remedy_for(trees.cause, written_.notation))};
  }

  void add_ambiguities(const AmbiguityReport& report) {
    std::vector<Diagnostic> found;
    IdVector<RuleId, std::size_t> of_rule(written_.rules.size());
    for (const Ambiguity& ambiguity : report.found)
      if (++of_rule[ambiguity.trees.rule] <= most_a_rule_) found.push_back(described(ambiguity));
    findings_.warnings += report.found.size() - found.size();
    findings_.not_shown += report.found.size() - found.size();
    add_kind(std::move(found));

    std::string& summary = findings_.summary;
    summary +=
        fmt::format("Ambiguity: {} found. ", report.found.empty() ? "none" : std::to_string(report.found.size()));
    if (report.complete)
      summary += "The language is finite, and the search covered all of it.\n";
    else if (report.lengths_covered == 0)
      summary += "The search is bounded: it tried only chosen sentences.\n";
    else
      summary += fmt::format("The search is bounded: it covered the sentences of up to {}, and chosen longer ones.\n",
                             counted(report.lengths_covered - 1, "token"));
  }

  const WrittenGrammar& written_;
  AuthorsNames names_;
  TapeWriter tapes_;
  std::size_t most_, most_a_rule_;
  Findings findings_;
};

} // namespace

Findings check_grammar(const WrittenGrammar& written, bool all, Diagnostics& diagnostics) {
  return Checker(written, all).run(diagnostics);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", number, noun, number == 1 ? "" : "s");
}

} // namespace pdagen::tool
