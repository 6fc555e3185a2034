#include "cli/load_grammar.hpp"
#include "cli/results.hpp"
#include "frontend/print.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

Status run_import(const Arguments& arguments, Diagnostics& diagnostics) {
  std::vector<std::string> others;
  Grammar grammar = load_grammar(arguments.operands.front(), arguments, diagnostics, &others);
  for (const std::string& other : others)
    if (arguments.has("output") && is_same_file(*arguments.value("output"), other))
      throw wrong_call(other + " is part of the grammar, and would be overwritten");
  const auto word = std::ranges::find_if(grammar.lexicon.rules, &LexerRule::whole_word);
  if (word != grammar.lexicon.rules.end())
    diagnostics.note(word->span, "in native notation, a word also matches directly before another letter");
  const PrintedGrammar printed = print_native(std::move(grammar));
  for (const auto& [from, to, span] : printed.renamed)
    diagnostics.note(span, fmt::format("{} is renamed {}, which native notation can spell", from, to));
  print_result(arguments, printed.text);
  return Status::success;
}

} // namespace

Command import_command() {
  return {
      .name = "import",
      .summary = "Print a grammar in native notation",
      .operands = "GRAMMAR",
      .description =
          "Prints a Bison, ANTLR, JFLAP or textbook grammar as a .pdg file with the same language and trees, "
          "ready for actions. What cannot be carried over is named on standard error. The other commands "
          "take those notations as they are, with no import.",
      .options = joined({{output_option()}, grammar_options()}),
      .examples = {"pdagen import calc.y -o calc.pdg", "pdagen import SQLiteParser.g4 --start parse"},
      .run = run_import,
  };
}

} // namespace pdagen::tool
