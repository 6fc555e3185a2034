#include "analysis/check.hpp"
#include "analysis/language.hpp"
#include "analysis/random_sentences.hpp"
#include "analysis/tapes.hpp"
#include "cli/load_grammar.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

#include <set>

namespace pdagen::tool {
namespace {

constexpr std::size_t most_failures_in_a_row = 100'000, most_draws = 1'000;
constexpr std::size_t choosy_draws = 10, most_remembered_terminals = 1'000'000;

class SentencePrinter {
public:
  SentencePrinter(const WrittenGrammar& written, bool names, Results& results, Diagnostics& diagnostics)
      : tapes_(written), names_(names), escapes_(results.go_to_terminal()), out_(results.out()),
        diagnostics_(diagnostics) {}

  /// False if no text is cut into these tokens, or if it is `choosy` and the text has a line end.
  bool print(const Sentence& sentence, bool choosy = false) {
    const std::optional<std::string> line = names_ ? tapes_.names(sentence) : tapes_.tape(sentence);
    const bool has_line_end = line && line->find_first_of("\r\n") != std::string::npos;
    if (!line || (choosy && has_line_end)) return false;
    if (has_line_end && !escapes_ && !std::exchange(warned_of_line_ends_, true))
      diagnostics_.warn({}, "some sentences take several lines, because a token holds a line end");
    out_ << (escapes_ ? detail::visible(*line) : *line) << "\n";
    return true;
  }

  std::string why_not(const Sentence& sentence) const {
    return "no text was found that the lexer cuts into " + tapes_.names(sentence) + "; --names needs no text";
  }

private:
  TapeWriter tapes_;
  bool names_, escapes_, warned_of_line_ends_ = false;
  detail::Output& out_;
  Diagnostics& diagnostics_;
};

void print_all(const Grammar& resolved, std::uint64_t most, SentencePrinter& printer, Diagnostics& diagnostics) {
  std::size_t left_out = 0, in_a_row = 0;
  std::string reason;
  list_sentences(resolved, most, [&](const Sentence& sentence) {
    in_a_row = printer.print(sentence) ? 0 : in_a_row + 1;
    if (in_a_row != 0 && left_out++ == 0) reason = printer.why_not(sentence);
    if (in_a_row == most_failures_in_a_row)
      throw LimitReached({}, "gave up after " + counted(in_a_row, "sentence") + " in a row with no tape: " + reason);
  });
  if (left_out != 0) diagnostics.warn({}, "left out " + counted(left_out, "sentence") + ": " + reason);
}

void print_sample(RandomSentences& random, std::uint64_t count, SentencePrinter& printer) {
  std::set<Sentence> printed;
  std::size_t remembered = 0;
  for (std::uint64_t done = 0, draws = 1; done < count; ++draws) {
    const std::optional<Sentence> sentence = random.draw();
    const bool choosy = draws <= choosy_draws;
    if (sentence && !(choosy && printed.contains(*sentence)) && printer.print(*sentence, choosy)) {
      if (remembered < most_remembered_terminals && printed.insert(*sentence).second) remembered += sentence->size();
      ++done;
      draws = 0;
    } else if (draws == most_draws) {
      throw LimitReached({}, "gave up after " + counted(draws, "draw") + ": " +
                                 (sentence ? printer.why_not(*sentence) : "precedence forbids the sentences drawn"));
    }
  }
}

Status run_sentences(const Arguments& arguments, Diagnostics& diagnostics) {
  const std::optional<std::uint64_t> most = arguments.number("length"), count = arguments.number("random");
  const std::optional<std::uint64_t> seed = arguments.number("seed");
  if (!most && !count)
    throw wrong_call("sentences needs --length N for all short sentences, or --random K for a sample");
  if (seed && !count) throw wrong_call("--seed needs --random K");
  const WrittenGrammar written = load_grammar(arguments.operands.front(), arguments, diagnostics);
  const Grammar resolved = resolve(written, diagnostics);
  report_collected(diagnostics);

  Results results(arguments);
  SentencePrinter printer(written, arguments.has("names"), results, diagnostics);
  try {
    if (!count) {
      print_all(resolved, *most, printer, diagnostics);
    } else if (!resolved.rules[resolved.start].alternatives.empty()) {
      RandomSentences random(resolved, seed.value_or(0), most);
      print_sample(random, *count, printer);
    }
  } catch (const LimitReached&) {
    results.out().flush();
    throw;
  }
  results.finish();
  return Status::success;
}

} // namespace

Command sentences_command() {
  const OptionList own = {
      {"length", "N", "Print all sentences of up to N tokens, shortest first. With --random, only bound their length."},
      {"random", "K", "Print K random sentences."},
      {"seed", "S", "The same seed gives the same sentences on every platform. The default is 0."},
      {"names", "", "Print the names of the tokens in place of their texts."},
      output_option(),
  };
  return {
      .name = "sentences",
      .summary = "List or sample a grammar's sentences",
      .operands = "GRAMMAR",
      .description =
          "Prints one sentence a line, as a tape that 'pdagen parse' accepts. The empty sentence is an empty "
          "line. A token that has a pattern appears as a short text that matches it.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen sentences expression.cfg --length 5", "pdagen sentences json.pdg --random 20 --seed 7"},
      .run = run_sentences,
  };
}

} // namespace pdagen::tool
