#include "codegen/layout/child_slots.hpp"

namespace pdagen::tool {
namespace {

Amount sum_of(Amount a, Amount b) {
  return {std::min(a.least + b.least, Amount::many), std::min(a.most + b.most, Amount::many)};
}
Amount either_of(Amount a, Amount b) { return {std::min(a.least, b.least), std::max(a.most, b.most)}; }

} // namespace

void ChildSlots::append(const ChildSlots& next) {
  total = sum_of(total, next.total);
  for (const auto& [key, slot] : next.slots) {
    slots[key].symbols.insert(slot.symbols.begin(), slot.symbols.end());
    slots[key].amount = sum_of(slots[key].amount, slot.amount);
  }
}

void ChildSlots::allow(const ChildSlots& other) {
  total = either_of(total, other.total);
  for (auto& [key, slot] : slots)
    if (!other.slots.contains(key)) slot.amount.least = 0;
  for (const auto& [key, slot] : other.slots) {
    slots[key].symbols.insert(slot.symbols.begin(), slot.symbols.end());
    slots[key].amount = either_of(slots[key].amount, slot.amount);
  }
}

ChildFinder::ChildFinder(const WrittenGrammar& written, const Fields& fields)
    : written_(written), fields_(fields), spliced_(written.rules.size()), is_choice_(written.rules.size()) {
  const Components components = find_components(splice_graph(written));
  for (const std::vector<std::uint32_t>& members : components.members) {
    if (written.rules[RuleId{members[0]}].shape != NodeShape::never) continue;
    for (bool grew = true; std::exchange(grew, false);)
      for (const std::uint32_t member : members) {
        std::optional<ChildSlots>& known = spliced_[RuleId{member}];
        const std::optional<ChildSlots> before = known;
        for (const Alternative& alternative : written.rules[RuleId{member}].alternatives)
          if (const std::optional<ChildSlots> found = of(RuleId{member}, alternative))
            known ? known->allow(*found) : void(known = found);
        grew = grew || (components.on_cycle[member] && known != before);
      }
    for (const std::uint32_t member : members) {
      const RuleId rule{member};
      is_choice_[rule] = written.rules[rule].kind == RuleKind::written && !written.rules[rule].is_start &&
                         rule != written.start && spliced_[rule] && spliced_[rule]->total == Amount{1, 1};
    }
  }
}

std::optional<ChildSlots> ChildFinder::of(RuleId rule, const Alternative& alternative) const {
  const std::vector<std::uint32_t> fields = fields_.of(rule, alternative);
  ChildSlots all;
  for (std::size_t i = 0; i != fields.size(); ++i) {
    const std::optional<ChildSlots> next = of(alternative.symbols[i], fields[i]);
    if (!next) return std::nullopt;
    all.append(*next);
  }
  return all;
}

std::optional<ChildSlots> ChildFinder::of(Symbol symbol, std::uint32_t field) const {
  const ChildSlot::Key key{field, field == 0 ? std::optional(symbol) : std::nullopt};
  if (symbol.is_terminal() || written_.rules[symbol.rule()].shape != NodeShape::never ||
      (is_choice_[symbol.rule()] && (field != 0 || !fields_.are_in(symbol.rule()))))
    return ChildSlots{{{key, {{symbol}, {1, 1}}}}, {1, 1}};
  const std::optional<ChildSlots>& spliced = spliced_[symbol.rule()];
  if (!spliced || field == 0 || spliced->slots.empty()) return spliced;
  ChildSlot named{{}, spliced->total};
  for (const auto& [inner, slot] : spliced->slots) named.symbols.insert(slot.symbols.begin(), slot.symbols.end());
  return ChildSlots{{{key, named}}, spliced->total};
}

} // namespace pdagen::tool
