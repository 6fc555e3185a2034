#include "frontend/antlr/lexer_rules.hpp"

#include "frontend/antlr/sets.hpp"
#include "frontend/source.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;

/// An element as `before A | rest`, where A is the rule's own name. Both are choices, and empty ones match nothing.
struct TailSplit {
  Element before{Kind::choice}, rest{Kind::choice};
};

TailSplit split_tail(const Element& element, const std::string& name) {
  TailSplit split;
  if (element.is_name(name)) {
    split.before.parts.emplace_back();
  } else if (element.kind == Kind::choice || (element.kind == Kind::optional && !element.lazy)) {
    for (const Element& part : element.parts) {
      TailSplit each = split_tail(part, name);
      std::ranges::move(each.before.parts, std::back_inserter(split.before.parts));
      std::ranges::move(each.rest.parts, std::back_inserter(split.rest.parts));
    }
    if (element.kind == Kind::optional) split.rest.parts.emplace_back();
  } else if (element.kind == Kind::sequence && !element.parts.empty()) {
    split = split_tail(element.parts.back(), name);
    for (Element* side : {&split.before, &split.rest}) {
      if (side->parts.empty()) continue;
      Element whole{.parts = {element.parts.begin(), element.parts.end() - 1}};
      whole.parts.push_back(*side);
      side->parts = {std::move(whole)};
    }
  } else {
    split.rest.parts.push_back(element);
  }
  return split;
}

template <class Visit> void for_each_loop(const Element& element, const Visit& visit) {
  for (const Kind kind : {Kind::star, Kind::plus}) element.for_each(kind, visit);
}

Element body_of(const Rule& rule) {
  Element body{.kind = Kind::choice, .span = rule.name.span};
  for (const Alternative& alternative : rule.alternatives) body.parts.push_back(alternative.body);
  const auto recurses = [&](const Element& element) {
    bool found = false;
    element.for_each(Kind::name, [&](const Element& name) { found = found || name.text == rule.name.text; });
    return found;
  };
  if (!recurses(body)) return body;
  const auto [before, rest] = split_tail(body, rule.name.text);
  if (recurses(before) || recurses(rest)) return body;
  return {.parts = {{Kind::star, {before}}, rest}, .span = body.span};
}

} // namespace

LexerRules::LexerRules(const File& file) : file_(file) {
  std::vector<std::string> names;
  for (const Rule& each : file.lexer_rules) {
    numbers_[names.emplace_back(each.name.text)] = bodies_.size();
    bodies_.push_back(body_of(each));
  }
  Errors errors;
  Graph uses(bodies_.size());
  for (std::size_t number = 0; number < bodies_.size(); ++number)
    bodies_[number].for_each(Kind::name, [&](const Element& name) {
      if (const auto used = find(name))
        uses[number].push_back(static_cast<std::uint32_t>(*used));
      else if (!name.is_end() && !errors.full())
        errors.add(name.span, fmt::format("there is no lexer rule '{}'{}", name.text, did_you_mean(name.text, names)));
    });
  errors.throw_if_any();

  recursion_ = find_components(uses);
  std::vector<bool> lazy; // For each component, whether it reaches a lazy loop.
  for (const auto& members : recursion_.members) {
    lazy.push_back(false);
    for (const std::uint32_t member : members) {
      for_each_loop(body(member), [&](const Element& loop) { lazy.back() = lazy.back() || loop.lazy; });
      for (const std::uint32_t used : uses[member]) lazy.back() = lazy.back() || lazy[recursion_.of[used]];
    }
    depth_bounds_.push_back(bearable_depth(members, lazy.back()));
  }
}

// Each branch beyond the first multiplies the size at every level. Where recursion in a loop meets laziness, the
// automaton must also remember the order of all the depths at which it may be.
std::size_t LexerRules::bearable_depth(const std::vector<std::uint32_t>& members, bool lazy) const {
  const auto steps_in = [&](const Element& element) {
    std::size_t count = 0;
    element.for_each(Kind::name, [&](const Element& name) {
      const std::optional<std::size_t> used = find(name);
      count += used && recursion_.of[*used] == recursion_.of[members.front()] ? 1 : 0;
    });
    return count;
  };
  std::size_t steps = 0;
  bool costly = false;
  for (const std::uint32_t member : members) {
    steps += steps_in(body(member));
    for_each_loop(body(member), [&](const Element& loop) { costly = costly || (lazy && steps_in(loop) != 0); });
  }
  if (steps <= members.size()) return costly ? 3 : 8;
  if (steps == members.size() + 1) return costly ? 2 : 4;
  return costly || steps > members.size() + 3 ? 1 : 2;
}

std::optional<std::size_t> LexerRules::find(const Element& name) const {
  const auto found = name.kind == Kind::name ? numbers_.find(name.text) : numbers_.end();
  return found != numbers_.end() ? std::optional(found->second) : std::nullopt;
}

/// Looks through brackets, and through the names of rules that do not recurse.
const Element& LexerRules::resolved(const Element& element) const {
  const Element* at = &element.bare();
  for (auto used = find(*at); used && !recursion_.on_cycle[*used]; used = find(*at)) at = &body(*used).bare();
  return *at;
}

std::optional<Brackets> LexerRules::brackets(std::size_t number) const {
  const Element& whole = body(number).bare();
  if (whole.kind != Kind::sequence || whole.parts.size() != 3 || whole.parts[1].kind != Kind::star) return {};
  const Element &opener = resolved(whole.parts[0]), &closer = resolved(whole.parts[2]);
  const Element& inside = whole.parts[1].parts[0].bare();
  if (opener.kind != Kind::literal || closer.kind != Kind::literal || opener.text == closer.text) return {};
  if (inside.kind != Kind::choice || inside.parts.size() != 2) return {};
  if (ignores_case(number) && std::ranges::any_of(code_points(opener.text + closer.text), is_letter)) return {};

  const bool recurses_first = find(inside.parts[0].bare()) == number;
  if (!recurses_first && find(inside.parts[1].bare()) != number) return {};
  const Element& other = resolved(inside.parts[recurses_first ? 1 : 0]);
  if (other.kind == Kind::any && whole.parts[1].lazy && recurses_first) return Brackets{opener.text, closer.text};
  const std::u32string codes = code_points(opener.text + closer.text);
  if (other.kind != Kind::negation || codes.size() != 2) return {};
  const Element excluded = as_set(other.parts[0]);
  if (!excluded.properties.empty() || excluded.characters != normalized({{codes[0], codes[0]}, {codes[1], codes[1]}}))
    return {};
  return Brackets{opener.text, closer.text};
}

} // namespace pdagen::tool::antlr
