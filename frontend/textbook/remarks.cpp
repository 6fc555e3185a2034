#include "frontend/textbook/remarks.hpp"

#include "frontend/decode.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_comment = 100; // In atoms.

std::ptrdiff_t count_prose_words(AtomView atoms, const Words& rule_names) {
  return std::ranges::count_if(atoms, [&](const Atom& atom) {
    return atom.text == undecoded_mark ||
           (atom.is_word() && is_plain_word(atom.text) && !rule_names.contains(atom.text));
  });
}

bool starts_comment(AtomView rest, const Atom& before, const Words& rule_names) {
  const Atom& mark = rest.front();
  if (mark.is_glued() || !mark.is("#/-%(")) return false;
  const bool doubled = atom_at(rest, 1).is_glued() && atom_at(rest, 1).is(mark.text);
  const std::ptrdiff_t words = count_prose_words(rest, rule_names);
  const bool names_rule =
      std::ranges::any_of(rest, [&](const Atom& atom) { return rule_names.contains(atom.text) || atom.opens_angle(); });
  if (std::ranges::any_of(rest, &Atom::is_bar) && words < 3) return false;
  if (mark.is("/")) return doubled && rest.size() > 2 && (words > 0 || !names_rule);
  if (before.is_arrow()) return false;
  if (mark.is("#"))
    return words > (names_rule ? 1 : 0) || (!names_rule && mark.gap == Atom::Gap::wide && rest.size() > 2);
  if (mark.is("("))
    return (mark.gap == Atom::Gap::wide || before.text == "ε") && rest.back().is(")") && !names_rule && words > 0 &&
           !before.is_bar();
  return (doubled || mark.is("%")) && words > (mark.gap == Atom::Gap::wide ? 0 : 1) && !names_rule;
}

} // namespace

void drop_trailing_comment(Atoms& line, const Words& rule_names, const Context& context) {
  for (std::size_t i = line.size() - std::min(line.size() - 1, longest_comment); i < line.size(); ++i) {
    const AtomView rest = AtomView(line).subspan(i);
    if (!starts_comment(rest, line[i - 1], rule_names)) continue;
    context.note(rest, "this is skipped as a comment; if it is part of the rule, quote its first sign");
    line.erase(line.begin() + static_cast<std::ptrdiff_t>(i), line.end());
  }
}

bool is_prose(AtomView line, const Words& rule_names) {
  const auto is_decoration = [](const Atom& atom) {
    return atom.kind == Atom::Kind::sign || atom.is_number() || atom.text.starts_with("__");
  };
  if (line.size() > 2 && std::ranges::all_of(line, is_decoration)) return true;
  const std::ptrdiff_t words = count_prose_words(line, rule_names);
  const auto is_grammar = [&](const Atom& atom) {
    return atom.is_bar() || atom.kind == Atom::Kind::quoted || atom.opens_angle() ||
           (rule_names.contains(atom.text) && !is_letter_name(atom.text));
  };
  if (std::ranges::any_of(line, is_grammar)) return false;
  return words > 1 || std::ranges::any_of(line, [](const Atom& atom) {
           return atom.text.size() > 3 && is_plain_word(atom.text) && lowercase(atom.text) != atom.text;
         });
}

} // namespace pdagen::tool::textbook
