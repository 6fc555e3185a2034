#include "frontend/textbook/heads.hpp"

#include "frontend/textbook/header.hpp"
#include "frontend/unicode.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_name = 40; // In atoms.

std::optional<std::size_t> bracketed_name_before(AtomView atoms, std::size_t end) {
  const bool angle = atoms[end - 1].closes_angle();
  for (std::size_t open = end - 1; open-- > 0 && end - open <= longest_name;) {
    const Atom& atom = atoms[open];
    if (angle ? atom.opens_angle() : atom.is("["))
      return atoms[open + 1].is_word() ? std::optional(open) : std::nullopt;
    if (atom.kind != Atom::Kind::word && atom.kind != Atom::Kind::sign) break;
  }
  return std::nullopt;
}

bool is_number_label(const Atom& atom) {
  if (!atom.is_word()) return false;
  const std::string_view text = atom.text;
  const Character first = first_character(text);
  if (text.size() == first.size) return !is_capital(first.code);
  return text.find_first_not_of("_0123456789", first.size) == std::string_view::npos ||
         text.find_first_not_of("ivx") == std::string_view::npos;
}

/// `®`, `Þ`, `à` and `è` are what the arrows of the Symbol and Wingdings fonts turn into. Longer ones come first.
constexpr auto weak_arrows = std::to_array<std::string_view>(
    {":=", ": =", "::", "= >", "<-", "~>", ":", "=", "≔", "®", "Þ", "à", "è", "-", ">", "≡", "←", "►", "▶"});

struct WeakHead {
  std::size_t name, arrow, body;
  std::string_view spelling;
};

std::optional<WeakHead> weak_head_at(AtomView atoms, std::size_t arrow, bool listed = false) {
  if (atoms[arrow].is_quoted() || (arrow > 0 && atoms[arrow].closes_angle() && bracketed_name_before(atoms, arrow + 1)))
    return std::nullopt;
  for (const std::string_view spelling : weak_arrows) {
    const std::size_t body =
        arrow + count_characters(spelling) - (spelling.find(' ') != std::string_view::npos ? 1 : 0);
    if (body > atoms.size() || text_of(atoms.subspan(arrow, body - arrow)) != spelling) continue;
    if (spelling == "-" && atoms[arrow].is_glued() && !listed) break;
    if (const auto name = name_before(atoms, arrow)) return WeakHead{*name, arrow, body, spelling};
  }
  return std::nullopt;
}

/// Whether a capital and this arrow follow a `,` or `;`, and perhaps a number.
bool lists_rule_at(AtomView atoms, std::size_t arrow, const WeakHead& first) {
  const auto head = weak_head_at(atoms, arrow, atoms[first.arrow].is_glued());
  return head && head->spelling == first.spelling && atom_at(atoms, number_before(atoms, head->name) - 1).is(",;") &&
         is_capital_name(atoms[head->name].text);
}

/// In `P = {S - aS, S - b}`, the first rule is S. A rule for P would not go on like a list.
std::optional<WeakHead> listed_head_after(AtomView atoms, std::size_t open) {
  const std::string& label = atom_at(atoms, open - 2).text;
  const std::size_t name = open + (atom_at(atoms, open + 1).is_number() ? 3 : 1);
  if (!opens_list(atoms.first(open + 1)) || atom_at(atoms, open - 1).is(",") || name + 2 >= atoms.size() ||
      !is_capital_name(atoms[name].text) || has_arrow(atoms) ||
      (is_letter_name(label) && label.find_first_of("PRG") != 0 && label != "Р"))
    return std::nullopt;
  const auto head = weak_head_at(atoms, name + 1, true);
  if (count_signs(atoms.subspan(name), closer_of(atoms[open])) == 0) return head;
  for (std::size_t i = name + 2; head && i < atoms.size(); ++i)
    if (lists_rule_at(atoms, i, *head)) return head;
  return std::nullopt;
}

std::optional<WeakHead> first_weak_head(AtomView atoms) {
  for (std::size_t i = 0; i < std::min(atoms.size(), longest_name); ++i)
    if (const auto head = listed_head_after(atoms, i)) return head;
  for (std::size_t i = 1; i < std::min(atoms.size(), longest_name) && !atoms[i].is_arrow(); ++i)
    if (const auto head = weak_head_at(atoms, i); head && is_list_mark(atoms.first(head->name)))
      return declares_symbols(atoms.subspan(head->name)) ? std::nullopt : head;
  return std::nullopt;
}

bool uses_real_arrows(const std::vector<Line>& lines) {
  bool after_label = false, weak_rule = false;
  for (const Line& line : lines) {
    const auto head = first_head(line.atoms);
    if (head && is_list_mark(AtomView(line.atoms).first(head->name))) return true;
    after_label = after_label || head;
    const auto weak = first_weak_head(line.atoms);
    const AtomView before_arrow = AtomView(line.atoms).first(head ? head->name : line.atoms.size());
    const bool recurs = weak && std::ranges::count(line.atoms, line.atoms[weak->name].text, &Atom::text) > 1;
    weak_rule = weak_rule || (weak && (has_bar(before_arrow) || (recurs && head)));
  }
  return after_label && !weak_rule;
}

/// `expr` on a line of its own, and `: term` on the next.
void join_lone_names(std::vector<Line>& lines) {
  for (std::size_t i = 1; i < lines.size(); ++i) {
    Atoms &before = lines[i - 1].atoms, &atoms = lines[i].atoms;
    const bool ruled = atom_at(atoms, 1).is_glued() && atom_at(atoms, 1).is("=") && atom_at(atoms, 2).is("=");
    if (before.empty() || ruled || !(atoms.front().is_arrow() || atoms.front().is(":=")) ||
        name_before(before, before.size()) != 0)
      continue;
    before.insert(before.end(), atoms.begin(), atoms.end());
    atoms.clear();
  }
  std::erase_if(lines, [](const Line& line) { return line.atoms.empty(); });
}

/// Which lines that look like rules are titles, such as `Name: Ada`: no other line names them, and either they stand
/// out among one-letter names or they come first and name no rule.
void drop_titles(const std::vector<Line>& lines, std::map<std::size_t, WeakHead>& heads) {
  const auto name_in = [&](const auto& entry) {
    return name_of(lines[entry.first].atoms, {entry.second.name, entry.second.arrow}).text;
  };
  Words names, used;
  for (const auto& entry : heads) names.insert(name_in(entry));
  for (std::size_t i = 0; i < lines.size(); ++i)
    for (const Atom& atom : AtomView(lines[i].atoms).subspan(heads.contains(i) ? heads[i].body : 0))
      used.insert(atom.text);
  const bool letters = std::ranges::any_of(names, is_letter_name);
  bool leading = true;
  for (auto entry = heads.begin(); entry != heads.end();) {
    const std::string name = name_in(*entry);
    const AtomView body = AtomView(lines[entry->first].atoms).subspan(entry->second.body);
    const bool continued =
        entry->first + 1 < lines.size() && !heads.contains(entry->first + 1) &&
        (lines[entry->first + 1].indent > lines[entry->first].indent || lines[entry->first + 1].atoms.front().is_bar());
    const bool names_rule = std::ranges::any_of(
        body, [&](const Atom& atom) { return names.contains(atom.text) || atom.opens_angle() || atom.is_quoted(); });
    const bool title = heads.size() > 1 && is_plain_word(name) && !used.contains(name) && !has_bar(body) &&
                       !continued && !names_rule && (leading || letters);
    leading = leading && title;
    entry = title ? heads.erase(entry) : std::next(entry);
  }
}

void promote(Atoms& atoms, const WeakHead& first) {
  Atoms promoted;
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    promoted.push_back(atoms[i]);
    if (i < first.arrow || (i > first.arrow && !lists_rule_at(atoms, i, first))) continue;
    promoted.back().kind = Atom::Kind::arrow;
    promoted.back().text = first.spelling;
    i += first.body - first.arrow - 1;
  }
  atoms = std::move(promoted);
}

} // namespace

std::optional<std::size_t> name_before(AtomView atoms, std::size_t end) {
  const Atom& last = atom_at(atoms, end - 1);
  const auto is_indexed_sign = [&](std::size_t i) { // As in `T_+`.
    return atoms[i].kind == Atom::Kind::sign && atoms[i].is_glued() && atom_at(atoms, i - 1).is_word() &&
           atoms[i - 1].text.ends_with('_');
  };
  if (last.text.empty()) return std::nullopt;
  if (!is_indexed_sign(end - 1) && (last.closes_angle() || last.is("]"))) return bracketed_name_before(atoms, end);
  std::size_t start = is_indexed_sign(end - 1) ? end - 2 : end - 1;
  if (!atoms[start].is_word()) return std::nullopt;
  while (end - start < longest_name && atoms[start].is_glued() && atom_at(atoms, start - 1).is("-/^") &&
         atoms[start - 1].is_glued() && atom_at(atoms, start - 2).is_word() && !atoms[start - 2].is_number())
    start -= 2;
  const char32_t first = first_character(atoms[start].text).code;
  if ((!is_letter(first) && first != '_') || atoms[start].text == "ε") return std::nullopt;
  return start;
}

Atom name_atom(AtomView atoms) {
  Atom name = atoms.size() == 1 ? atoms.front() : joined(atoms);
  if (atoms.size() > 1 && atoms.front().opens_angle()) name.text = angle_name(atoms);
  return name;
}

Atom name_of(AtomView atoms, Head head) { return name_atom(atoms.subspan(head.name, head.arrow - head.name)); }

std::size_t number_before(AtomView atoms, std::size_t end) {
  const Atom& closer = atom_at(atoms, end - 1);
  if (closer.is_number())
    return atom_at(atoms, end - 2).is(".") && atom_at(atoms, end - 3).is_number() ? end - 3 : end - 1;
  if (!closer.is(".)]:-") || !is_number_label(atom_at(atoms, end - 2))) return end;
  std::size_t start = end - 2;
  if (closer.is(")]") && atom_at(atoms, start - 1).is("([")) return start - 1;
  while (atom_at(atoms, start - 1).is(".") && atoms[start].is_glued() && atom_at(atoms, start - 2).is_number())
    start -= 2;
  return start;
}

bool is_list_mark(AtomView atoms) {
  // These letters are what Word's bullets turn into.
  if (atoms.size() == 1 && atoms.front().is_word() && is_among(atoms.front().text, "o,Ø,ü")) return true;
  const auto is_bullet = [](const Atom& atom) {
    return (atom.kind == Atom::Kind::sign && !atom.is("{}=")) || atom.is_number();
  };
  return std::ranges::all_of(atoms.first(number_before(atoms, atoms.size())), is_bullet);
}

bool is_capital_name(std::string_view name) { return is_letter_name(name) && is_capital(first_character(name).code); }

std::string_view closer_of(const Atom& opener) {
  return opener.is("{") ? "}" : opener.is("[") ? "]" : opener.is("(") ? ")" : opener.is("<") ? ">" : "";
}

bool opens_list(AtomView atoms) {
  return !atoms.empty() && !closer_of(atoms.back()).empty() && (atoms.size() == 1 || atoms.end()[-2].is("=:,"));
}

std::optional<Head> first_head(AtomView atoms) {
  if (atoms.front().is_bar()) return std::nullopt;
  const auto arrow = static_cast<std::size_t>(std::ranges::find_if(atoms, &Atom::is_arrow) - atoms.begin());
  const auto name = arrow < atoms.size() ? name_before(atoms, arrow) : std::nullopt;
  return name ? std::optional(Head{*name, arrow}) : std::nullopt;
}

bool has_weak_head(AtomView atoms) { return first_weak_head(atoms).has_value(); }

void settle_arrows(std::vector<Line>& lines) {
  join_lone_names(lines);
  if (uses_real_arrows(lines)) return;
  std::map<std::size_t, WeakHead> heads;
  std::map<std::string_view, std::size_t> votes;
  for (std::size_t i = 0; i < lines.size(); ++i)
    if (const auto head = first_weak_head(lines[i].atoms)) {
      heads.emplace(i, *head);
      votes[head->spelling] += has_bar(lines[i].atoms) || is_letter_name(lines[i].atoms[head->name].text) ? 10 : 1;
    }
  if (votes.empty()) return;
  const std::string_view chosen =
      std::ranges::max_element(votes, {}, [](const auto& vote) { return vote.second; })->first;
  std::erase_if(heads, [&](const auto& entry) { return entry.second.spelling != chosen; });
  drop_titles(lines, heads);
  for (Line& line : lines)
    for (Atom& atom : line.atoms)
      if (atom.is_arrow()) atom.kind = Atom::Kind::joined;
  for (const auto& [line, head] : heads) promote(lines[line].atoms, head);
}

} // namespace pdagen::tool::textbook
