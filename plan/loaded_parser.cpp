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

  template <class Work> auto with_driver(std::string_view text, const Options& options, Work work) const {
    using detail::Driver, detail::Pass, detail::Scanner;
    if (scanner_tables.roles.size == 0) return work(Driver<Pass, Scanner>(tables, {text, scanner_tables}, options));
    return work(Driver<Pass, detail::LayeredLexer<Scanner>>(tables, {text, scanner_tables}, options));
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
  return state_->with_driver(text, options, [](const auto& driver) { return driver.recognize(); });
}

Result<Tree<>> LoadedParser::parse_tree(std::string_view text, const Options& options) const {
  return state_->with_driver(text, options, [](const auto& driver) { return driver.template parse_tree<AnySyntax>(); });
}

} // namespace pdagen::tool
