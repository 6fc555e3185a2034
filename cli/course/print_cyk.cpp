#include "cli/course/print_cyk.hpp"

#include "analysis/cyk.hpp"
#include "analysis/tapes.hpp"
#include "cli/course/marking.hpp"
#include "cli/course/sheet.hpp"
#include "cli/results.hpp"
#include "frontend/print.hpp"
#include "grammar/limits.hpp"

#include <fmt/core.h>
#include <pdagen/detail/program/program.hpp>

namespace pdagen::tool {
namespace {

using Grid = std::vector<std::vector<std::string>>;

/// The triangle with its longest phrase at the top and the tape at the bottom. Each row begins with its heading.
Grid cyk_grid(const Sheet& sheet, const Grammar& grammar, const Sentence& tape, const CykTable& table) {
  const SymbolPrinter printer(grammar, sheet.is_latex() ? Style::latex : style_of(grammar));
  Grid grid;
  for (std::size_t length = table.size(); length > 0; --length) {
    grid.push_back({std::to_string(length)});
    for (const std::vector<RuleId>& cell : table[length - 1]) {
      std::vector<std::string> names;
      for (const RuleId rule : cell) names.push_back(printer.symbol(rule));
      std::string& text = grid.back().emplace_back();
      for (const std::string& piece : set_formula(sheet, "", names)) text += (text.empty() ? "" : " ") + piece;
    }
  }
  grid.push_back({""});
  for (const TerminalId terminal : tape)
    grid.back().push_back(terminal < grammar.end_of_input() ? printer.symbol(terminal) : "?");
  return grid;
}

void write_grid_as_text(detail::Output& out, const Grid& grid) {
  std::vector<std::size_t> widths(grid.back().size());
  for (const auto& row : grid)
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], detail::width_of(row[i]));
  for (const auto& row : grid) {
    out << std::string(widths[0] - row[0].size(), ' ') << row[0] << (row[0].empty() ? "   " : " | ");
    for (std::size_t i = 1; i < row.size(); ++i)
      out << row[i] << (i + 1 < row.size() ? std::string(widths[i] + 2 - detail::width_of(row[i]), ' ') : "\n");
  }
}

void write_grid_as_latex(detail::Output& out, const Grid& grid) {
  out << "\\sbox0{$\\renewcommand{\\arraystretch}{1.4}\\begin{array}{r|*{" << grid.size() - 1 << "}{c|}}\n";
  for (std::size_t row = 0; row + 1 < grid.size(); ++row) {
    out << "\\cline{2-" << grid[row].size() << "}\n";
    for (const std::string& cell : grid[row]) out << cell << (&cell == &grid[row].back() ? " \\\\\n" : " & ");
  }
  out << "\\cline{2-" << grid.back().size() << "}\n";
  for (const std::string& cell : grid.back())
    out << "\\multicolumn{1}{c}{" << cell << (&cell == &grid.back().back() ? "}\n" : "} & ");
  out << "\\end{array}$}\n\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi\\par\n";
}

void write_cyk(Sheet& sheet, const Grammar& grammar, const Sentence& tape) {
  const Rule& start = grammar.rules[grammar.start];
  if (tape.empty()) {
    const bool derived = std::ranges::any_of(start.alternatives, &Sequence::empty, &Alternative::symbols);
    return sheet.say(
        fmt::format("The tape is empty, and {} has {} empty alternative.", start.name, derived ? "an" : "no"));
  }
  const CykTable table = fill_cyk_table(grammar, tape);
  (sheet.is_latex() ? write_grid_as_latex : write_grid_as_text)(sheet.out(), cyk_grid(sheet, grammar, tape, table));
  sheet.skip();
  const bool derived = std::ranges::count(table.back()[0], grammar.start) != 0;
  sheet.say(fmt::format("The top cell {} {}, so the rules {}derive the tape.", derived ? "holds" : "lacks", start.name,
                        derived ? "" : "do not "));
}

} // namespace

Option cyk_option() {
  return {"cyk", "", "Print the CYK table of each input in place of a tree. The grammar must be in Chomsky form."};
}

Status print_cyk(const Arguments& arguments, const console::Job& job, const WrittenGrammar& written,
                 const LoadedParser& parser) {
  if (const std::optional<Breach> breach = find_breach(written, "cnf"))
    throw Fault(written.rules[breach->rule].span,
                fmt::format("--cyk needs Chomsky form, but {}; the step cnf of 'pdagen transform' gives that form",
                            describe_breach(written, *breach)));
  if (job.format && job.format != console::Format::latex) throw wrong_call("the only --format for --cyk is latex");
  const TapeWriter tapes(written);
  Results results(arguments);
  Sheet sheet(results.out(), job.format ? Medium::latex : Medium::text);
  bool begun = false;
  const Status status = console::for_each_input(job, written.lexicon.bytes, results.out(), [&](const auto& input) {
    if (input.is_undecided()) return console::report_errors(job, input, input.verdict->errors(), results.out());
    if (std::exchange(begun, true)) sheet.skip();
    const Sentence tape = cut_tape(tapes.automaton(), input.text);
    if (tape.size() > limits::cyk_tokens) {
      sheet.say(
          fmt::format("The tape has {} tokens, and a table is drawn for {} at most.", tape.size(), limits::cyk_tokens));
      return Status::limit;
    }
    write_cyk(sheet, written, tape);
    return console::report_errors(job, input, parser.recognize(input.text, job.options).errors(), results.out());
  });
  sheet.finish();
  results.finish();
  return status;
}

} // namespace pdagen::tool
