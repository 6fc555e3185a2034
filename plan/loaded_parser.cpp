#include "plan/loaded_parser.hpp"

#include "automata/unmatchable.hpp"
#include "plan/expand_ahead.hpp"
#include "plan/plan.hpp"

#include <pdagen/detail/parse/driver.hpp>

namespace pdagen::tool {

struct LoadedParser::State {
  explicit State(Plan made) : plan(std::move(made)) {
    plan.tables.bare_moves = expand_ahead(plan.tables, Markers::left_out);
    plan.tables.marked_moves = expand_ahead(plan.tables, Markers::kept);
    tables = plan.tables.view();
    scanner_tables = plan.automaton.tables();
  }

  detail::Driver<detail::Pass, detail::Scanner> driver(std::string_view text, const Options& options) const {
    return {tables, {text, scanner_tables}, options};
  }

  Plan plan;
  detail::Tables tables{};
  detail::ScannerTables scanner_tables{};
};

LoadedParser::LoadedParser(const WrittenGrammar& written, const FormGrammar& form, Diagnostics& diagnostics)
    : state_(std::make_shared<State>(make_plan(written, form))) {
  warn_of_unmatchable_tokens(written, state_->plan.automaton, diagnostics);
}

Result<> LoadedParser::recognize(std::string_view text, const Options& options) const {
  return state_->driver(text, options).recognize();
}

Result<Tree<>> LoadedParser::parse_tree(std::string_view text, const Options& options) const {
  return state_->driver(text, options).parse_tree<AnySyntax>();
}

} // namespace pdagen::tool
