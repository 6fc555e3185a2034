#include "cli/facts_view.hpp"

#include "analysis/check.hpp"
#include "cli/course/sheet.hpp"
#include "frontend/print.hpp"

#include <fmt/core.h>

#include <map>

namespace pdagen::tool {
namespace {

using Cell = TableView::Cell;

constexpr std::size_t most_grid_columns = 40, largest_repeated_set = 30;

class FactsView {
public:
  FactsView(detail::Output& out, const WrittenGrammar& written, const Facts& facts, Medium medium)
      : out_(out), grammar_(written), facts_(facts), medium_(medium), nullable_(written.rules.size(), false) {
    const SymbolPrinter plain(written, style_of(written)), latex(written, Style::latex);
    const auto word_for = [&](Symbol symbol) { return sign(plain.symbol(symbol), latex.symbol(symbol)); };
    for (const RuleId rule : written.rules.ids()) rules_.add(word_for(rule));
    for (const TerminalId terminal : written.terminals.ids()) terminals_.add(word_for(terminal));
    terminals_.add(sign("$end", "\\dashv"));
    for (const TerminalId terminal : written.terminals.ids())
      members_.add(sign(plain.member(terminal), latex.member(terminal)));
    members_.add(terminals_[written.end_of_input()]);
    for (const RuleId rule : facts.nullable()) nullable_[rule] = true;
  }

  void write() {
    show(symbols());
    show(forms());
    if (facts_.working) show(rounds("FIRST", facts_.working->first));
    show(sets("FIRST", facts_.first, true));
    if (facts_.working) show(rounds("FOLLOW", facts_.working->follow));
    show(sets("FOLLOW", facts_.follow, false));
    show(transitions());
    const std::optional<TableView> grid = table_as_grid();
    show(grid ? *grid : table_as_list("LL(1) table: the alternatives to take", 1));
    if (facts_.conflicting_cells != 0)
      show(table_as_list("LL(1) conflicts, in " + counted(facts_.conflicting_cells, "cell"), 2));
  }

private:
  void show(const TableView& table) {
    if (std::exchange(has_begun_, true)) out_ << '\n';
    table.write(out_, medium_);
  }

  Word sign(std::string_view plain, std::string_view math) const {
    Word made = plain_word(plain, Medium::text);
    if (medium_ == Medium::latex) made.text = fmt::format("${}$", math);
    return made;
  }

  const Word* word(std::string_view text) {
    const auto [found, is_new] = words_.try_emplace(std::string(text));
    if (is_new) found->second = plain_word(text, medium_);
    return &found->second;
  }

  /// Several words with no space between.
  const Word* joined(std::initializer_list<const Word*> parts) {
    const auto [found, is_new] = compounds_.try_emplace(parts);
    for (const Word* part : parts)
      if (is_new && part != nullptr)
        found->second = {found->second.text + part->text, found->second.width + part->width};
    return &found->second;
  }

  Cell in_braces(Cell members) {
    for (const Word*& each : members)
      each = joined({&each == members.data() ? &open_ : nullptr, each, &each == &members.back() ? &close_ : &comma_});
    return members.empty() ? Cell{&empty_set_} : members;
  }

  Cell cell_of(const TerminalSet& set, bool with_epsilon = false) {
    Cell cell;
    for (const TerminalId terminal : set.members()) cell.push_back(&members_[terminal]);
    if (with_epsilon) cell.push_back(&epsilon_);
    return in_braces(std::move(cell));
  }

  Cell cell_of(const Sequence& symbols) const {
    Cell cell;
    for (const Symbol s : symbols) cell.push_back(s.is_rule() ? &rules_[s.rule()] : &terminals_[s.terminal()]);
    return cell.empty() ? Cell{&epsilon_} : cell;
  }

  /// `1, 2, 5-9`.
  Cell numbers_of(const Case& each) {
    const std::vector<std::uint32_t>& all = each.candidates;
    Cell cell;
    for (std::size_t first = 0, last = 0; first < all.size(); first = ++last) {
      while (last + 1 < all.size() && all[last + 1] == all[last] + 1) ++last;
      if (last == first + 1) last = first;
      const std::string range = last == first ? "" : fmt::format("-{}", all[last] + 1);
      cell.push_back(word(fmt::format("{}{}{}", all[first] + 1, range, last + 1 < all.size() ? "," : "")));
    }
    return cell;
  }

  TableView symbols() {
    TableView table("Nonterminals", {{word("Property")}, {word("Nonterminals")}});
    table.add_row({{word("Start")}, {&rules_[grammar_.start]}});
    for (const Facts::RuleList& list : facts_.lists)
      table.add_row({{word(list.title)},
                     list.rules.empty() ? Cell{&empty_set_}
                                        : in_braces(cell_of(Sequence(list.rules.begin(), list.rules.end())))});
    return table;
  }

  TableView forms() {
    TableView table("Normal forms", {{word("Form")}, {word("Holds")}});
    for (const Facts::NormalForm& form : facts_.forms)
      table.add_row({{word(form.title)}, {word(form.holds ? "yes" : "no")}});
    table.add_row({{word("LL(1)")}, {word(facts_.conflicting_cells == 0 ? "yes" : "no")}});
    return table;
  }

  /// A large set is spelt out only once.
  TableView sets(const std::string& title, const IdVector<RuleId, TerminalSet>& sets, bool with_epsilon) {
    TableView table(title, {{word("Nonterminal")}, {word("Terminals")}});
    std::map<std::pair<TerminalSet, bool>, RuleId> shown;
    for (const RuleId rule : grammar_.rules.ids()) {
      const bool vanishes = with_epsilon && nullable_[rule];
      const RuleId first = shown.try_emplace({sets[rule], vanishes}, rule).first->second;
      Cell cell = cell_of(sets[rule], vanishes);
      if (first != rule && cell.size() > largest_repeated_set) cell = Cell{word("the same as for"), &rules_[first]};
      table.add_row({{&rules_[rule]}, std::move(cell)});
    }
    return table;
  }

  const Word* set_name(std::string_view kind, RuleId rule) {
    return joined({word(kind), word("("), &rules_[rule], word(")")});
  }

  Cell source_of(const Addition& each) {
    if (!each.alternative) return {};
    if (each.epsilon)
      return grammar_.rules[each.rule].alternatives[*each.alternative].symbols.empty() ? Cell{&epsilon_}
                                                                                       : Cell{word("all nullable")};
    if (!each.first_of) return {set_name("FOLLOW", each.rule)};
    return each.first_of->is_rule() ? Cell{set_name("FIRST", each.first_of->rule())}
                                    : cell_of(Sequence{*each.first_of});
  }

  Cell production_of(const Addition& each) {
    if (!each.alternative) return {word("start symbol")};
    Cell cell = cell_of(grammar_.rules[each.rule].alternatives[*each.alternative].symbols);
    cell.insert(cell.begin(), {&rules_[each.rule], &arrow_});
    return cell;
  }

  /// The sets as they grow are left out where they would crowd the page.
  TableView rounds(const std::string& kind, const Rounds& all, bool with_sets = true) {
    std::vector<Cell> heading{{word("Round")}, {word("Set")}, {word("Gains")}, {word("By the rule")}, {word("From")}};
    if (with_sets) heading.push_back({word("Becomes")});
    TableView table(kind + ", round by round: each round uses the sets of the round before", heading);
    IdVector<RuleId, std::pair<TerminalSet, bool>> sets(grammar_.rules.size());
    for (std::size_t round = 0; round < all.size(); ++round) {
      Cell number{word(std::to_string(round + 1))};
      for (const Addition& each : all[round]) {
        std::vector<Cell> row{std::exchange(number, {}),
                              {set_name(kind, each.set)},
                              cell_of(each.terminals, each.epsilon),
                              production_of(each),
                              source_of(each)};
        auto& [terminals, epsilon] = sets[each.set];
        terminals.insert(each.terminals);
        epsilon = epsilon || each.epsilon;
        if (with_sets) row.push_back(cell_of(terminals, epsilon));
        table.add_row(std::move(row));
        if (with_sets && !table.fits(medium_)) return rounds(kind, all, false);
      }
    }
    std::vector<Cell> last{{word(std::to_string(all.size() + 1))}, {}, {word("nothing")}};
    last.resize(heading.size());
    table.add_row(std::move(last));
    return table;
  }

  TableView transitions() {
    TableView table("Transition table: what replaces a nonterminal on the stack, whose top is at the right",
                    {{word("Nonterminal")}, {word("No.")}, {word("Alternative")}, {word("Pushed")}});
    for (const RuleId rule : grammar_.rules.ids()) {
      std::size_t number = 0;
      for (const Alternative& alternative : grammar_.rules[rule].alternatives) {
        const Cell cell = cell_of(alternative.symbols);
        const Cell name = ++number == 1 ? Cell{&rules_[rule]} : Cell{};
        table.add_row({name, {word(std::to_string(number))}, cell, {cell.rbegin(), cell.rend()}});
      }
    }
    return table;
  }

  /// Nothing if it is too wide for the page.
  std::optional<TableView> table_as_grid() {
    if (terminals_.size() > most_grid_columns) return std::nullopt;
    std::vector<Cell> heading(1);
    for (const Word& terminal : terminals_) heading.push_back({&terminal});
    TableView table("LL(1) table: the alternatives to take", heading, true);
    for (const RuleId rule : grammar_.rules.ids()) {
      std::vector<Cell> row(heading.size());
      row[0] = {&rules_[rule]};
      for (const Case& each : facts_.table[rule])
        for (const TerminalId terminal : each.terminals.members()) row[index(terminal) + 1] = numbers_of(each);
      table.add_row(std::move(row));
    }
    if (!table.fits(medium_)) return std::nullopt;
    return table;
  }

  TableView table_as_list(std::string title, std::size_t fewest_candidates) {
    TableView table(std::move(title), {{word("Nonterminal")}, {word("Alternatives")}, {word("Next terminal")}});
    for (const RuleId rule : grammar_.rules.ids()) {
      Cell name{&rules_[rule]};
      for (const Case& each : facts_.table[rule])
        if (each.candidates.size() >= fewest_candidates)
          table.add_row({std::exchange(name, {}), numbers_of(each), cell_of(each.terminals)});
    }
    return table;
  }

  detail::Output& out_;
  const Grammar& grammar_;
  const Facts& facts_;
  Medium medium_;
  IdVector<RuleId, bool> nullable_;
  IdVector<RuleId, Word> rules_;
  IdVector<TerminalId, Word> terminals_, members_;
  Word epsilon_ = sign("ε", "\\varepsilon"), empty_set_ = sign("∅", "\\emptyset");
  Word open_ = sign("{", "\\{"), close_ = sign("}", "\\}"), comma_ = plain_word(",", medium_),
       arrow_ = sign("->", "\\to");
  std::map<std::string, Word> words_;
  std::map<Cell, Word> compounds_;
  bool has_begun_ = false;
};

} // namespace

void write_facts_as_tables(detail::Output& out, const WrittenGrammar& written, const Facts& facts, Medium medium) {
  Sheet sheet(out, medium);
  FactsView(out, written, facts, medium).write();
  sheet.finish();
}

} // namespace pdagen::tool
