#include "frontend/textbook/arrows.hpp"

#include "frontend/textbook/heads.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

bool is_double_arrow(const Atom& atom) { return atom.is_arrow() && is_among(atom.text, "=>,==>,⇒,⟹"); }

/// Whether the arrow has a `*` or `+` that stands apart from the symbols after it.
bool is_starred(AtomView atoms, std::size_t arrow) {
  const std::size_t star = atom_at(atoms, arrow + 1).is("^") ? arrow + 2 : arrow + 1;
  return star + 1 < atoms.size() && (atoms[star].is("*+") || atoms[star].text == "⁺") && atoms[arrow + 1].is_glued() &&
         !atoms[star + 1].is_glued();
}

class Derivations {
public:
  explicit Derivations(const std::vector<Line>& lines) {
    for (const Line& line : lines) {
      const AtomView atoms = line.atoms;
      const auto head = first_head(atoms);
      if (!head || is_starred(atoms, head->arrow)) continue;
      names_.insert(name_of(atoms, *head).text);
      if (!is_double_arrow(atoms[head->arrow])) plain_names_.insert(name_of(atoms, *head).text);
      const Atom& second = atom_at(atoms, head->arrow + 2);
      glues_first_symbol_ = glues_first_symbol_ || (atom_at(atoms, head->arrow + 1).is_glued() &&
                                                    second.gap == Atom::Gap::space && !second.is_bar());
    }
  }

  /// `going_on` says that the line before was one.
  bool holds(AtomView atoms, bool going_on) const {
    const auto arrows = std::ranges::count_if(atoms, &Atom::is_arrow);
    if (arrows == 0 || atoms.front().is_bar()) return false;
    const bool other_arrow = !plain_names_.empty() && std::ranges::count_if(atoms, is_double_arrow) == arrows;
    if (other_arrow && arrows > 1) return true;
    if (has_bar(atoms)) return false;
    if (atoms.front().is_arrow()) return other_arrow || (going_on && arrows == 1);
    const auto head = first_head(atoms);
    if (!head) return other_arrow && (going_on || plain_names_.contains(atoms.front().text));
    const std::string name = name_of(atoms, *head).text;
    if (other_arrow && (going_on || plain_names_.contains(name) || is_starred(atoms, head->arrow))) return true;
    return is_starred(atoms, head->arrow) && names_.contains(name) && !glues_first_symbol_;
  }

private:
  Words names_, plain_names_;       ///< Of all rules, and of those that have no double arrow.
  bool glues_first_symbol_ = false; ///< As in `E →+ E E`, so a star at an arrow is a symbol.
};

/// Whether the atom after an arrow looks like a part of it.
bool has_tail(AtomView atoms, std::size_t index) {
  const Atom &arrow = atoms[index], &tail = atom_at(atoms, index + 1), &next = atom_at(atoms, index + 2);
  if (!tail.is_glued() || (next.is_glued() && (next.is_bar() || next.is("=")))) return false;
  if (index + 2 == atoms.size() && tail.closes_angle()) return false; // It is all the rule has.
  if (tail.is_arrow() || tail.closes_angle()) return true;
  if ((arrow.text.ends_with(':') && tail.is("-")) || (arrow.text == "=" && tail.is(":"))) return true;
  return !arrow.is_glued() && !next.is_glued() && (tail.is("-=:~") || (arrow.text == "-" && tail.is("*")));
}

std::string with_tail(AtomView atoms, std::size_t arrow) { return atoms[arrow].text + atoms[arrow + 1].text; }

} // namespace

void drop_derivations(std::vector<Line>& lines, const Context& context) {
  const Derivations derivations(lines);
  bool going_on = false;
  for (Line& line : lines) {
    const bool derives = derivations.holds(line.atoms, going_on);
    if (derives && !(going_on && line.atoms.front().is_arrow()))
      context.note(line.atoms, "this is skipped as a derivation; if it is a rule, write its arrow as the others do");
    if (derives) line.atoms.clear();
    going_on = derives;
  }
  std::erase_if(lines, [](const Line& line) { return line.atoms.empty(); });
}

void drop_arrow_tails(std::vector<Line>& lines, const Context& context) {
  Words spellings;
  AtomView first;
  for (const Line& line : lines) {
    const AtomView atoms = line.atoms;
    const auto head = first_head(atoms);
    if (!head) continue;
    const bool tailed = has_tail(atoms, head->arrow);
    if (tailed && first.empty()) first = atoms.subspan(head->arrow);
    if (tailed || is_list_mark(atoms.first(head->name))) spellings.insert(tailed ? with_tail(atoms, head->arrow) : "");
  }
  if (first.empty()) return;
  const std::string spelling = with_tail(first, 0);
  if (spellings.size() > 1) {
    if (!atom_at(first, 2).is_glued())
      context.warn(first[1], "this is read as a terminal, because the other rules have another arrow");
    return;
  }
  context.note(first.first(2), fmt::format("'{}' is read as the arrow; if '{}' is a terminal, put a space before it",
                                           spelling, first[1].text));
  for (Line& line : lines) {
    Atoms kept;
    for (std::size_t i = 0; i < line.atoms.size(); ++i) {
      kept.push_back(line.atoms[i]);
      if (kept.back().is_arrow() && has_tail(line.atoms, i) && with_tail(line.atoms, i) == spelling)
        kept.back().end = line.atoms[++i].end;
    }
    line.atoms = std::move(kept);
  }
}

} // namespace pdagen::tool::textbook
