#include "cli/print_counts.hpp"

#include "analysis/chart.hpp"
#include "analysis/tapes.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"
#include "codegen/lexer/unmatchable.hpp"
#include "codegen/plan.hpp"
#include "transforms/forms.hpp"

#include <pdagen/detail/program.hpp>
#include <pdagen/detail/syntax_error.hpp>

namespace pdagen::tool {
namespace {

class Counter {
public:
  Counter(const Grammar& written, const Options& options, Diagnostics& diagnostics)
      : options_(options), resolved_(with_precedence(written, diagnostics)), chart_(resolved_),
        automaton_(build_token_automaton(tokens_of_text(written))) {
    require_sentences(resolved_);
    warn_of_unmatchable_tokens(written, automaton_, diagnostics);
    for (Index terminal = 0; terminal <= written.terminals.size(); ++terminal)
      names_.push_back(name_of(written, TerminalId{terminal}));
  }

  Status print(const console::Input& input, detail::Output& out) {
    std::string result = "undecided";
    std::vector<Error> errors;
    try {
      const Progress progress("Counting");
      Budget budget(options_);
      Rejection rejection;
      const Count count = chart_.count(cut_tape(automaton_, input.text), budget, &rejection);
      if (count.is_zero()) errors.push_back(error_of(input.text, rejection));
      result = count.text();
    } catch (const OverLimit& limit) {
      errors.emplace_back().kind = Error::Kind::limit;
      errors.back().message = limit.message;
    }
    const Status status = console::report_errors(input, errors, out);
    out << result << "\n";
    return status;
  }

private:
  /// The message that a parser gives. Making a parser just for that would take ten times as long as counting.
  Error error_of(std::string_view text, const Rejection& rejection) const {
    const std::vector<std::string_view> names(names_.begin(), names_.end());
    detail::Tables tables{};
    tables.vocabulary.tokens = {names.data(), names.size()};
    tables.first_rule = automaton_.terminal_count + 2;
    tables.bytes = automaton_.bytes;
    detail::PieceReader reader(tables.end_token(), detail::Scanner(automaton_.tables(), text));
    for (std::size_t i = 0; i < rejection.position; ++i) reader.next();
    return detail::unexpected_token(tables, text, reader.next(),
                                    [&](Index token) { return rejection.expected.contains(TerminalId{token}); });
  }

  Options options_;
  Grammar resolved_;
  ChartParser chart_;
  TokenAutomaton automaton_;
  std::vector<std::string> names_;
};

} // namespace

Option count_option() {
  return {"count", "", "Print the exact number of trees of each input, or 'infinite', in place of a tree."};
}

Status print_counts(const Arguments& arguments, const console::Job& job, const Grammar& written,
                    Diagnostics& diagnostics) {
  Counter counter(written, job.options, diagnostics);
  report_collected(diagnostics);
  Results results(arguments);
  const Status status = console::for_each_input(job, written.lexicon.bytes, results.out(),
                                                [&](const auto& input) { return counter.print(input, results.out()); });
  results.finish();
  return status;
}

} // namespace pdagen::tool
