// Written piece by piece, since a document in memory would take a hundred bytes for each member of each set.

#include "cli/facts_view.hpp"

namespace pdagen::tool {
namespace {

class FactsJson {
public:
  FactsJson(detail::Output& out, const WrittenGrammar& written, const Facts& facts)
      : out_(out), grammar_(written), facts_(facts) {
    for (const RuleId rule : written.rules.ids()) rules_.add(quoted(rule));
    for (const TerminalId terminal : written.terminals.ids()) terminals_.add(quoted(terminal));
    terminals_.add(quoted(written.end_of_input()));
  }

  void write() {
    out_ << R"({"start":)" << rules_[grammar_.start];
    for (const Facts::RuleList& each : facts_.lists) {
      key(each.key);
      list("[]", each.rules, [&](RuleId rule) { out_ << rules_[rule]; });
    }
    key("forms");
    list("{}", facts_.forms,
         [&](const Facts::NormalForm& form) { out_ << '"' << form.key << "\":" << truth(form.holds); });
    by_rule("first", [&](RuleId rule) { set(facts_.first[rule]); });
    by_rule("follow", [&](RuleId rule) { set(facts_.follow[rule]); });
    key("ll1");
    out_ << truth(facts_.conflicting_cells == 0);
    conflicts();
    by_rule("table", [&](RuleId rule) { list("[]", facts_.table[rule], [&](const Case& each) { cells("", each); }); });
    by_rule("transitions", [&](RuleId rule) {
      list("[]", grammar_.rules[rule].alternatives, [&](const Alternative& each) { pushed(each.symbols); });
    });
    if (facts_.working) {
      rounds("first_rounds", facts_.working->first);
      rounds("follow_rounds", facts_.working->follow);
    }
    out_ << "}\n";
  }

private:
  static std::string_view truth(bool value) { return value ? "true" : "false"; }

  std::string quoted(Symbol symbol) const {
    detail::Output text;
    detail::write_quoted(text, name_of(grammar_, symbol), detail::Escape::json);
    return text.take();
  }

  void key(std::string_view name) { out_ << ",\"" << name << "\":"; }

  template <class Items, class Write> void list(std::string_view brackets, const Items& items, Write write_item) {
    out_ << brackets.front();
    bool first = true;
    for (const auto& item : items) {
      if (!std::exchange(first, false)) out_ << ',';
      write_item(item);
    }
    out_ << brackets.back();
  }

  template <class Write> void by_rule(std::string_view name, Write write_value) {
    key(name);
    list("{}", grammar_.rules.ids(), [&](RuleId rule) {
      out_ << rules_[rule] << ':';
      write_value(rule);
    });
  }

  void set(const TerminalSet& terminals) {
    list("[]", terminals.members(), [&](TerminalId terminal) { out_ << terminals_[terminal]; });
  }

  void pushed(const Sequence& symbols) {
    list("[]", Sequence(symbols.rbegin(), symbols.rend()),
         [&](Symbol each) { out_ << (each.is_rule() ? rules_[each.rule()] : terminals_[each.terminal()]); });
  }

  void cells(std::string_view first_members, const Case& each) {
    out_ << '{' << first_members << R"("terminals":)";
    set(each.terminals);
    key("alternatives");
    list("[]", each.candidates, [&](std::size_t alternative) { out_ << alternative + 1; });
    out_ << '}';
  }

  void addition(const Addition& each) {
    out_ << R"({"set":)" << rules_[each.set];
    key("terminals");
    set(each.terminals);
    if (each.epsilon) out_ << R"(,"epsilon":true)";
    if (each.alternative) out_ << R"(,"rule":)" << rules_[each.rule] << R"(,"alt":)" << *each.alternative + 1;
    out_ << '}';
  }

  void rounds(std::string_view name, const Rounds& all) {
    key(name);
    list("[]", all, [&](const auto& round) { list("[]", round, [&](const Addition& each) { addition(each); }); });
  }

  void conflicts() {
    std::vector<std::pair<RuleId, const Case*>> found;
    for (const RuleId rule : grammar_.rules.ids())
      for (const Case& each : facts_.table[rule])
        if (each.candidates.size() > 1) found.emplace_back(rule, &each);
    key("conflicts");
    list("[]", found, [&](const auto& each) { cells(R"("rule":)" + rules_[each.first] + ',', *each.second); });
  }

  detail::Output& out_;
  const Grammar& grammar_;
  const Facts& facts_;
  IdVector<RuleId, std::string> rules_;
  IdVector<TerminalId, std::string> terminals_;
};

} // namespace

void write_facts_as_json(detail::Output& out, const WrittenGrammar& written, const Facts& facts) {
  FactsJson(out, written, facts).write();
}

} // namespace pdagen::tool
