#include "cli/course/pushdown_views.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

namespace pdagen::tool {
namespace {

Status run_automaton(const Arguments& arguments, Diagnostics& diagnostics) {
  const WrittenGrammar written = load_grammar(arguments.operands.front(), arguments, diagnostics);
  const Form form = chosen_form(arguments).value_or(Form::ll);
  const Pushdown automaton =
      with_progress("Building the automaton", [&] { return build_pushdown(written, form, diagnostics); });
  report_collected(diagnostics);

  const std::string format = arguments.value("format").value_or("text");
  const Spacing spacing = arguments.has("letters") ? Spacing::joined : Spacing::apart;
  std::string remark = "This is the automaton of form " + arguments.value("form").value_or("ll") + " of the grammar.";
  if (!arguments.has("form") && format == "text") remark += " With --form as-is, it has the rules as written.";
  Results results(arguments);
  if (format == "json")
    write_pushdown_as_json(results.out(), automaton);
  else if (format == "dot")
    write_pushdown_as_dot(results.out(), automaton, spacing);
  else if (format == "jflap")
    write_pushdown_for_jflap(results.out(), automaton);
  else
    write_pushdown(results.out(), automaton, form == Form::as_is ? "" : remark,
                   format == "latex" ? Medium::latex : Medium::text, spacing);
  results.finish();
  return Status::success;
}

} // namespace

Command automaton_command() {
  const OptionList own = {
      form_option(),
      {"format",
       "FORMAT",
       "Text (the default), JSON, a whole LaTeX document, a diagram for Graphviz, or a file for JFLAP.",
       {"text", "json", "latex", "dot", "jflap"}},
      letters_option(),
      output_option(),
  };
  return {
      .name = "automaton",
      .summary = "Show the pushdown automaton itself: its seven parts and its moves",
      .operands = "GRAMMAR",
      .description = "Builds the automaton with one state that accepts a form of the grammar by empty stack. In forms "
                     "as-is and ll it expands a nonterminal or matches a terminal, and as-is may be left-recursive. In "
                     "forms gnf and weak-gnf an expansion also reads the first terminal.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen automaton expression.cfg --form as-is",
                   "pdagen automaton lecture.cfg --form weak-gnf --format jflap -o lecture.jff"},
      .run = run_automaton,
  };
}

} // namespace pdagen::tool
