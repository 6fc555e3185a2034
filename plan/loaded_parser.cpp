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

  template <class Work>
  auto with_driver(std::string_view text, const Options& options, Work work, detail::Meter* meter = nullptr) const {
    using detail::Driver, detail::OnTape, detail::Pass, detail::Scanner;
    const detail::TokenSource source{text, scanner_tables};
    if (scanner_tables.roles.size == 0) return work(Driver<Pass, OnTape<Scanner>>(tables, source, options, meter));
    return work(Driver<Pass, OnTape<detail::LayeredLexer<Scanner>>>(tables, source, options, meter));
  }

  Plan plan;
  detail::Tables tables{};
  detail::ScannerTables scanner_tables{};
};

LoadedParser::LoadedParser(const WrittenGrammar& written, const FormGrammar& form, Diagnostics& diagnostics)
    : state_(std::make_shared<State>(make_plan(written, form))) {
  warn_of_unmatchable_tokens(written, state_->plan.automaton, diagnostics);
}

Result<> LoadedParser::recognize(std::string_view text, const Options& options, detail::Meter* meter) const {
  return state_->with_driver(
      text, options, [](const auto& driver) { return driver.recognize(); }, meter);
}

Result<Tree<>> LoadedParser::parse_tree(std::string_view text, const Options& options) const {
  return state_->with_driver(text, options, [](const auto& driver) { return driver.template parse_tree<AnySyntax>(); });
}

const Rule& LoadedParser::rule_of(std::uint32_t production) const {
  const std::vector<detail::Row>& rows = state_->plan.tables.rows;
  const auto next = std::ranges::upper_bound(rows, production, {}, &detail::Row::first_production);
  return state_->plan.form.rules[RuleId{static_cast<std::uint32_t>(next - rows.begin() - 1)}];
}

} // namespace pdagen::tool
