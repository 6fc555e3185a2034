#include "analysis/sentence.hpp"
#include "cli/facts_view.hpp"
#include "cli/load_grammar.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status run_analyze(const Arguments& arguments, Diagnostics& diagnostics) {
  const WrittenGrammar written = load_grammar(arguments.operands.front(), arguments, diagnostics);
  has_sentences(written, diagnostics);
  report_collected(diagnostics);
  Facts facts = find_facts(written);
  if (arguments.has("explain")) facts.working = work_out_sets(written);
  const std::string format = arguments.value("format").value_or("text");
  Results results(arguments);
  if (format == "json")
    write_facts_as_json(results.out(), written, facts);
  else
    write_facts_as_tables(results.out(), written, facts, format == "latex" ? Medium::latex : Medium::text);
  results.finish();
  return Status::success;
}

} // namespace

Command analyze_command() {
  const OptionList own = {
      {"explain", "", "Show FIRST and FOLLOW round by round, with the rule that adds each member."},
      {"format", "FORMAT", "Aligned text (the default), JSON, or a whole LaTeX document.", {"text", "json", "latex"}},
      output_option(),
  };
  return {
      .name = "analyze",
      .summary = "Show nullable, FIRST, FOLLOW, the LL(1) table and the transition table",
      .operands = "GRAMMAR",
      .description = "Shows what a compilers course works out about a grammar as it is written: its nullable, useless "
                     "and left-recursive symbols, its normal forms, FIRST and FOLLOW, the LL(1) table with its "
                     "conflicts, and the pushdown automaton's transition table.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen analyze expression.cfg", "pdagen analyze lecture.cfg --format latex -o lecture.tex"},
      .run = run_analyze,
  };
}

} // namespace pdagen::tool
