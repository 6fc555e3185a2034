#include "frontend/antlr/speller.hpp"

#include "frontend/antlr/sets.hpp"
#include "frontend/limit_checks.hpp"
#include "frontend/patterns.hpp"

#include <fmt/core.h>

namespace pdagen::tool::antlr {
namespace {

using Kind = Element::Kind;

/// A rule's name takes three levels of elements, and a repeated bracket four, where a pattern counts one.
constexpr std::size_t elements_a_level = 4;
/// Enclosing elements copy the text of their parts, so the work is a multiple of the size.
constexpr std::size_t copies_of_a_text = 16;

std::string escaped(char32_t code, std::u32string_view special) {
  if (special.find(code) != std::u32string_view::npos) return "\\" + to_utf8(code);
  return code == '\'' ? "'" : escape_literal(to_utf8(code));
}

std::string members(const CharacterSet& characters) {
  constexpr std::u32string_view special = U"[]^-";
  std::string text;
  for (const auto [first, last] : characters)
    text += escaped(first, special) + (last > first + 1 ? "-" : "") + (last > first ? escaped(last, special) : "");
  return text;
}

} // namespace

Speller::Token Speller::token(const Element& element, std::size_t rule) {
  Context context{rule, rules_.depth_bound(rule), false, false};
  Spelt spelt = whole(element, context);
  const bool matches_empty = spelt && spelt->can_be_empty;
  context.nonempty = true;
  if (matches_empty) spelt = whole(element, context);
  return {spelt ? std::optional(spelt->text) : std::nullopt, matches_empty};
}

/// With its slashes and flag.
Speller::Spelt Speller::whole(const Element& element, Context context) {
  Spelt spelt = spell(element, context);
  if (!spelt) return spelt;
  context.spells_cases = rules_.ignores_case(context.rule) && spelt->minds_case;
  if (context.spells_cases) spelt = spell(element, context);
  spelt->minds_case = !rules_.ignores_case(context.rule) || context.spells_cases;
  spelt->text = fmt::format("/{}/{}", spelt->text.empty() ? "()" : spelt->text, spelt->minds_case ? "" : "i");
  return spelt;
}

Speller::Spelt Speller::spell(const Element& element, Context context) {
  const Span& span = rules_.rule(context.rule).name.span;
  check_nesting(++depth_ / elements_a_level, span);
  Spelt spelt;
  switch (element.kind) {
  case Kind::name: spelt = reference(element, context); break;
  case Kind::literal: spelt = literal(element.text, context.spells_cases); break;
  case Kind::set: spelt = set(element, false, context); break;
  case Kind::negation: spelt = set(as_set(element.parts.front()), true, context); break;
  case Kind::any: spelt = set({}, true, context); break;
  case Kind::sequence: spelt = sequence(element.parts, context); break;
  case Kind::choice:
    for (const Element& part : element.parts) spelt = either(std::move(spelt), spell(part, context));
    break;
  default: spelt = repetition(element, context); break;
  }
  --depth_;
  work_ += 1 + (spelt ? spelt->text.size() : 0);
  check_pattern_size(work_ / copies_of_a_text, span);
  return spelt;
}

Speller::Spelt Speller::reference(const Element& name, Context context) {
  const std::optional<std::size_t> used = rules_.find(name);
  if (!used) return context.nonempty ? Spelt() : Text{"\\z", Text::Binding::atom, true};

  // Every cycle has a step that does not lead to a later rule, so counting those is enough.
  Context inner{*used, rules_.depth_bound(*used), false, false};
  if (rules_.recursion().of[*used] == rules_.recursion().of[context.rule]) {
    const bool goes_back = *used <= context.rule;
    if (goes_back && context.levels == 0) {
      bounded_.insert(*used);
      return std::nullopt;
    }
    inner.levels = context.levels - (goes_back ? 1 : 0);
  }
  Spelt spelt = piece(inner);
  inner.nonempty = true;
  return spelt && spelt->can_be_empty && context.nonempty ? piece(inner) : spelt;
}

Speller::Spelt Speller::piece(Context context) {
  const std::tuple key(context.rule, context.levels, context.nonempty);
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  Spelt spelt = whole(rules_.body(context.rule), context);
  if (spelt) {
    const std::size_t level = rules_.depth_bound(context.rule) - context.levels;
    std::string name = rules_.rule(context.rule).name.text;
    if (level != 0) name += fmt::format("_{}", level);
    if (context.nonempty) name += "_nonempty";
    while (!names_.insert(name).second) name += '_';
    pieces_.push_back({name, std::exchange(spelt->text, "{" + name + "}")});
    spelt->binding = Text::Binding::atom;
  }
  return known_[key] = spelt;
}

Speller::Spelt Speller::sequence(const std::vector<Element>& parts, Context context) {
  const bool nonempty = std::exchange(context.nonempty, false);
  std::vector<Text> texts;
  for (const Element& part : parts) {
    Spelt spelt = spell(part, context);
    if (!spelt) return spelt;
    texts.push_back(std::move(*spelt));
  }
  const auto followed = [&](Text text, std::size_t from) {
    for (; from < texts.size(); ++from) text = then(std::move(text), texts[from]);
    return text;
  };
  Text all = followed({.can_be_empty = true}, 0);
  if (!nonempty || !all.can_be_empty) return all;

  // One way for each part that can be the first to match something.
  context.nonempty = true;
  Spelt ways;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (const Spelt first = spell(parts[i], context)) ways = either(std::move(ways), followed(*first, i + 1));
    check_pattern_size(ways ? ways->text.size() : 0, rules_.rule(context.rule).name.span);
  }
  return ways;
}

Speller::Spelt Speller::repetition(const Element& element, Context context) {
  const bool nonempty = context.nonempty, may_skip = element.kind != Kind::plus && !nonempty;
  Spelt spelt = spell(element.parts.front(), context);
  if (!spelt || spelt->text.empty()) return may_skip ? Text{.can_be_empty = true} : spelt;
  if (element.kind == Kind::optional && nonempty) return spelt;
  const char sign = element.kind == Kind::optional ? '?' : may_skip ? '*' : '+';
  spelt->text = spelt->as(Text::Binding::atom) + sign + (element.lazy ? "?" : "");
  spelt->binding = Text::Binding::sequence;
  spelt->can_be_empty = spelt->can_be_empty || may_skip;
  return spelt;
}

Speller::Spelt Speller::set(const Element& element, bool negated, Context context) const {
  const bool ignores_case = rules_.ignores_case(context.rule);
  const CharacterSet all = members_of(element, ignores_case);
  if ((negated ? complement(all, last_code_point) : all).empty()) return std::nullopt;
  if (all.empty()) return Text{"[\\s\\S]", Text::Binding::atom};
  std::string text = members(context.spells_cases ? element.caseless : element.characters);
  for (const std::string& property : element.properties) text += property;
  // An `i` gives every letter its other cases, which ANTLR does not always do.
  const bool minds_case =
      ignores_case && (!element.properties.empty() || with_all_cases(element.characters, false) != all);
  return Text{(negated ? "[^" : "[") + text + "]", Text::Binding::atom, false, minds_case};
}

Speller::Text Speller::literal(std::string_view text, bool spells_cases) {
  Text spelt{.binding = count_characters(text) == 1 ? Text::Binding::atom : Text::Binding::sequence};
  for (const char32_t code : code_points(text)) {
    const CharacterSet cases = spells_cases ? with_all_cases({{code, code}}, false) : CharacterSet{{code, code}};
    spelt.text +=
        cases.front().first == cases.back().last ? escaped(code, U"/.*+?()[]{}|^$") : "[" + members(cases) + "]";
  }
  return spelt;
}

Speller::Text Speller::then(Text first, const Text& second) {
  if (second.text.empty()) return first;
  if (first.text.empty()) return second;
  if (first.binding == Text::Binding::choice) first.text = first.as(Text::Binding::sequence);
  first.text += second.as(Text::Binding::sequence);
  return {std::move(first.text), Text::Binding::sequence, first.can_be_empty && second.can_be_empty,
          first.minds_case || second.minds_case};
}

Speller::Spelt Speller::either(Spelt first, const Spelt& second) {
  if (!first) return second;
  if (!second) return first;
  first->text += "|" + second->text;
  return Text{std::move(first->text), Text::Binding::choice, first->can_be_empty || second->can_be_empty,
              first->minds_case || second->minds_case};
}

} // namespace pdagen::tool::antlr
