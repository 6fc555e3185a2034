#include "cli/course/csv.hpp"
#include "cli/course/marking.hpp"
#include "cli/load_grammar.hpp"
#include "cli/report.hpp"
#include "cli/results.hpp"

#include <pdagen/detail/program/job.hpp>

namespace pdagen::tool {
namespace {

/// A heading, with the words indented below it.
void write_mark(detail::Output& out, const std::string& path, const Mark& mark) {
  out << detail::visible(console::shown_path(path)) << ": " << mark.verdict << '\n';
  for (std::string_view rest = mark.words; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1))
    out << "  " << rest.substr(0, rest.find('\n') + 1);
}

Status run_compare(const Arguments& arguments, Diagnostics& diagnostics) {
  if (std::ranges::count(arguments.operands, "-") > 1)
    throw wrong_call("only one grammar can come from standard input");
  const Examiner examiner(arguments, diagnostics);
  report_collected(diagnostics);

  const std::span<const std::string> answers = std::span(arguments.operands).subspan(1);
  const bool is_csv = arguments.value("format") == "csv";
  Results results(arguments);
  detail::Output& out = results.out();
  if (is_csv) out << "file,verdict,witness\n";
  Status status = Status::success;
  for (const std::string& path : answers) {
    out.flush(); // So that each answer's messages follow the marks before it.
    const Mark mark = examiner.mark(path);
    if (is_csv)
      out << csv_text(path) << ',' << mark.verdict << ',' << csv_text(mark.witness) << '\n';
    else if (answers.size() > 1)
      write_mark(out, path, mark);
    else if (mark.status <= Status::rejected)
      out << mark.words;
    else
      return mark.status;
    status = console::worse(status, mark.status);
  }
  results.finish();
  return is_csv ? std::min(status, Status::rejected) : status;
}

} // namespace

Command compare_command() {
  const OptionList own = {
      {"length", "N", "Compare the sentences of up to N tokens."},
      {"require", "STEP", "Each answer must have the form that this step of transform leaves. Commas part several."},
      {"format", "FORMAT", "Words (the default), or a row for each answer.", {"text", "csv"}},
      output_option(),
  };
  return {
      .name = "compare",
      .summary = "Find a shortest sentence that only one of two grammars has, or mark answers",
      .operands = "GRAMMAR ANSWER... --length N",
      .least_operands = 2,
      .most_operands = Command::any_number,
      .description = "Compares the first grammar with each of the others. Whether two grammars have the same language "
                     "is undecidable, so this compares them up to a length. Tokens are the same if their texts or "
                     "their names are, so the notations may differ. An answer that is faulty or reaches a limit does "
                     "not stop the rest.",
      .options = joined({own, grammar_options()}),
      .examples = {"pdagen compare lecture.cfg lecture-gnf.cfg --length 20",
                   "pdagen compare model.cfg answers/*.cfg --length 10 --require gnf --format csv -o marks.csv"},
      .run = run_compare,
  };
}

} // namespace pdagen::tool
