#include "frontend/textbook/remarks.hpp"

#include "frontend/decode.hpp"
#include "frontend/textbook/empty_string.hpp"
#include "frontend/textbook/habit.hpp"
#include "frontend/textbook/header.hpp"
#include "frontend/textbook/heads.hpp"
#include "frontend/unicode.hpp"

#include <algorithm>
#include <functional>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_remark = 100; // In atoms.

/// What speaks for a remark: its mark, its place, and words unlike those of the rules.
namespace points {
constexpr int to_skip = 8, to_warn = 6;
constexpr int slashes = 11, hash = 8, percent = 5, pointer = 4, hyphen = 1, one_space = -4, no_space = -5;
constexpr int margin = 4, phrase = 3, first_words = 2, among_letters = 5, new_alphabet = 2, rule = -3, mid_line = -3;
} // namespace points

bool is_prose_word(const Atom& atom, const Words& rule_names) {
  return atom.text == undecoded_mark || (atom.is_word() && is_plain_word(atom.text) && !rule_names.contains(atom.text));
}

bool is_beyond_ascii(const Atom& atom) { return first_character(atom.text).size > 1 && atom.text != "ε"; }

struct Opener {
  int points = 0;
  std::size_t size = 0; ///< In atoms. With none, there is no mark.
  std::string_view closer;
};

class Remarks {
public:
  Remarks(const Words& rule_names, const Context& context) : names_(rule_names), context_(context) {}

  /// Notes a word that the grammar uses, and tells whether it is new and no spelling of ε.
  bool learn(const Atom& atom) {
    if (!is_strange(atom)) return false;
    ascii_ &= !is_beyond_ascii(atom);
    used_.insert(atom.text);
    return emptiness_of(atom.text) == Emptiness::none;
  }

  /// Learns how rules are written, from what comes before any mark or margin.
  void survey(AtomView body) {
    bool set_off = false;
    for (std::size_t i = 0; i < body.size(); ++i) {
      const Atom& atom = body[i];
      const bool spaced = i > 0 && !body[i - 1].is_bar() && !atom.is_glued();
      const bool wide = spaced && atom.gap == Atom::Gap::wide;
      aligned_ |= wide && (names_.contains(atom.text) || atom.is("+:=")) && !atom_at(body, i + 1).is_arrow();
      set_off = !atom.is_bar() && (set_off || wide || (spaced && letters_) || opener_of(body.subspan(i)).size > 0);
      if (set_off) continue;
      letters_ |= glues_rule(atom);
      wordy_ |= learn(atom);
    }
  }

  void drop(Atoms& line, std::size_t body) const {
    Atoms kept{line.front()};
    for (std::size_t i = 1, said_until = body; i < line.size(); ++i) {
      const auto [remark, score] = weigh(AtomView(line).subspan(i), kept.back(), i > body && !kept.back().is_bar());
      if (score >= points::to_skip) {
        context_.note(remark, "this is skipped as a comment; if it is part of the rule, quote it");
        i += remark.size() - 1;
        continue;
      }
      if (score >= points::to_warn && i > said_until) {
        context_.warn(remark, "this is read as symbols; put // before it if it is a comment, or else quote it");
        said_until = i + remark.size();
      }
      kept.push_back(std::move(line[i]));
    }
    line = std::move(kept);
  }

private:
  /// `aSb`, which only a file in letters has.
  bool glues_rule(const Atom& atom) const {
    if (!atom.is_word() || names_.contains(atom.text) || is_letter_name(atom.text) || is_strange(atom)) return false;
    std::u32string capitals = code_points(atom.text);
    if (capitals.size() > 8 || std::erase_if(capitals, std::not_fn(is_capital)) > 4) return false;
    return !capitals.empty() && std::ranges::all_of(capitals, [&](char32_t c) { return names_.contains(to_utf8(c)); });
  }

  /// A word that can be spoken, unlike `aab`, `def` and `pqr`, and that the rules do not use.
  bool is_strange(const Atom& atom) const {
    const std::string& text = atom.text;
    if (!is_prose_word(atom, names_) || used_.contains(text) || is_well_known(text)) return false;
    return is_beyond_ascii(atom) || (text.find_first_of("aeiouAEIOU") != std::string::npos && text != "def" &&
                                     text.find_first_not_of("abcd", 1) != std::string::npos);
  }

  Opener opener_of(AtomView rest) const {
    const Atom &sign = rest.front(), &next = atom_at(rest, 1);
    const auto is = [&](const char* a, const char* b) { return sign.is(a) && next.is_glued() && next.is(b); };
    if (is("/(", "*") && atom_at(rest, 2).is_glued()) return {points::slashes, 2, sign.is("/") ? "*/" : "*)"};
    if (sign.is("([{") && (next.is_glued() || sign.gap == Atom::Gap::wide))
      return {sign.is("(") ? points::pointer : 0, 1, closer_of(sign)};
    if (sign.is_glued() || sign.kind != Atom::Kind::sign || sign.text == "⟨") return {};
    if (is("/", "/")) return {points::slashes, 2};
    if (sign.is("#%") || is("-", "-")) return {sign.is("#") ? points::hash : points::percent, 1};
    if (is("<", "-=<")) return {next.is("-") ? points::pointer : 0, 2};
    if (is_among(sign.is("-") ? tool::text_of(context_.span(sign)) : sign.text, "←,⟵,⇐,⟸,⬅,—,–,―"))
      return {points::pointer, 1};
    return {sign.is("-") ? points::hyphen : 0, sign.is("-;*!") || is_beyond_ascii(sign) ? 1U : 0U};
  }

  /// As much as a remark would take: up to its closer, or else the line. Nothing if that would take symbols too.
  AtomView extent(AtomView rest, const Opener& opener) const {
    bool symbols = false, prose = false;
    for (std::size_t i = std::max<std::size_t>(opener.size, 1); i < rest.size(); ++i) {
      const Atom &atom = rest[i], &next = atom_at(rest, i + 1);
      if ((opener.closer.empty() ? rest.size() : i) > longest_remark) return {};
      if (opener.closer.size() == 2 && atom.is("*") && next.is(opener.closer.substr(1))) return rest.first(i + 2);
      if (opener.closer == atom.text && (next.text.empty() || next.is_bar() || next.is(",;.]}")))
        return rest.first(i + 1);
      if (opener.points >= (rest[0].gap == Atom::Gap::wide ? points::percent : points::hash)) continue;
      const bool next_rule = atom.is_arrow() && (opener.points < points::pointer || atom_at(rest, i - 2).is(",;") ||
                                                 rest[i - 1].gap == Atom::Gap::wide);
      const bool later_start =
          opener.size == 0 ? atom.gap == Atom::Gap::wide : symbols && !prose && opener_of(rest.subspan(i)).points > 0;
      if (next_rule || later_start) return {};
      symbols |= atom.is_word();
      prose = prose || is_prose_word(atom, names_);
    }
    return opener.closer.empty() ? rest : AtomView();
  }

  /// The remark that may start here, and its points. `inner` says that a symbol of a rule is before it.
  std::pair<AtomView, int> weigh(AtomView rest, const Atom& before, bool inner) const {
    const Opener opener = opener_of(rest);
    const Atom& first = rest.front();
    const bool gap = opener.size > 0 || letters_ ? first.gap == Atom::Gap::wide : context_.are_far_apart(before, first);
    const bool wide = gap || is_epsilon_letter(before.text), comment = opener.points >= points::percent;
    const bool round = opener.closer == ")", block = opener.closer.size() == 2, sure = opener.points >= points::hash;
    if (opener.size == 0 && (first.is_glued() || !(wide || letters_) || !is_strange(first))) return {};
    if (before.is_arrow() ? opener.points < points::slashes : !(inner || comment || round || (wide && before.is_bar())))
      return {};
    const AtomView remark = extent(rest, opener), text = remark.subspan(std::min(opener.size, remark.size()));
    if (remark.empty()) return {};

    int words = 0;
    bool strange = false, phrase = false, new_alphabet = false, rule = false, odd_sign = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
      const Atom &atom = text[i], &next = atom_at(text, i + 1);
      if (is_prose_word(atom, names_) || (block && is_epsilon_letter(atom.text))) ++words;
      strange |= is_strange(atom);
      new_alphabet |= ascii_ && is_strange(atom) && is_beyond_ascii(atom);
      phrase |= atom.is_word() && atom.text.size() > 1 && !is_well_known(atom.text) && next.is_word() &&
                next.text == lowercase(next.text) && (is_strange(next) || (is_strange(atom) && next.text.size() > 1));
      rule |= names_.contains(atom.text) || atom.opens_angle();
      odd_sign |= !atom.is_word() && (is_beyond_ascii(atom) || atom.is(">"));
    }
    int score = opener.points + (rule ? points::rule : 0) + (phrase || (comment && words > 1) ? points::phrase : 0);
    if (wide) score += points::margin - (aligned_ ? 1 : 0);
    if (!wide && opener.size == 0) score += points::one_space;
    if (!wide && !block && first.is_glued() && first.end == first.begin + 1) score += points::no_space; // Not `（`.
    if (remark.size() < rest.size()) score += points::mid_line;
    // With no words it may still be a remark, unless it looks like a label.
    const bool odd = block ? !rule : round ? odd_sign : wide && !remark.back().is(")]}") && !remark.back().is_number();
    if (inner && !wordy_ && (strange || odd) && !(is_well_known(before.text) && !letters_))
      score += (strange ? points::first_words : 0) + (letters_ ? points::among_letters : 0);
    if (inner && new_alphabet) score += points::new_alphabet;

    const bool takes_bars = sure || (phrase && (comment || (wide && opener.points == points::pointer)));
    if (has_bar(remark) && words < 3 && comment) return {};
    const bool whole = has_bar(remark) ? words > 2 && takes_bars : comment || !before.is_bar();
    const bool bare_comment = sure && !block && !rule && remark.size() > 2 && (wide || first.is("/"));
    if (whole && (strange || bare_comment || (words > 0 && (comment || round)))) return {remark, score};
    return {remark, score >= points::to_skip && (strange || odd) ? points::to_warn : 0};
  }

  const Words& names_;
  const Context& context_;
  Words used_;
  bool letters_ = false, wordy_ = false, ascii_ = true;
  bool aligned_ = false; ///< Symbols stand in columns, so a wide gap says less.
};

} // namespace

void drop_remarks(std::vector<Line>& lines, const Words& rule_names, const Context& context) {
  Remarks remarks(rule_names, context);
  std::vector<std::size_t> bodies; // Where the alternatives start in each line, or its size.
  std::size_t rule_indent = std::string::npos;
  for (const auto& [atoms, indent] : lines) {
    const auto head = first_head(atoms);
    const bool header = !head && declares_symbols(atoms);
    const bool goes_on = atoms.front().is_bar() || atoms.front().is_arrow() || (indent > rule_indent && !header);
    bodies.push_back(head ? head->arrow + 1 : goes_on ? 0 : atoms.size());
    if (head) rule_indent = indent;
    for (std::size_t i = head ? head->name : 0; i < (head ? head->arrow : header ? atoms.size() : 0); ++i)
      remarks.learn(atoms[i]);
  }
  for (std::size_t i = 0; i < lines.size(); ++i) remarks.survey(AtomView(lines[i].atoms).subspan(bodies[i]));
  for (std::size_t i = 0; i < lines.size(); ++i) remarks.drop(lines[i].atoms, bodies[i]);
}

void drop_prose_beside_math(ScannedFile& file, const Context& context) {
  const auto is_rule = [](AtomView part) { return part[0].in_math && !part[0].is_arrow() && has_arrow(part); };
  const auto stretch = [](AtomView rest) {
    return AtomView(rest.begin(), std::ranges::find(rest, !rest[0].in_math, &Atom::in_math));
  };
  std::vector<Line> lines;
  for (const Line& line : file.lines) {
    bool whole_rule = false, fresh = true; // In `$S \to$ if $E$ then $S$`, the words outside are terminals.
    for (AtomView rest = line.atoms; !rest.empty();) {
      const AtomView part = stretch(rest);
      const auto is_text = [&](const Atom& atom) {
        const bool word = is_prose_word(atom, {}) || is_among(atom.text, "or,и");
        return word && (!file.marked.contains(atom.text) || part[0].is("("));
      };
      rest = rest.subspan(part.size());
      if (std::exchange(fresh, false)) lines.push_back({{}, line.indent});
      if (whole_rule && !part[0].in_math && !has_bar(part) && std::ranges::any_of(part, is_text)) {
        while (!rest.empty() && !is_rule(stretch(rest))) rest = rest.subspan(stretch(rest).size());
        const AtomView skipped(part.data(), rest.data());
        const char* message = "this is skipped as prose; if it is part of the rule, put it inside the $...$";
        skipped.size() > part.size() ? context.warn(skipped, message) : context.note(skipped, message);
        fresh = true;
        continue;
      }
      lines.back().atoms.insert(lines.back().atoms.end(), part.begin(), part.end());
      lines.back().atoms.front().gap = Atom::Gap::wide;
      whole_rule = (is_rule(part) || (whole_rule && (part[0].in_math || !part.back().is_word()))) &&
                   !part.back().is_arrow() && !part.back().is_bar();
    }
  }
  file.lines = std::move(lines);
}

bool is_prose(AtomView line, const Words& rule_names) {
  const auto is_decoration = [](const Atom& atom) {
    return atom.kind == Atom::Kind::sign || atom.is_number() || atom.text.starts_with("__");
  };
  if (line.size() > 2 && std::ranges::all_of(line, is_decoration)) return true;
  const auto words = std::ranges::count_if(line, [&](const Atom& atom) { return is_prose_word(atom, rule_names); });
  const auto is_grammar = [&](const Atom& atom) {
    return atom.is_bar() || atom.is_quoted() || atom.opens_angle() ||
           (rule_names.contains(atom.text) && !is_letter_name(atom.text));
  };
  if (std::ranges::any_of(line, is_grammar)) return false;
  return words > 1 || std::ranges::any_of(line, [](const Atom& atom) {
           return atom.text.size() > 3 && is_plain_word(atom.text) && lowercase(atom.text) != atom.text;
         });
}

} // namespace pdagen::tool::textbook
