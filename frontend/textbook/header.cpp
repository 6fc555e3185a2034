#include "frontend/textbook/header.hpp"

#include "frontend/textbook/heads.hpp"
#include "frontend/unicode.hpp"
#include "grammar/suggest.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

bool starts_with_any(std::string_view word, std::initializer_list<std::string_view> stems) {
  const std::string lower = lowercase(word);
  return std::ranges::any_of(stems, [&](std::string_view stem) { return lower.starts_with(stem); });
}

bool means_terminals(std::string_view word) {
  return starts_with_any(word, {"terminals", "terminale", "terminais", "terminaux", "alphabet", "alfabet", "терминал",
                                "алфавит", "终结符"});
}
bool means_nonterminals(std::string_view word) {
  return starts_with_any(word, {"nonterminals", "variables", "nichtterminal", "нетерминал", "非终结符"});
}
bool means_start(std::string_view word) {
  return starts_with_any(word,
                         {"start", "axiom", "assiom", "initial", "inicial", "старт", "начальн", "аксиом", "开始"});
}

bool names_terminal_set(std::string_view name) {
  return is_among(lowercase(name), "t,vt,v_t,σ,∑,ʃ,sigma,т,vт,v_т,σ_t") || means_terminals(name);
}

/// The atoms from `at` on that make one symbol.
AtomView member_at(AtomView atoms, std::size_t at) {
  std::size_t end = at + 1;
  if (atoms[at].opens_angle() && atom_at(atoms, end).is_word()) {
    while (end < atoms.size() && !atoms[end - 1].closes_angle() && !atoms[end].is(",}")) ++end;
    if (atoms[end - 1].closes_angle()) return atoms.subspan(at, end - at);
    end = at + 1;
  }
  while (atom_at(atoms, end).is_glued() && !atoms[end].is(",}")) ++end;
  return atoms.subspan(at, end - at);
}

Atom symbol_of(AtomView atoms) {
  const bool angled = atoms.size() > 2 && atoms.front().opens_angle() && atoms.back().closes_angle();
  return atoms.size() == 1 || angled ? name_atom(atoms) : joined(atoms);
}

/// Reads symbols up to a `}` or the end, and moves past it. Where a symbol is due, a comma or a brace is one.
Atoms read_members(AtomView atoms, std::size_t& at) {
  Atoms members;
  for (bool due = !atom_at(atoms, at).is("}"); at < atoms.size();) {
    if (atoms[at].is("}") && (!due || at + 1 == atoms.size())) {
      ++at;
      break;
    }
    const bool separates = atoms[at].is(",") && !due;
    const AtomView member = separates ? atoms.subspan(at, 1) : member_at(atoms, at);
    if (!separates) members.push_back(symbol_of(member));
    due = separates;
    at += member.size();
  }
  return members;
}

/// The index of the bracket, if `G = (` or `G(` starts here and at least three commas follow.
std::optional<std::size_t> tuple_at(AtomView atoms, std::size_t at) {
  const std::size_t open = atom_at(atoms, at + 1).is("=") ? at + 2 : at + 1;
  if (!atoms[at].is_word() || !starts_with_any(atoms[at].text, {"g", "γ", "г", "cfg"})) return std::nullopt;
  if (!atom_at(atoms, open).is("(") && !atom_at(atoms, open).opens_angle()) return std::nullopt;
  const AtomView near = atoms.subspan(open, std::min<std::size_t>(atoms.size() - open, 200));
  return count_signs(near, ",") >= 2 ? std::optional(open) : std::nullopt;
}

class HeaderReader {
public:
  HeaderReader(const Outline& outline, const Context& context) : names_(outline.rule_names), context_(context) {}

  Header read(const Outline& outline) {
    for (std::size_t i = 0; i < outline.asides.size(); ++i) {
      Aside aside = outline.asides[i];
      while (i + 1 < outline.asides.size() && goes_on(aside.atoms, outline.asides[i].atoms)) {
        const Atoms& more = outline.asides[++i].atoms;
        aside.atoms.insert(aside.atoms.end(), more.begin(), more.end());
      }
      if (read_aside(aside.atoms)) continue;
      if (aside.suspicious)
        context_.warn(aside.atoms, "this line is skipped, as it is no rule; start it with | to continue a rule, or "
                                   "with # to make it a comment");
      else
        context_.note(aside.atoms, "this is skipped, as it is no rule");
    }
    std::erase_if(header_.nonterminals, [&](const Atom& name) { return header_.terminals.contains(name.text); });
    for (const Atoms& line : outline.directives) read_directive(line);
    return std::move(header_);
  }

private:
  static bool goes_on(AtomView whole, AtomView last_line) {
    return last_line.back().is(",{") && whole.size() > 2 && whole[1].is("=(");
  }

  void read_directive(AtomView line) {
    const std::string name = "%" + line[1].text;
    if (line.size() > 2 && line.back().is(";") && !line[line.size() - 2].text.ends_with('_'))
      line = line.first(line.size() - 1);
    const AtomView operand = line.subspan(2);
    if (name == "%symbols") {
      if (operand.size() != 1 || (operand[0].text != "letters" && operand[0].text != "words"))
        throw Fault(context_.span(line), "expected `%symbols letters` or `%symbols words`");
      header_.symbols = operand[0].text;
    } else if (name == "%start" || name == "%nonterminal") {
      if (name_before(operand, operand.size()) != 0)
        throw Fault(context_.span(line), fmt::format("expected one name after {}", name));
      if (name == "%start")
        header_.start = name_atom(operand);
      else
        header_.nonterminals.push_back(name_atom(operand));
      header_.nonterminals_declared = header_.nonterminals_declared || name != "%start";
    } else {
      const std::string close = did_you_mean(name, std::vector<std::string>{"%start", "%symbols", "%nonterminal"});
      throw Fault(context_.span(line.first(2)),
                  fmt::format("textbook notation has no directive '{}'{}", name,
                              close.empty() ? "; for another notation, use its extension or --notation" : close));
    }
  }

  /// Tells whether the aside was understood.
  bool read_aside(AtomView atoms) {
    bool understood = count_signs(atoms, "{}.,;") == std::ssize(atoms);
    for (std::size_t at = 0; at < atoms.size();) {
      const std::size_t before = at;
      understood = read_declaration(atoms, at) || understood;
      at = std::max(at, before + 1);
    }
    return read_start_sentence(atoms) || understood;
  }

  bool read_declaration(AtomView atoms, std::size_t& at) {
    const Atom &name = atoms[at], &next = atom_at(atoms, at + 1), &value = atom_at(atoms, at + 2);
    if (const auto open = tuple_at(atoms, at)) {
      read_tuple(atoms, at = *open + 1);
      return true;
    }
    if (name.text.starts_with('G') && next.is("[(") && names_.contains(value.text) && atom_at(atoms, at + 3).is("])") &&
        name.text.size() < 4) {
      header_.start = value;
      return true;
    }
    if (!next.is("=:")) return false;
    if (name.text == start_name_ && !names_.contains(start_name_) && names_.contains(value.text)) {
      header_.start = value;
      return true;
    }
    const bool nonterminals = means_nonterminals(name.text) || lowercase(atom_at(atoms, at - 2).text) == "non";
    const bool listed = means_terminals(name.text) || nonterminals;
    if (!value.is("{") && !listed) return name.text == "P" && at + 2 == atoms.size();
    at += value.is("{") ? 3 : 2;
    const Atoms members = read_members(atoms, at);
    if (name.text.starts_with('L')) return false;
    return declare(members, !nonterminals && (names_terminal_set(name.text) || set_names_.contains(name.text)));
  }

  /// A set with a rule's name in it is one of nonterminals, whatever it is called.
  bool declare(const Atoms& members, bool may_be_terminals) {
    if (std::ranges::any_of(members,
                            [&](const Atom& member) { return !member.is_quoted() && names_.contains(member.text); })) {
      for (const Atom& member : members)
        if (is_capital(first_character(member.text).code) || member.text.starts_with('<'))
          header_.nonterminals.push_back(member);
      return true;
    }
    if (members.empty() || !may_be_terminals) return members.empty();
    header_.lists_all_terminals = true;
    for (const Atom& member : members) {
      const bool range = member.text.find("..") != std::string::npos || member.text.find("…") != std::string::npos ||
                         (member.text.size() == 3 && member.text[1] == '-');
      if (range)
        header_.lists_all_terminals = false;
      else
        header_.terminals.insert(member.text);
    }
    return true;
  }

  void read_tuple(AtomView atoms, std::size_t& at) {
    Atoms parts;
    while (at < atoms.size() && !atoms[at].is(")") && !atoms[at].closes_angle()) {
      if (atoms[at].is(",")) {
        ++at;
      } else if (atoms[at].is("{")) {
        parts.push_back(atoms[at]);
        declare(read_members(atoms, ++at), true);
      } else {
        const AtomView part = atoms[at].opens_angle() ? member_at(atoms, at) : atoms.subspan(at, 1);
        set_names_.insert(parts.emplace_back(symbol_of(part)).text);
        at += part.size();
      }
    }
    if (parts.size() < 3) return;
    // Most books put the start last, but some put the rules there.
    const Atom* start = &parts.back();
    if (start->text == "P" || start->text == "R" || start->is("{")) {
      const auto named_s = std::ranges::find(parts, "S", &Atom::text);
      if (named_s != parts.end())
        start = &*named_s;
      else if (!names_.contains(start->text))
        start = &parts[2];
    }
    start_name_ = start->text;
    if (names_.contains(start_name_)) header_.start = *start;
  }

  /// `Start symbol: E`, or `E is the axiom`.
  bool read_start_sentence(AtomView atoms) {
    if (std::ranges::none_of(atoms, [](const Atom& atom) { return means_start(atom.text); })) return false;
    Atoms named;
    for (std::size_t end = 1; end <= atoms.size(); ++end)
      if (const auto first = name_before(atoms, end))
        if (Atom name = name_atom(atoms.subspan(*first, end - *first)); names_.contains(name.text))
          named.push_back(std::move(name));
    if (named.size() != 1) return false;
    header_.start = named.front();
    context_.note(named.front(),
                  fmt::format("{} is taken as the start symbol; --start picks another", named.front().text));
    return true;
  }

  const Words& names_;
  const Context& context_;
  Header header_;
  Words set_names_;
  std::string start_name_ = "S"; ///< What the header calls the start symbol, which need not be its name.
};

} // namespace

bool declares_symbols(AtomView line) {
  const Atom &name = line.front(), &next = atom_at(line, 1);
  if (tuple_at(line, 0)) return true;
  if (next.is("[(") && name.text == "G" && atom_at(line, 3).is("])")) return true;
  if (!next.is("=:")) return false;
  if (means_terminals(name.text) || means_nonterminals(name.text))
    return !has_bar(line) && name.text != lowercase(name.text);
  const bool short_name = count_characters(name.text) <= 3 && (name.text != lowercase(name.text) || name.text == "∑");
  return short_name && next.is("=") && atom_at(line, 2).is("{") &&
         (line.size() <= 5 || atom_at(line, 4).is(",") || atom_at(line, 3).opens_angle());
}

Header read_header(const Outline& outline, const Context& context) {
  return HeaderReader(outline, context).read(outline);
}

} // namespace pdagen::tool::textbook
