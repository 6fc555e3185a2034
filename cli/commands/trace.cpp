#include "analysis/pushdown.hpp"
#include "cli/course/trace_sheet.hpp"
#include "cli/load_grammar.hpp"
#include "cli/load_job.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"
#include "cli/trace_page.hpp"
#include "plan/loaded_parser.hpp"

#include <fmt/core.h>
#include <pdagen/detail/program/program.hpp>

namespace pdagen::tool {
namespace {

struct TracedForm {
  Form kind;
  FormGrammar grammar;
  std::string remark; ///< Why its rules are not the author's. Empty if they are.
};

TracedForm form_to_trace(const WrittenGrammar& written, const Arguments& arguments, Diagnostics& diagnostics) {
  const std::optional<Form> chosen = chosen_form(arguments);
  if (chosen && chosen != Form::as_is)
    return {*chosen, to_form(written, *chosen, diagnostics),
            fmt::format("The automaton runs form {} of the grammar.", *arguments.value("form"))};
  try {
    Diagnostics only_if_it_runs = diagnostics;
    TracedForm as_is{Form::as_is, to_form(written, Form::as_is, only_if_it_runs), ""};
    diagnostics = only_if_it_runs;
    return as_is;
  } catch (const LeftRecursion&) {
    if (chosen) throw;
    return {Form::gnf, to_form(written, Form::gnf, diagnostics),
            "The grammar is left-recursive, so the automaton runs its Greibach form. With --form weak-gnf, "
            "terminals stay on the stack."};
  }
}

Status write_page(const console::Job& job, const console::Input& input, const LoadedParser& parser, TracePage& page,
                  detail::Output& out) {
  const Result<Tree<>> result = parser.parse_tree(input.text, console::tracing_options(job, page));
  page.write(out, result);
  return console::report_traced_errors(job, input, result.errors(), out);
}

Status write_sheet(const console::Job& job, const console::Input& input, const LoadedParser& parser,
                   const TracedForm& form, Sheet sheet) {
  if (!form.remark.empty()) {
    sheet.say(form.remark);
    sheet.skip();
  }
  TraceSheet trace(sheet, reads_as_it_expands(form.kind));
  const Result<Tree<>> result = parser.parse_tree(input.text, console::tracing_options(job, trace));
  sheet.finish();
  return console::report_traced_errors(job, input, result.errors(), sheet.out());
}

Status run_trace(const Arguments& arguments, Diagnostics& diagnostics) {
  const console::Job job = load_job(arguments);
  const std::string& path = arguments.operands.front();
  const WrittenGrammar written = load_grammar(path, arguments, diagnostics);
  const TracedForm form = form_to_trace(written, arguments, diagnostics);
  const LoadedParser parser(written, form.grammar, diagnostics);
  report_collected(diagnostics);

  Results results(arguments);
  const std::string format = arguments.value("format").value_or("text");
  bool traced = false;
  const Status status = console::for_each_input(job, written.lexicon.bytes, results.out(), [&](const auto& input) {
    traced = true;
    if (format == "html") {
      TracePage page(console::shown_path(path.substr(path.rfind('/') + 1)), form.remark,
                     !form.remark.empty() || written.notation == Notation::native);
      return write_page(job, input, parser, page, results.out());
    }
    if (format == "chain" || format == "latex")
      return write_sheet(job, input, parser, form, {results.out(), format == "latex" ? Medium::latex : Medium::text});
    if (format == "text" && !form.remark.empty()) results.out() << form.remark << "\n\n";
    return console::trace_input(job, input, results.out(), [&](std::string_view text, const Options& options) {
      return parser.parse_tree(text, options);
    });
  });
  if (traced) results.finish();
  return status;
}

OptionList trace_options() {
  return {
      {"text", "TEXT", "Trace this text instead of a file."},
      {"format",
       "FORMAT",
       "A table, a line for each step, a page to step through, a chain of configurations, or a LaTeX document with "
       "the table and the chain.",
       {"text", "json", "html", "chain", "latex"}},
      form_option("as-is, or gnf if the grammar is left-recursive"),
      job_option("memo"),
      {"max-steps", "N",
       fmt::format("Stop after N expansions, matches and backtracks. The default is {}.",
                   console::default_trace_steps)},
      output_option(),
  };
}

} // namespace

Command trace_command() {
  return {
      .name = "trace",
      .summary = "Show the steps of the pushdown automaton",
      .operands = "GRAMMAR [FILE]",
      .most_operands = 2,
      .description =
          "Shows how the pushdown automaton parses FILE, or standard input: each expansion with the tape and "
          "the stack, each dead end with the step that it goes back to, and at last the leftmost derivation "
          "and the tree. It backtracks plainly, as courses teach it, unless --memo is given.",
      .options = joined({trace_options(), grammar_options()}),
      .examples = {"pdagen trace expression.cfg --text 'n+n*n'",
                   "pdagen trace lecture-gnf.cfg tape.txt --format html -o trace.html"},
      .run = run_trace,
  };
}

} // namespace pdagen::tool
