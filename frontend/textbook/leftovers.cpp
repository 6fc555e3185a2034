#include "frontend/textbook/leftovers.hpp"

#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_remark = 20; // In atoms.

bool is_remark(AtomView rest, const Vocabulary& vocabulary) {
  const auto holds_rule = [&](const Atom& atom) {
    return atom.kind == Atom::Kind::quoted || vocabulary.nonterminals.contains(atom.text) ||
           std::ranges::any_of(code_points(atom.text), is_capital);
  };
  const auto is_prose = [&](const Atom& atom) {
    return atom.is_word() && count_characters(atom.text) > 3 && is_plain_word(atom.text) &&
           !vocabulary.terminals.contains(atom.text);
  };
  const auto is_side_condition = [](const Atom& atom) {
    const char32_t last = last_character(atom.text).code;
    return std::u32string_view(U"≥≤≠∈>分").find(last) != std::u32string_view::npos;
  };
  if (!rest.front().is("-%;#(") || std::ranges::any_of(rest, holds_rule)) return false;
  const bool bracketed = rest.front().is("(") && rest.back().is(")");
  return (!rest.front().is_glued() && std::ranges::any_of(rest, is_prose)) ||
         (bracketed && std::ranges::any_of(rest, is_side_condition));
}

/// Counts the symbols of one sort, and those of them that have a shape.
struct Tally {
  std::size_t all = 0, shaped = 0;
  AtomView first;

  void add(AtomView shape) {
    ++all;
    if (!shape.empty() && shaped++ == 0) first = shape;
  }
  bool is_always() const { return shaped != 0 && shaped == all; }
};

} // namespace

void warn_of_remarks(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                     const Context& context) {
  for (const WrittenAlternative& alternative : alternatives) {
    const AtomView atoms = alternative.atoms;
    for (std::size_t i = std::max(atoms.size(), longest_remark + 1) - longest_remark; i < atoms.size(); ++i)
      if (is_remark(atoms.subspan(i), vocabulary))
        return context.warn(atoms.subspan(i),
                            "this is read as terminals; put // before it if it is a comment, or else quote it");
  }
}

void warn_of_marked_uses(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                         const Context& context) {
  Tally uses, digits;
  for (const WrittenAlternative& alternative : alternatives) {
    const AtomView atoms = alternative.atoms;
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      const Atom &before = atom_at(atoms, i - 1), &atom = atoms[i], &after = atom_at(atoms, i + 1);
      const bool angled = before.opens_angle() && atom.is_glued() && after.closes_angle() && after.is_glued();
      const bool indexes = atom.is_glued() && !after.is_glued() && atoms.size() > 2 && !before.is_glued();
      if (vocabulary.is_rule(atom) && !(angled && atoms.size() == 3))
        uses.add(angled ? atoms.subspan(i - 1, 3) : AtomView());
      if (atom.is_number()) digits.add(indexes && vocabulary.is_rule(before) ? atoms.subspan(i - 1, 2) : AtomView());
    }
  }
  if (uses.is_always())
    context.warn(uses.first, fmt::format("these brackets are read as terminals; quote them if they are, or write the "
                                         "rule's name as <{}> too",
                                         uses.first[1].text));
  if (digits.is_always())
    context.warn(digits.first, fmt::format("this is read as {} and the terminal {}; delete the digit if it only "
                                           "numbers the uses of the rule, or else quote it",
                                           digits.first[0].text, digits.first[1].text));
}

} // namespace pdagen::tool::textbook
