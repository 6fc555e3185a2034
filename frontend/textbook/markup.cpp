#include "frontend/textbook/markup.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

/// How many atoms from `at` on spell the text with no gap between them, or 0.
std::size_t spells(AtomView atoms, std::size_t at, std::string_view text) {
  for (std::size_t size = 0;; ++size) {
    const Atom& atom = atom_at(atoms, at + size);
    if (text.empty()) return size;
    if (atom.text.empty() || atom.is_quoted() || !text.starts_with(atom.text)) return 0;
    if (size > 0 && !atom.is_glued() && !text.starts_with("/>")) return 0;
    text.remove_prefix(atom.text.size());
  }
}

/// The same for the atoms at the end.
std::size_t ends_with(AtomView atoms, std::string_view text) {
  for (std::size_t size = 1; size <= std::min(text.size(), atoms.size()); ++size)
    if (spells(atoms, atoms.size() - size, text) == size) return size;
  return 0;
}

void drop_ends(Atoms& atoms, std::size_t front, std::size_t back) {
  atoms.resize(atoms.size() - back);
  atoms.erase(atoms.begin(), atoms.begin() + static_cast<std::ptrdiff_t>(front));
  atoms.front().gap = Atom::Gap::wide;
}

/// `**S → a**` or `<p>S → a</p>`. No rule starts so, which leaves no doubt.
bool drop_wrapper(Atoms& atoms) {
  const std::string& tag = atom_at(atoms, 1).text;
  for (const auto& [opener, closer] :
       {std::pair<std::string, std::string>{"**", "**"}, {"*", "*"}, {"<" + tag + ">", "</" + tag + ">"}}) {
    const std::size_t front = spells(atoms, 0, opener), back = ends_with(atoms, closer);
    if (front == 0 || back == 0 || front + back >= atoms.size() || atoms[front].is_arrow()) continue;
    const AtomView inside = AtomView(atoms).subspan(front, atoms.size() - front - back);
    const bool hugs = inside.front().is_glued() && atoms[atoms.size() - back].is_glued() && !atom_at(inside, 1).is("*");
    if (!has_arrow(inside) || (opener.starts_with('*') && !hugs)) continue;
    drop_ends(atoms, front, back);
    return true;
  }
  return false;
}

/// `**id**`, or with one star. The atoms of `a*b*c` are glued to each other, and those of emphasis stand apart.
void drop_emphasis(Atoms& atoms, std::string_view stars, Words& marked) {
  Atoms kept;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom& word = atom_at(atoms, i + stars.size());
    const bool opens = spells(atoms, i, stars) != 0 && !(atoms[i].is_glued() && atoms[i - 1].is_word());
    const bool emphasised = opens && word.is_word() && word.is_glued() &&
                            spells(atoms, i + stars.size(), word.text + std::string(stars)) != 0;
    kept.push_back(emphasised ? word : atoms[i]);
    if (!emphasised) continue;
    kept.back().gap = atoms[i].gap;
    if (stars.size() > 1 && word.text.size() > 1 && lowercase(word.text) == word.text) marked.insert(word.text);
    i += 2 * stars.size();
  }
  atoms = std::move(kept);
}

/// How many atoms at the end of a rule's line only break it.
std::size_t line_break(AtomView atoms) {
  for (const std::string_view mark : {"<br>", "<br/>", "\\\\", "\\"}) {
    const std::size_t size = ends_with(atoms, mark);
    const Atom& before = atom_at(atoms, atoms.size() - size - 1);
    if (size != 0) return size == atoms.size() || before.is_arrow() || before.is_bar() || before.is("/") ? 0 : size;
  }
  return 0;
}

/// A tag, a glyph that a PDF could not name or a Markdown escape. They stay, as courses do write grammars of HTML.
const Atom* leftover_in(AtomView atoms) {
  for (std::size_t i = 0; i < atoms.size(); ++i)
    for (const std::string_view tag :
         {"</b>", "</i>", "</em>", "</strong>", "</sup>", "</code>", "</span>", "(cid:", "\\*"})
      if (spells(atoms, i, tag) != 0) return &atoms[i];
  return nullptr;
}

} // namespace

void drop_markup(ScannedFile& file, const Context& context) {
  const bool names_break =
      std::ranges::any_of(file.lines, [](const Line& line) { return spells(line.atoms, 0, "<br>") != 0; });
  const bool italic = std::ranges::any_of(file.lines, [](const Line& line) {
    return line.atoms[0].is("*") && atom_at(line.atoms, 2).is("*") && atom_at(line.atoms, 3).is_arrow();
  });
  bool said_break = false, said_tag = false;
  for (Line& line : file.lines) {
    Atoms& atoms = line.atoms;
    if (count_signs(atoms, "*<\\:") == 0) continue;
    if (const std::size_t size = line_break(atoms); size != 0 && !(names_break && atoms.back().is(">"))) {
      if (!std::exchange(said_break, true))
        context.note(AtomView(atoms).last(size), "this is read as a line break; quote it if it is part of the rule");
      drop_ends(atoms, 0, size);
    }
    for (int wrappers = 0; wrappers < 3 && drop_wrapper(atoms);) ++wrappers;
    drop_emphasis(atoms, "**", file.marked);
    if (italic) drop_emphasis(atoms, "*", file.marked);
    if (const Atom* tag = leftover_in(atoms); tag != nullptr && has_arrow(atoms) && !std::exchange(said_tag, true))
      context.warn(*tag, "this is read as terminals; delete it if copying left it here, or else quote it");
  }
}

} // namespace pdagen::tool::textbook
