#include "analysis/check.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status run_check(const Arguments& arguments, Diagnostics& diagnostics) {
  const WrittenGrammar written = load_grammar(arguments.operands.front(), arguments, diagnostics);
  Results results(arguments);
  const Findings findings =
      with_progress("Checking the grammar", [&] { return check_grammar(written, arguments.has("all"), diagnostics); });
  const std::size_t warnings =
      findings.warnings +
      static_cast<std::size_t>(std::ranges::count(diagnostics.all(), Severity::warning, &Diagnostic::severity));
  report_collected(diagnostics);
  for (const Diagnostic& finding : findings.shown) report({finding});

  results.out() << findings.summary << (warnings == 0 ? "No warnings" : counted(warnings, "warning"));
  if (findings.not_shown != 0) results.out() << "; --all shows " << counted(findings.not_shown, "more finding");
  results.out() << ".\n";
  results.finish();
  return warnings != 0 && arguments.has("strict") ? Status::rejected : Status::success;
}

} // namespace

Command check_command() {
  const OptionList own = {
      {"strict", "", "Exit with status 1 if there is a warning."},
      {"all", "", "Show every finding, however many there are of one kind."},
      output_option(),
  };
  return {
      .name = "check",
      .summary = "Find mistakes, costly decisions and ambiguities",
      .operands = "GRAMMAR",
      .description = "Reports useless rules, tokens that can never match, decisions that need more than one token, and "
                     "ambiguities, with example sentences. Ambiguity is undecidable, so the search for it is bounded; "
                     "the summary says how far it went.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen check expression.cfg", "pdagen check json.pdg --strict"},
      .run = run_check,
  };
}

} // namespace pdagen::tool
