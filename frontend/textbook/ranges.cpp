#include "frontend/textbook/ranges.hpp"

#include "frontend/limit_checks.hpp"
#include "frontend/textbook/heads.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

bool is_ellipsis(AtomView atoms) {
  if (atoms.empty() || atoms.size() > 6 || atoms.front().kind != Atom::Kind::sign) return false;
  const std::string text = text_of(atoms);
  return text.starts_with("…") || text == "⋯" ||
         (atoms.size() > 1 && text.find_first_not_of(". ") == std::string::npos);
}

/// The range between two symbols that are both digits, both small letters or both capitals.
std::optional<CharacterRange> range_between(const Atom& from, const Atom& to) {
  if (count_characters(from.text) != 1 || count_characters(to.text) != 1) return std::nullopt;
  const char32_t first = first_character(from.text).code, last = first_character(to.text).code;
  const bool alike =
      is_digit(first) ? is_digit(last) : is_letter(first) && is_letter(last) && is_capital(first) == is_capital(last);
  return alike && first < last && last - first < 64 ? std::optional(CharacterRange{first, last}) : std::nullopt;
}

/// A hyphen may be a minus, so it makes only the ranges that everyone knows.
std::optional<CharacterRange> range_in(AtomView atoms) {
  if (atoms.size() > 2 && atoms.front().is("[") && atoms.back().is("]")) atoms = atoms.subspan(1, atoms.size() - 2);
  if (atoms.size() < 3 || atoms.size() > 5) return std::nullopt;
  const auto range = range_between(atoms.front(), atoms.back());
  if (!range || is_ellipsis(atoms.subspan(1, atoms.size() - 2))) return range;
  return atoms.size() == 3 && atoms[1].is("-") && is_among(atoms[0].text + atoms[2].text, "09,19,az,AZ") ? range
                                                                                                         : std::nullopt;
}

/// The parts between commas, if each is one symbol or dots.
std::vector<AtomView> list_items(AtomView atoms) {
  std::vector<AtomView> items;
  for (std::size_t begin = 0, end = 0; begin <= atoms.size(); begin = ++end) {
    while (end < atoms.size() && !atoms[end].is(",")) ++end;
    const AtomView item = atoms.subspan(begin, end - begin);
    if (item.size() == atoms.size() || (item.size() != 1 && !is_ellipsis(item))) return {};
    items.push_back(item);
  }
  return items;
}

} // namespace

std::vector<WrittenAlternative> with_lists_split(std::vector<WrittenAlternative> alternatives, const Words& rule_names,
                                                 const Context& context) {
  const auto is_bare_terminal = [&](AtomView item) {
    return !item.front().is_quoted() && !item.front().is("()[]{}") && !rule_names.contains(item.front().text);
  };
  std::vector<WrittenAlternative> result;
  result.reserve(alternatives.size());
  for (WrittenAlternative& alternative : alternatives) {
    const Atoms& atoms = alternative.atoms;
    const std::vector<AtomView> items = list_items(atoms);
    const auto dots = std::ranges::find_if(items, is_ellipsis);
    if (dots != items.end() && dots != items.begin() && dots + 1 != items.end() &&
        range_between(dots[-1].front(), dots[1].front())) {
      context.note(atoms, "these commas are read as |; quote them if they are terminals");
      for (const AtomView item : items)
        result.push_back({alternative.rule, {item.begin(), item.end()}, item.front().begin});
      continue;
    }
    if (atoms.size() > 2 && atoms.back().is(closer_of(atoms.front()))) {
      const std::vector<AtomView> members = list_items(AtomView(atoms).subspan(1, atoms.size() - 2));
      const bool whole_grammar = alternatives.size() == 1 && !atoms.front().is("(") && count_signs(atoms, ",") > 1;
      if (whole_grammar ||
          (atoms.front().is("{") && !members.empty() && std::ranges::all_of(members, is_bare_terminal)))
        context.warn(atoms,
                     "this set is read as one alternative; write | between its members, or else quote its signs");
    }
    if (!items.empty() && atoms[1].is_glued() && (items.size() > 2 || !atoms[2].is_glued()) &&
        std::ranges::all_of(items, is_bare_terminal))
      context.warn(atoms[1], "',' is read as a terminal; write | between alternatives, or else quote it");
    result.push_back(std::move(alternative));
  }
  return result;
}

std::vector<WrittenAlternative> with_ranges_spelt_out(std::vector<WrittenAlternative> alternatives,
                                                      const Context& context) {
  std::vector<WrittenAlternative> result;
  result.reserve(alternatives.size());
  std::size_t added = 0;
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    const Atoms& atoms = alternatives[i].atoms;
    std::optional<CharacterRange> range = range_in(atoms);
    const bool between = is_ellipsis(atoms) && i > 0 && alternatives[i - 1].rule == alternatives[i].rule;
    if (between && i + 1 < alternatives.size() && result.back().atoms.size() == 1 &&
        alternatives[i + 1].atoms.size() == 1)
      range = range_between(result.back().atoms.front(), alternatives[i + 1].atoms.front());
    if (!range) {
      if (between)
        context.warn(atoms, "these dots are read as terminals; write out what they stand for, or quote them");
      result.push_back(std::move(alternatives[i]));
      continue;
    }
    context.note(atoms, fmt::format("this is read as every character from {} to {}", to_utf8(range->first),
                                    to_utf8(range->last)));
    if (between) {
      // The capitals that lead up to the dots are terminals too.
      for (auto before = result.rbegin();
           before != result.rend() && before->rule == alternatives[i].rule && before->atoms.size() == 1; ++before) {
        if (before->atoms.front().text != to_utf8(range->first - static_cast<char32_t>(before - result.rbegin())))
          break;
        before->atoms.front().kind = Atom::Kind::quoted;
      }
      ++range->first;
      ++i;
    }
    for (char32_t code = range->first; code <= range->last; ++code) {
      check_symbol_count(++added, context.source, atoms.front().begin);
      const Atom atom{Atom::Kind::quoted, Atom::Gap::space, atoms.front().begin, atoms.back().end, to_utf8(code)};
      result.push_back({alternatives[i].rule, {atom}, atom.begin});
    }
  }
  return result;
}

} // namespace pdagen::tool::textbook
