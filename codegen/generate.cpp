#include "codegen/generate.hpp"

#include "automata/unmatchable.hpp"
#include "codegen/embedded_file.hpp"
#include "codegen/print/print_files.hpp"
#include "plan/costly_decisions.hpp"
#include "plan/expand_ahead.hpp"

namespace pdagen::tool {

std::vector<OutputFile> generate(const WrittenGrammar& written, const FormGrammar& form, const GenerateOptions& options,
                                 Diagnostics& diagnostics) {
  Plan plan = make_plan(written, form);
  warn_of_unmatchable_tokens(written, plan.automaton, diagnostics);
  const ValuePlan values = plan_values(written);
  note_searches(plan.searches, diagnostics);
  note_open_cuts(plan.form, plan.predictions, diagnostics);
  const bool table = options.backend == Backend::table;
  if (table) plan.tables.bare_moves = expand_ahead(plan.tables, Markers::left_out);
  if (table) plan.tables.marked_moves = expand_ahead(plan.tables, Markers::kept);
  CppNames names(written, plan.tables, options.name);
  std::optional<TokenAutomaton> tokenizer;
  if (!external_terminals(written).empty()) tokenizer = build_token_automaton(declared_tokens(written));
  const LexerLayout lexer =
      lay_out_lexer(plan.automaton, /*fused=*/!table && !tokenizer && !plan.reads_tape, size_of(form));
  std::optional<DescentParts> descent;
  if (!table) {
    descent = DescentParts{lay_out_descent(plan)};
    descent->names = name_descent(written, descent->layout.form, plan.tables, names);
  }
  const ParserParts parts{written, plan.form, plan, values, names, options, tokenizer, lexer, descent};
  names.unique += '_' + header_fingerprint(parts);

  const OutputFile tables = print_tables_file(parts);
  std::vector<OutputFile> files{
      {options.name + ".hpp", print_header(parts)}, {options.name + ".cpp", print_source(parts, tables)}, tables};
  files.push_back({options.name + "_views.hpp", print_views_header(parts)});
  if (options.main) files.push_back({options.name + "_main.cpp", print_main(parts)});
  for (const EmbeddedFile& file : runtime_files()) files.push_back({std::string(file.path), std::string(file.content)});
  return files;
}

} // namespace pdagen::tool
