#include "cli/print_counts.hpp"

#include "analysis/chart.hpp"
#include "analysis/tapes.hpp"
#include "automata/unmatchable.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"
#include "plan/message_tables.hpp"
#include "plan/plan.hpp"
#include "transforms/forms.hpp"

#include <fmt/core.h>
#include <pdagen/detail/errors/syntax_error.hpp>
#include <pdagen/detail/program/program.hpp>

namespace pdagen::tool {
namespace {

// The limit unless --max-steps gives another. It grows with the input, so that linear work is not cut short.
constexpr std::size_t default_count_steps = 30'000'000, default_count_steps_a_token = 1'000;

class Counter {
public:
  Counter(const WrittenGrammar& written, const Options& options, Diagnostics& diagnostics)
      : options_(options), resolved_(with_precedence(written, diagnostics)), chart_(resolved_),
        automaton_(build_token_automaton(tokens_of_text(written))), words_(message_tables(written)) {
    add_plain_names(written, automaton_, words_);
    tables_ = words_.view();
    require_sentences(resolved_);
    warn_of_unmatchable_tokens(written, automaton_, diagnostics);
  }

  Status print(const console::Job& job, const console::Input& input, detail::Output& out) {
    if (input.is_undecided()) return console::report_errors(job, input, input.verdict->errors(), out << "undecided\n");
    std::string result = "undecided";
    std::vector<Error> errors;
    const bool by_default = options_.max_steps == Options::unlimited;
    Budget budget = budget_of(by_default ? default_count_steps : options_.max_steps, options_.max_memory);
    try {
      const Progress progress("Counting");
      Rejection rejection{.partners = tables_.partners};
      const detail::ScannerTables scanner_tables = automaton_.tables();
      detail::TokenReader reader({input.text, scanner_tables});
      const Count count = chart_.count(reader, budget, rejection, by_default ? default_count_steps_a_token : 0);
      if (count.is_zero()) errors.push_back(error_of(input.text, rejection));
      budget.step(count.steps_to_multiply(count)); // As much as finding its decimal digits takes.
      result = count.text();
    } catch (const OverLimit& limit) {
      errors.push_back(detail::stopped_at(tables_, {input.text, automaton_.tables()}, budget.place(),
                                          Error::Kind::limit, limit.message));
    }
    const Status status = console::report_errors(job, input, errors, out);
    if (status == Status::limit && options_.max_memory == Options::unlimited)
      console::Messages().headline("pdagen", detail::note_heading,
                                   by_default
                                       ? fmt::format("--max-steps N sets another limit than {} steps and {} a token",
                                                     default_count_steps, default_count_steps_a_token)
                                       : "--max-steps raises the limit");
    out << result << "\n";
    return status;
  }

private:
  /// The message that a parser gives.
  Error error_of(std::string_view text, const Rejection& rejection) const {
    return detail::unexpected_token(tables_, {text, automaton_.tables()}, rejection.mishap,
                                    [&](Index token) { return rejection.expected.contains(TerminalId{token}); });
  }

  Options options_;
  Grammar resolved_;
  ChartParser chart_;
  TokenAutomaton automaton_;
  TableData words_;
  detail::Tables tables_{}; ///< Only what messages need. Making a parser would take ten times as long as counting.
};

} // namespace

Option count_option() {
  return {"count", "", "Print the exact number of trees of each input, or 'infinite', in place of a tree."};
}

Status print_counts(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                    Diagnostics& diagnostics) {
  Counter counter(written, job.options, diagnostics);
  report_collected(diagnostics);
  Results results(arguments);
  const Status status = console::for_each_input(job, written.lexicon.bytes, results.out(), [&](const auto& input) {
    return counter.print(job, input, results.out());
  });
  results.finish();
  return status;
}

} // namespace pdagen::tool
