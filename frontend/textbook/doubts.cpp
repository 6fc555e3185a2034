#include "frontend/textbook/doubts.hpp"

#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace pdagen::tool::textbook {

namespace {

constexpr std::u32string_view look_alikes = U"АВЕКМНОРСТУХЅІЈаеорсухѕіјԁΑΒΕΖΗΙΚΜΝΟΡΤΥΧονϲ";
constexpr std::string_view latin_letters = "ABEKMHOPCTYXSIJaeopcyxsijdABEZHIKMNOPTYXovc";
static_assert(look_alikes.size() == latin_letters.size());

bool is_look_alike(char32_t code) { return look_alikes.find(code) != std::u32string_view::npos; }
bool is_latin(char32_t code) { return code < 0x80 && is_letter(code); }
char latin_twin(char32_t code) { return latin_letters[look_alikes.find(code)]; }

/// The text in Latin letters, if all its other letters look like them.
std::optional<std::string> latin_spelling(const std::u32string& codes) {
  std::string text;
  for (const char32_t code : codes) {
    if (is_letter(code) && !is_latin(code) && !is_look_alike(code)) return std::nullopt;
    text += to_utf8(is_look_alike(code) ? static_cast<char32_t>(latin_twin(code)) : code);
  }
  return text;
}

/// The first sign in an alternative that would be an operator in EBNF, and is unlikely as a terminal.
const Atom* ebnf_sign(AtomView atoms, bool letters, bool quotes_signs) {
  const bool quotes = std::ranges::any_of(atoms, &Atom::is_quoted);
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom &atom = atoms[i], &next = atom_at(atoms, i + 1);
    if (atom.is("{[") && (quotes_signs || quotes || (i > 0 && next.is("+-*,;") && !letters))) return &atom;
    if (quotes && atom.is(",") && i > 0 && i + 1 < atoms.size()) return &atom;
    const bool postfix = i > 0 && atom.is("*+?") && atom.is_glued() && !next.is_glued();
    if (postfix && (!letters || quotes) && (atoms[i - 1].kind != Atom::Kind::sign || atoms[i - 1].is(")]")))
      return &atom;
  }
  return nullptr;
}

/// Finds operators of EBNF by the symbols around them. Signs around a rule's own name are the terminals of `(E)`.
class EbnfShapes {
public:
  EbnfShapes(AtomView atoms, std::string_view rule, const Vocabulary& vocabulary)
      : atoms_(atoms), rule_(rule), vocabulary_(vocabulary) {}

  const Atom* first() const {
    for (std::size_t i = 0; i < atoms_.size(); ++i)
      if (is_repetition(i) || is_optional_word(i) || is_bracketed_part(i)) return &atoms_[i];
    return nullptr;
  }

private:
  static constexpr std::size_t reach = 20; // In symbols.

  const Atom& at(std::size_t i) const { return atom_at(atoms_, i); }

  /// `A*`, but not `T*F` or `SS+`.
  bool is_repetition(std::size_t i) const {
    if (!at(i).is("*+?") || !at(i).is_glued() || at(i + 1).is_glued()) return false;
    return (at(i - 1).is_word() || at(i - 1).is(")]")) && at(i - 1).text != rule_ && at(0).text != rule_;
  }

  /// `Det (Adj) N`, but not `if (E) S`.
  bool is_optional_word(std::size_t i) const {
    if (!at(i).is("(") || !at(i + 2).is(")") || atoms_.size() == 3 || atoms_.size() > reach) return false;
    if ((i > 0 && at(i).is_glued()) || !at(i + 1).is_glued() || !at(i + 2).is_glued() || at(i + 3).is_glued())
      return false;
    if (at(i + 1).text == rule_ || lowercase(at(i - 1).text) == "if" || lowercase(at(i - 1).text) == "while")
      return false;
    return std::ranges::all_of(atoms_, [&](const Atom& atom) {
      return atom.is("()") || vocabulary_.is_rule(atom) ||
             (atom.is_word() && is_capital(first_character(atom.text).code));
    });
  }

  /// `letter { letter }`, `[ else stmt ]` and `[ sign ] digits`, but not `{ stmts }` or `id [ expr ]`.
  bool is_bracketed_part(std::size_t i) const {
    if (!at(i).is("[{")) return false;
    std::size_t close = i + 1;
    while (close < i + reach && close < atoms_.size() && !at(close).is("]}")) ++close;
    if (!at(close).is("]}") || close == i + 1) return false;
    const AtomView inside = atoms_.subspan(i + 1, close - i - 1);
    const auto holds = [&](std::string_view name) { return std::ranges::count(inside, name, &Atom::text) > 0; };
    const Atom& before = at(i - 1);
    if (vocabulary_.is_rule(before) && before.text != rule_ && (holds(before.text) || before.text.starts_with('<')))
      return true;
    if (vocabulary_.letters && !rule_.starts_with('<') && !is_plain_word(inside.front().text)) return false;
    if (i == 0) return vocabulary_.is_rule(at(close + 1)) && !holds(rule_);
    return at(i).is("[") && inside.size() > 1 && inside[0].is_word() && !vocabulary_.is_rule(inside[0]) &&
           vocabulary_.is_rule(inside[1]);
  }

  AtomView atoms_;
  std::string_view rule_;
  const Vocabulary& vocabulary_;
};

std::ptrdiff_t open_brackets(AtomView atoms) { return count_signs(atoms, "([{") - count_signs(atoms, ")]}"); }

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

void warn_of_look_alikes(const Grammar& grammar, Diagnostics& diagnostics) {
  std::vector<std::pair<std::string_view, const Span*>> symbols;
  for (const Rule& rule : grammar.rules) symbols.emplace_back(rule.name, &rule.span);
  for (const Terminal& terminal : grammar.terminals)
    if (terminal.literal) symbols.emplace_back(*terminal.literal, &terminal.span);
  const auto is_plain = [](const auto& symbol) { return count_characters(symbol.first) == symbol.first.size(); };
  if (std::ranges::all_of(symbols, is_plain)) return;

  Words spellings;
  bool any_latin = false, any_foreign = false;
  for (const auto& [text, span] : symbols) {
    spellings.emplace(text);
    any_latin = any_latin || std::ranges::any_of(code_points(text), is_latin);
    any_foreign = any_foreign || !latin_spelling(code_points(text));
  }
  for (const auto& [text, span] : symbols) {
    const std::u32string codes = code_points(text);
    const auto letter = std::ranges::find_if(codes, is_look_alike);
    const auto latin = latin_spelling(codes);
    if (letter == codes.end() || !latin) continue;
    if (spellings.contains(*latin) || std::ranges::any_of(codes, is_latin) || (any_latin && !any_foreign))
      diagnostics.warn(*span, fmt::format("'{}' is the {} letter U+{:04X}, which only looks like the Latin '{}'",
                                          to_utf8(*letter), *letter < 0x400 ? "Greek" : "Cyrillic",
                                          static_cast<std::uint32_t>(*letter), latin_twin(*letter)));
  }
}

void note_unused_s(const Grammar& grammar, Diagnostics& diagnostics) {
  const auto named_s = std::ranges::find(grammar.rules, "S", &Rule::name);
  if (named_s == grammar.rules.end() || named_s == grammar.rules.begin()) return;
  const Symbol s = RuleId{static_cast<std::uint32_t>(named_s - grammar.rules.begin())};
  for (const Rule& rule : grammar.rules)
    for (const Alternative& alternative : rule.alternatives)
      if (&rule != &*named_s && std::ranges::count(alternative.symbols, s) > 0) return;
  diagnostics.note(named_s->span, fmt::format("the start symbol is {}, whose rule comes first; for S, pass --start S",
                                              grammar.rules[grammar.start].name));
}

void warn_of_numbered_names(const std::vector<WrittenAlternative>& alternatives, const Vocabulary& vocabulary,
                            const Context& context) {
  Words digits, said;
  for (const WrittenAlternative& alternative : alternatives)
    for (const Atom& atom : alternative.atoms)
      if (atom.is_number()) digits.insert(atom.text);
  for (const WrittenAlternative& alternative : alternatives)
    for (std::size_t i = 0; i < alternative.atoms.size(); ++i) {
      const Atom& atom = alternative.atoms[i];
      if (!atom.is_word() || !digits.contains(std::string_view(&atom.text.back(), 1))) continue;
      const std::string stem = atom.text.substr(0, atom.text.size() - 1);
      const bool apart = vocabulary.spaced && !atom.is_glued() && !atom_at(alternative.atoms, i + 1).is_glued();
      if (!apart && vocabulary.nonterminals.contains(stem) && said.insert(atom.text).second)
        context.warn(atom, fmt::format("{0} is read as one name; if it is {1} and a terminal, write {1} {2}", atom.text,
                                       stem, atom.text.back()));
    }
}

void warn_of_ebnf(const std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                  const Vocabulary& vocabulary, const Context& context) {
  const bool quotes_signs = std::ranges::any_of(alternatives, [](const WrittenAlternative& alternative) {
    return std::ranges::any_of(alternative.atoms, [](const Atom& atom) {
      return atom.is_quoted() && atom.text.size() == 1 && atom.text.find_first_of("+-*(){}[]=") == 0;
    });
  });
  for (std::size_t i = 0; i < alternatives.size(); ++i) {
    const Atoms& atoms = alternatives[i].atoms;
    const Atom* sign = ebnf_sign(atoms, vocabulary.letters, quotes_signs);
    if (sign == nullptr) sign = EbnfShapes(atoms, outline.rules[alternatives[i].rule].name.text, vocabulary).first();
    // In `(a | b) c`, the bar is inside the brackets.
    if (sign == nullptr && atoms.size() > 1 && !atoms.back().is("([{") && open_brackets(atoms) > 0) {
      std::size_t next = i + 1;
      const auto in_rule = [&] {
        return next < alternatives.size() && alternatives[next].rule == alternatives[i].rule;
      };
      while (in_rule() && open_brackets(alternatives[next].atoms) == 0) ++next;
      if (in_rule() && open_brackets(alternatives[next].atoms) < 0)
        sign = &*std::ranges::find_if(atoms, [](const Atom& atom) { return atom.is("([{"); });
    }
    if (sign != nullptr)
      return context.warn(*sign, fmt::format("'{}' is read as a terminal, as textbook notation has no EBNF; quote it "
                                             "if it is one, or pass --notation ebnf",
                                             sign->text));
  }
}

} // namespace pdagen::tool::textbook
