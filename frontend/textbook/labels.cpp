#include "frontend/textbook/labels.hpp"

#include "frontend/unicode.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_label = 40; // In atoms.

bool holds_digit(const Atom& atom) { return atom.text.find_first_of("0123456789") != std::string::npos; }

struct Label {
  Atoms* body;
  std::size_t begin, end;
  bool led = false; ///< Dots lead up to it.

  AtomView atoms() const { return AtomView(*body).subspan(begin, end - begin); }
  bool is_bare() const { return atoms().front().is_number(); }
  bool is_far() const { return atoms().front().gap == Atom::Gap::wide; }
  bool is_tight() const { return is_bare() || atoms()[1].is_glued(); }
  bool is_weight() const {
    return atoms().size() == 5 && atoms()[2].is(".") && (atoms()[0].is("[") || atoms()[1].text == "0");
  }
  bool has_digit() const { return std::ranges::any_of(atoms(), holds_digit); }
  /// Something by which labels that count up are in order.
  auto rank() const {
    std::vector<std::pair<std::size_t, std::string>> words;
    for (const Atom& atom : atoms())
      if (atom.is_word()) words.emplace_back(atom.text.size(), atom.text);
    return words;
  }
};

/// `1`, `r1`, `1a`, `a` or `iv`.
bool is_label_word(const Atom& atom, const Words& rule_names) {
  if (!atom.is_word() || rule_names.contains(atom.text)) return false;
  const std::string_view text = atom.text;
  if (text.find_first_not_of("ivx") == std::string_view::npos) return true;
  if (text.size() == 1) return !is_capital(first_character(text).code);
  const auto letters = std::ranges::count_if(code_points(text), is_letter);
  return letters <= 1 && holds_digit(atom) &&
         std::ranges::none_of(code_points(text), [&](char32_t code) { return rule_names.contains(to_utf8(code)); });
}

/// Where a label in brackets starts that ends just before `end`, or `end`.
std::size_t group_before(AtomView atoms, std::size_t end, const Words& rule_names) {
  const Atom& closer = atom_at(atoms, end - 1);
  if (!closer.is(")]}")) return end;
  const std::string_view opener = closer.is(")") ? "(" : closer.is("]") ? "[" : "{";
  std::size_t at = end - 2;
  if (atom_at(atoms, at).is("*")) {
    while (atom_at(atoms, at).is("*")) --at;
    return atom_at(atoms, at).is(opener) ? at : end;
  }
  for (; is_label_word(atom_at(atoms, at), rule_names); at -= 2) {
    if (atom_at(atoms, at - 1).is(opener)) return at - 1;
    if (!atom_at(atoms, at - 1).is(".,-") || !atoms[at].is_number()) break;
  }
  return end;
}

/// Where what could be a label starts at the end of an alternative, or its size.
std::size_t label_start(AtomView atoms, const Words& rule_names) {
  const std::size_t size = atoms.size();
  if (atoms.back().is_number()) {
    if (atoms.back().is_glued()) return atom_at(atoms, size - 2).is("#") ? size - 2 : size;
    return atoms.back().gap == Atom::Gap::wide && !atoms.back().text.starts_with('0') ? size - 1 : size;
  }
  std::size_t start = group_before(atoms, size, rule_names);
  while (start < size && size - start < longest_label && atoms[start].gap != Atom::Gap::wide) {
    const std::size_t earlier = group_before(atoms, start, rule_names);
    if (earlier == start || earlier == 0 || !atoms[earlier + 1].is_number()) break;
    start = earlier;
  }
  return start;
}

/// The label of the alternative between these indexes.
std::optional<Label> label_of(Atoms& body, std::size_t begin, std::size_t end, const Words& rule_names) {
  if (end == body.size() && body.back().is(",;.")) --end;
  if (end < begin + 2) return std::nullopt;
  const std::size_t start = begin + label_start(AtomView(body).subspan(begin, end - begin), rule_names);
  if (start == begin || start == end) return std::nullopt;
  std::size_t leader = start, width = 0;
  for (; body[leader - 1].is(".-") || body[leader - 1].text == "…" || body[leader - 1].text == "⋯"; --leader) {
    if (body[leader - 1].kind != Atom::Kind::sign) break;
    width += body[leader - 1].text.size();
  }
  if (width >= 3 && leader > begin && !body[start].is_number()) return Label{&body, leader, end, true};
  return body[start].is_glued() ? std::nullopt : std::optional(Label{&body, start, end});
}

bool counts_up(const std::vector<Label>& labels) {
  const auto breaks_count = [](const Label& a, const Label& b) {
    return !a.is_weight() && a.has_digit() && a.rank() >= b.rank();
  };
  return std::ranges::adjacent_find(labels, breaks_count) == labels.end();
}

/// Finds the labels, and warns of the first that is in doubt.
std::vector<Label> chosen_labels(Outline& outline, const Context& context) {
  std::vector<Label> labels;
  bool other_wide_gaps = false; // The file has wide gaps between symbols too, so they say little.
  for (WrittenRule& rule : outline.rules)
    for (std::size_t begin = 1, end = 1; begin < rule.body.size(); begin = ++end) {
      while (end < rule.body.size() && !rule.body[end].is_bar()) ++end;
      const auto label = label_of(rule.body, begin, end, outline.rule_names);
      if (label) labels.push_back(*label);
      for (std::size_t i = begin + 1; i < (label ? label->begin : end); ++i)
        other_wide_gaps |= rule.body[i].gap == Atom::Gap::wide && !rule.body[i].is(";");
    }
  const bool roman = std::ranges::any_of(labels, [](const Label& label) { return text_of(label.atoms()) == "(ii)"; });
  std::erase_if(labels, [&](const Label& label) {
    if (label.is_bare())
      return other_wide_gaps || !context.are_far_apart((*label.body)[label.begin - 1], label.atoms().front());
    return !label.led && !label.has_digit() && !(label.is_tight() && (roman || label.is_far()));
  });
  const bool ordered = counts_up(labels);
  bool said = false;
  std::vector<Label> chosen;
  for (const Label& label : labels) {
    const bool far =
        label.is_far() && label.is_tight() && (label.is_bare() ? ordered : label.has_digit() || !other_wide_gaps);
    if (label.led || far || (ordered && labels.size() > 1 && (label.has_digit() || roman)))
      chosen.push_back(label);
    else if (label.is_tight() && !std::exchange(said, true))
      context.warn(label.atoms(), "this is read as a part of the rule; delete it if it is a label, or else quote it");
  }
  return chosen;
}

} // namespace

void drop_labels(Outline& outline, const Context& context) {
  const std::vector<Label> labels = chosen_labels(outline, context);
  if (labels.empty()) return;
  context.note(labels.front().atoms(),
               "the labels and numbers after alternatives are skipped; quote one if it is part of the rule");
  for (const Label& label : labels)
    for (std::size_t i = label.begin; i < label.end; ++i) (*label.body)[i].text.clear();
  for (WrittenRule& rule : outline.rules)
    std::erase_if(rule.body, [](const Atom& atom) { return atom.text.empty() && !atom.is_quoted(); });
}

} // namespace pdagen::tool::textbook
