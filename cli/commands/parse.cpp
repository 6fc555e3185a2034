#include "analysis/lost_tokens.hpp"
#include "cli/course/print_cyk.hpp"
#include "cli/load_grammar.hpp"
#include "cli/load_job.hpp"
#include "cli/print_counts.hpp"
#include "cli/print_profile.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"
#include "plan/loaded_parser.hpp"

#include <pdagen/detail/program/program.hpp>

namespace pdagen::tool {
namespace {

Status run_parse(const Arguments& arguments, Diagnostics& diagnostics) {
  if (arguments.has("count") && arguments.has("profile"))
    throw wrong_call("give either --count or --profile, not both");
  if (arguments.has("cyk") && (arguments.has("count") || arguments.has("profile")))
    throw wrong_call("--cyk goes with neither --count nor --profile");
  console::Job job = load_job(arguments);
  const WrittenGrammar written = load_grammar(arguments.operands.front(), arguments, diagnostics);
  LostTokenHints hints(written);
  job.explain_error = [&](std::string_view text, const Error& error) { return hints.explain(text, error); };
  if (arguments.has("count") && !job.each) return print_counts(arguments, job, written, diagnostics);
  Diagnostics repeated; // Counting gives the same warnings.
  Diagnostics& warnings = arguments.has("count") ? repeated : diagnostics;
  const LoadedParser parser = with_progress("Building the parser", [&] {
    return LoadedParser(written, to_form(written, chosen_form(arguments).value_or(Form::ll), warnings), warnings);
  });
  // A clock for each line or sentence would cost more than its parse, and would run while the input is awaited.
  const auto parsing = [&](auto work) { return job.reads_in_pieces() ? work() : with_progress("Parsing", work); };
  job.recognize = [&](std::string_view text, const Options& options) {
    return parsing([&] { return parser.recognize(text, options); });
  };
  if (arguments.has("count")) return print_counts(arguments, job, written, diagnostics);
  report_collected(diagnostics);
  if (arguments.has("cyk")) return print_cyk(arguments, job, written, parser);
  if (arguments.has("profile")) return print_profile(arguments, job, written, parser);

  Results results(arguments);
  const Status status =
      console::run_job(job, written.lexicon.bytes, results.out(), [&](std::string_view text, const Options& options) {
        return parsing([&] { return parser.parse_tree(text, options); });
      });
  results.finish();
  return status;
}

} // namespace

Command parse_command() {
  return {
      .name = "parse",
      .summary = "Parse text with no compiler",
      .operands = "GRAMMAR [FILE...]",
      .most_operands = Command::any_number,
      .description = "Parses each FILE, or standard input, and prints its tree in the grammar as written. It runs the "
                     "machine that generated parsers run, but no actions.",
      .options = joined({job_options(),
                         {count_option(), cyk_option(), profile_option(), form_option(), output_option()},
                         grammar_options()}),
      .examples = {"pdagen parse expression.cfg --text 'n+n*n'", "pdagen parse json.pdg --format none *.json",
                   "pdagen parse lecture.cfg tapes.txt --lines", "tail -f events.log | pdagen parse json.pdg --each"},
      .run = run_parse,
  };
}

} // namespace pdagen::tool
