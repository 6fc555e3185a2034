#include "analysis/sentence.hpp"
#include "cli/load_grammar.hpp"
#include "cli/progress.hpp"
#include "cli/results.hpp"
#include "cli/transform_view.hpp"
#include "frontend/print.hpp"
#include "grammar/limits.hpp"
#include "transforms/steps/apply_steps.hpp"
#include "transforms/steps/fragments.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

std::string plain_view(const Grammar& grammar, std::string_view format, Spacing spacing) {
  if (format == "json") return print_json(grammar) + '\n';
  return format == "latex" ? latex_document(print_latex(grammar, spacing)) : grammar_as_text(grammar, spacing);
}

std::string explained_view(const Explanation& explanation, const Grammar& grammar, std::string_view format,
                           Spacing spacing) {
  if (format == "json") return explain_as_json(explanation, grammar);
  return (format == "latex" ? explain_as_latex : explain_as_text)(explanation, grammar, spacing);
}

Spacing spacing_for(const Grammar& grammar, const Arguments& arguments, Diagnostics& diagnostics) {
  if (!arguments.has("letters")) return Spacing::apart;
  if (grammar.notation == Notation::textbook && print_letters(grammar)) return Spacing::joined;
  diagnostics.note({}, "--letters has no effect, since joined symbols would not read back as this grammar");
  return Spacing::apart;
}

Status run_transform(const Arguments& arguments, Diagnostics& diagnostics) {
  const std::span<const std::string> calls = std::span(arguments.operands).subspan(1);
  for (const std::string& call : calls) step_called(call); // A misspelt last step should not wait for the others.
  Explanation explanation;
  const StepOptions options{arguments.number("max-size"), arguments.has("explain") ? &explanation : nullptr};
  WrittenGrammar grammar = load_grammar(arguments.operands.front(), arguments, diagnostics);
  const auto serves_fragments = [](const std::string& call) { return step_called(call).serves_fragments; };
  if (calls.empty() || !is_fragment(grammar) || !std::ranges::all_of(calls, serves_fragments))
    has_sentences(grammar, diagnostics);
  with_progress("Transforming", [&] { apply_steps(grammar, calls, options, diagnostics); });
  const std::string format = arguments.value("format").value_or("text");
  const Spacing spacing = spacing_for(grammar, arguments, diagnostics);
  print_result(arguments, arguments.has("explain") ? explained_view(explanation, grammar, format, spacing)
                                                   : plain_view(grammar, format, spacing));
  return Status::success;
}

std::string description() {
  std::string text = "Applies the steps in order and prints the grammar in its own notation; with no step, as it was "
                     "read. Each step keeps the language and first does whatever it needs done.\n";
  for (const StepDefinition& step : all_steps()) {
    const std::string call = fmt::format("{}{}{}", step.name, step.operand.empty() ? "" : "=", step.operand);
    text += fmt::format("\n  {:<24}{}", call, step.summary);
    std::string variants;
    for (const std::string_view each : step.variants)
      variants += fmt::format("{}={}", variants.empty() ? "" : " and ", each);
    if (!variants.empty()) text += fmt::format("\n  {:<24}(also {})", "", variants);
  }
  return text;
}

std::vector<std::string> step_words() {
  std::vector<std::string> words;
  for (const StepDefinition& step : all_steps()) {
    words.push_back(fmt::format("{}{}", step.name, step.operand.empty() ? "" : "="));
    for (const std::string_view variant : step.variants) words.push_back(fmt::format("{}={}", step.name, variant));
  }
  return words;
}

} // namespace

Command transform_command() {
  const OptionList own = {
      {"explain", "", "Show the working of each step before the result."},
      letters_option(),
      {"max-size", "N",
       fmt::format("Stop a step once the grammar has more than N symbols, counting one for each alternative's name. "
                   "The default is {}, or four times the grammar's own size if that is more.",
                   limits::transformed_size)},
      {"format", "FORMAT", "How to print the result. The default is text.", {"text", "json", "latex"}},
      output_option(),
  };
  return {
      .name = "transform",
      .summary = "Rewrite a grammar, up to Chomsky or Greibach form",
      .operands = "GRAMMAR [STEP...]",
      .most_operands = Command::any_number,
      .description = description(),
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen transform expr.cfg remove-left-recursion left-factor",
                   "pdagen transform expr.cfg gnf --explain --format latex -o working.tex"},
      .operand_words = step_words(),
      .run = run_transform,
  };
}

} // namespace pdagen::tool
