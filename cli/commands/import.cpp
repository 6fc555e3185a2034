#include "cli/load_grammar.hpp"
#include "cli/results.hpp"
#include "frontend/print.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

/// Whether it only gains underscores: for hyphens and blanks, and in front for a rule that has no node.
bool is_plain_renaming(std::string from, const std::string& to) {
  std::ranges::replace_if(
      from, [](char c) { return c == '-' || c == ' '; }, '_');
  return to == from || to == '_' + from;
}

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
  bool said_plain = false;
  for (const auto& [from, to, span] : printed.renamed) {
    const bool plain = is_plain_renaming(from, to);
    if (plain && std::exchange(said_plain, true)) continue;
    diagnostics.note(span, fmt::format("{} is renamed {}, which native notation can spell{}", from, to,
                                       plain ? "; other such names change alike" : ""));
  }
  print_result(arguments, printed.text);
  return Status::success;
}

} // namespace

Command import_command() {
  return {
      .name = "import",
      .summary = "Print a grammar in native notation",
      .operands = "GRAMMAR",
      .description = "Prints a Bison, ANTLR, ABNF, EBNF, JFLAP or textbook grammar as a .pdg file with the same "
                     "language and trees, "
                     "ready for actions. What cannot be carried over is named on standard error. The other commands "
                     "take those notations as they are, with no import.",
      .options = joined({{output_option()}, grammar_options()}),
      .examples = {"pdagen import calc.y -o calc.pdg", "pdagen import SQLiteParser.g4 --start parse"},
      .run = run_import,
  };
}

} // namespace pdagen::tool
