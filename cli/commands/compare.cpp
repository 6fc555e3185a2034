#include "analysis/compare.hpp"
#include "analysis/check.hpp"
#include "analysis/tapes.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status run_compare(const Arguments& arguments, Diagnostics& diagnostics) {
  const std::optional<std::uint64_t> most = arguments.number("length");
  if (!most) throw wrong_call("compare needs --length N, the most tokens that a sentence may have");
  const std::vector<std::string>& paths = arguments.operands;
  if (paths[0] == "-" && paths[1] == "-") throw wrong_call("only one grammar can come from standard input");
  const WrittenGrammar first = load_grammar(paths[0], arguments, diagnostics);
  const WrittenGrammar second = load_grammar(paths[1], arguments, diagnostics);
  Grammar resolved_first = resolve(first, diagnostics), resolved_second = resolve(second, diagnostics);
  report_collected(diagnostics);

  Results results(arguments);
  detail::Output& out = results.out();
  const auto [difference, complete] = with_progress(
      "Comparing", [&] { return compare_languages(std::move(resolved_first), std::move(resolved_second), *most); });
  if (difference) {
    const TapeWriter tapes(difference->in_first ? first : second);
    out << "Only " << detail::visible(console::shown_path(paths[difference->in_first ? 0 : 1]))
        << " has this sentence of " << counted(difference->sentence.size(), "token") << ":\n"
        << detail::visible(tapes.shown(difference->sentence)) << '\n';
  } else {
    out << "The grammars have the same sentences up to length " << std::to_string(*most)
        << (complete ? ", and no longer ones.\n" : ".\n");
  }
  results.finish();
  return difference ? Status::rejected : Status::success;
}

} // namespace

Command compare_command() {
  const OptionList own = {{"length", "N", "Compare the sentences of up to N tokens."}, output_option()};
  return {
      .name = "compare",
      .summary = "Find a shortest sentence that only one of two grammars has",
      .operands = "GRAMMAR GRAMMAR --length N",
      .least_operands = 2,
      .most_operands = 2,
      .description = "Whether two grammars have the same language is undecidable, so this compares them up to a "
                     "length. Tokens are the same if their texts or their names are, so the notations may differ.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen compare lecture.cfg lecture-gnf.cfg --length 20"},
      .run = run_compare,
  };
}

} // namespace pdagen::tool
