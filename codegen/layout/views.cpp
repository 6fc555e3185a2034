#include "codegen/layout/views.hpp"

#include "grammar/analysis.hpp"

#include <fmt/core.h>

namespace pdagen::tool {
namespace {

/// A choice that may be nearly anything tells a program nothing, and the lists of a large grammar would be quadratic.
constexpr std::size_t most_listed_views = 512;

std::string in_camel_case(std::string_view name) {
  std::string text;
  bool starts_word = true;
  for (const char c : Identifiers().claim(name)) {
    if (c != '_') text += starts_word && c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    starts_word = c == '_';
  }
  return text;
}

std::string in_small_letters(std::string name) {
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return name;
}

class ViewPlanner {
public:
  ViewPlanner(const WrittenGrammar& written, const TableData& tables)
      : written_(written), vocabulary_(tables.vocabulary), fields_(written), finder_(written, fields_),
        names_(written.rules.size()), own_cases_(written.rules.size()), stand_ins_(written.rules.size()),
        children_(written.rules.size()), cases_(written.rules.size()) {}

  std::vector<ViewClass> run() && {
    std::uint32_t number = 0;
    for (const RuleId rule : written_.rules.ids())
      if (has_node(rule) || finder_.is_choice(rule)) names_[rule] = claim(in_camel_case(written_.rules[rule].name));
    for (const RuleId rule : written_.rules.ids())
      if (!names_[rule].empty()) add_phrases(rule, has_node(rule) ? number++ : 0);
    find_cases();
    for (const RuleId rule : written_.rules.ids())
      if (!names_[rule].empty() && own_cases_[rule] != std::vector{names_[rule]}) add_choice(rule);
    for (ViewClass& view : views_)
      if (view.cases.empty() || stand_ins_[view.rule].empty()) add_accessors(view);
    return std::move(views_);
  }

private:
  using Cases = std::set<std::string>;

  bool has_node(RuleId id) const { return can_have_node(written_, id); }
  std::string claim(const std::string& name) { return class_names_.claim(name); }

  std::uint32_t label_number(const Alternative& alternative) {
    if (labels_.empty())
      for (const std::string_view label : vocabulary_.labels) labels_.emplace(label, labels_.size());
    return alternative.annotations ? labels_.at(alternative.annotations->label) : 0;
  }

  void add_phrases(RuleId id, std::uint32_t rule_number) {
    const Rule& rule = written_.rules[id];
    std::map<std::uint32_t, std::vector<std::uint32_t>> by_label;
    for (std::uint32_t i = 0; i != rule.alternatives.size(); ++i) {
      const std::optional<ChildSlots>& children = children_[id].emplace_back(finder_.of(id, rule.alternatives[i]));
      if (!children) continue;
      const bool may_vanish = !has_node(id) || rule.shape == NodeShape::unless_single;
      if (may_vanish && children->total.least <= 1 && children->total.most >= 1) add_stand_ins(id, *children);
      if (!may_vanish || children->total != Amount{1, 1}) by_label[label_number(rule.alternatives[i])].push_back(i);
    }
    if (by_label.empty() && stand_ins_[id].empty()) by_label[0] = {};
    const bool is_plain = stand_ins_[id].empty() && by_label.size() == 1 && by_label.contains(0);
    Identifiers short_names{names_[id], "Cases"};
    for (auto& [label, alternatives] : by_label) {
      const std::string short_name =
          short_names.claim(label == 0 ? "Unlabelled" : in_camel_case(vocabulary_.labels[label]));
      const std::string name = is_plain ? names_[id] : claim(names_[id] + '_' + short_name);
      views_.push_back(
          {name, id, std::move(alternatives), rule_number, is_plain ? std::nullopt : std::optional(label)});
      own_cases_[id].push_back(name);
      members_[id].emplace_back(short_name, name);
    }
  }

  /// An only child can be in a slot that must be filled, or else in any.
  void add_stand_ins(RuleId rule, const ChildSlots& children) {
    const bool has_sure =
        std::ranges::any_of(children.slots, [](const auto& each) { return each.second.amount.least != 0; });
    for (const auto& [key, slot] : children.slots)
      if (!has_sure || slot.amount.least != 0) stand_ins_[rule].insert(slot.symbols.begin(), slot.symbols.end());
  }

  /// The views that the child which comes of a symbol can be. A rule that always has its node counts as one.
  void add_cases_of(Symbol symbol, Cases& cases) const {
    if (symbol.is_terminal())
      cases.insert(fmt::format("Leaf<syntax::Token{{{}}}>", index(symbol.terminal())));
    else if (stand_ins_[symbol.rule()].empty())
      cases.insert(names_[symbol.rule()]);
    else
      cases.insert(cases_[symbol.rule()].begin(), cases_[symbol.rule()].end());
    if (cases.size() > most_listed_views || cases.contains(any_node)) cases = {any_node};
  }

  void find_cases() {
    Graph stands_in(written_.rules.size());
    for (const RuleId rule : written_.rules.ids())
      for (const Symbol symbol : stand_ins_[rule])
        if (symbol.is_rule()) stands_in[index(rule)].push_back(index(symbol.rule()));
    for (const std::vector<std::uint32_t>& members : find_components(stands_in).members) {
      Cases cases;
      for (const std::uint32_t member : members) {
        cases.insert(own_cases_[RuleId{member}].begin(), own_cases_[RuleId{member}].end());
        for (const Symbol symbol : stand_ins_[RuleId{member}]) add_cases_of(symbol, cases);
      }
      for (const std::uint32_t member : members) cases_[RuleId{member}] = cases;
    }
  }

  void add_choice(RuleId rule) {
    ViewClass view{names_[rule], rule};
    for (std::uint32_t i = 0; i != children_[rule].size(); ++i)
      if (children_[rule][i]) view.alternatives.push_back(i);
    view.cases.assign(cases_[rule].begin(), cases_[rule].end());
    if (view.cases.empty()) view.cases = {any_node};
    view.members = members_[rule];
    views_.push_back(std::move(view));
  }

  Cases cases_of(const ChildSlot& slot) const {
    Cases cases;
    for (const Symbol symbol : slot.symbols) add_cases_of(symbol, cases);
    return cases;
  }

  std::string type_of(const ChildSlot& slot) const {
    if (slot.symbols.size() == 1 && slot.symbols.begin()->is_rule()) return names_[slot.symbols.begin()->rule()];
    const Cases cases = cases_of(slot);
    if (cases.size() == 1) return *cases.begin();
    std::string type;
    for (const std::string& each : cases) type += (type.empty() ? "OneOf<" : ", ") + each;
    return type + '>';
  }

  /// Children with no field go by the name of their rule or token, unless they could be taken for others.
  void add_accessors(ViewClass& view) const {
    std::optional<ChildSlots> all;
    for (const std::uint32_t i : view.alternatives)
      all ? all->allow(*children_[view.rule][i]) : void(all = children_[view.rule][i]);
    if (!all) return;
    Identifiers names{view.name, "Cases", "matches", "visit"};
    for (const auto& [short_name, name] : view.members) names.claim(short_name);
    std::map<std::string, int> unnamed;
    for (const auto& [key, slot] : all->slots) {
      if (key.field != 0)
        view.accessors.push_back(
            {accessor_name(names, fields_.names()[key.field]), type_of(slot), key.field, slot.amount});
      for (const std::string& each : key.field == 0 ? cases_of(slot) : Cases()) ++unnamed[each];
    }
    if (unnamed.contains(any_node)) return;
    for (const auto& [key, slot] : all->slots) {
      if (!key.symbol ||
          std::ranges::any_of(cases_of(slot), [&](const std::string& each) { return unnamed[each] > 1; }))
        continue;
      const std::string name = key.symbol->is_rule()
                                   ? written_.rules[key.symbol->rule()].name
                                   : in_small_letters(written_.terminals[key.symbol->terminal()].name);
      if (!name.empty()) view.accessors.push_back({accessor_name(names, name), type_of(slot), 0, slot.amount});
    }
  }

  /// It must not hide a class, which other accessors may return.
  std::string accessor_name(Identifiers& names, const std::string& wanted) const {
    std::string name = names.claim(wanted);
    while (class_names_.has(name)) name = names.claim(name);
    return name;
  }

  static inline const std::string any_node = "AnyNode";

  const WrittenGrammar& written_;
  const VocabularyData& vocabulary_;
  Fields fields_;
  ChildFinder finder_;
  Identifiers class_names_{"Leaf", "OneOf", "AnyNode", "Cases", "PhraseView", "Node"};
  std::map<std::string_view, std::uint32_t> labels_;
  IdVector<RuleId, std::string> names_;
  IdVector<RuleId, std::vector<std::string>> own_cases_;
  IdVector<RuleId, std::set<Symbol>> stand_ins_; ///< What an only child that stands for the rule can come of.
  IdVector<RuleId, std::vector<std::optional<ChildSlots>>> children_;
  IdVector<RuleId, Cases> cases_;
  std::map<RuleId, std::vector<std::pair<std::string, std::string>>> members_;
  std::vector<ViewClass> views_;
};

} // namespace

std::vector<ViewClass> lay_out_views(const WrittenGrammar& written, const TableData& tables) {
  return ViewPlanner(written, tables).run();
}

} // namespace pdagen::tool
