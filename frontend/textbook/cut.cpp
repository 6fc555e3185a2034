#include "frontend/textbook/cut.hpp"

#include "frontend/textbook/heads.hpp"
#include "frontend/unicode.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace pdagen::tool::textbook {

namespace {

constexpr std::size_t longest_run = 40; // In atoms.

/// The size of the longest member of the set that the text starts with, or 0.
std::size_t longest_prefix(const Words& words, std::string_view text) {
  while (!text.empty()) {
    auto before = words.upper_bound(text);
    if (before == words.begin()) break;
    const std::string& word = *--before;
    if (text.starts_with(word)) return word.size();
    text = text.substr(0, static_cast<std::size_t>(std::ranges::mismatch(text, word).in1 - text.begin()));
  }
  return 0;
}

/// Whether a character in a word belongs to the one before it: a prime, an accent, or a raised or lowered index.
bool is_attached(char32_t code) { return code != 0 && code != '_' && !is_digit(code) && !is_letter(code); }

std::size_t index_size(std::string_view rest) {
  if (!rest.starts_with('_')) return 0;
  const Character first = first_character(rest.substr(1));
  if (is_digit(first.code)) return std::min(rest.find_first_not_of("0123456789", 1), rest.size());
  return is_letter(first.code) && !is_capital(first.code) ? 1 + first.size : 0;
}

void cut_letters(const Atom& word, const Vocabulary& vocabulary, Atoms& symbols) {
  const bool as_written = word.text.size() == word.end - word.begin;
  for (std::size_t at = 0, size = 0; at < word.text.size(); at += size) {
    size = letter_symbol_size(std::string_view(word.text).substr(at), vocabulary);
    Atom& symbol = symbols.emplace_back(
        Atom{word.kind, at == 0 ? word.gap : Atom::Gap::none, word.begin, word.end, word.text.substr(at, size)});
    if (!as_written) continue;
    symbol.begin += static_cast<std::uint32_t>(at);
    symbol.end = symbol.begin + static_cast<std::uint32_t>(size);
  }
}

/// How many atoms make the terminal that starts with a word: `end-if` and `3.14` are one, and `id-id` is three.
std::size_t word_run(AtomView atoms, const Vocabulary& vocabulary) {
  std::size_t size = 1;
  for (; atom_at(atoms, size).is_glued() && atom_at(atoms, size + 1).is_glued() && atoms[size + 1].is_word();
       size += 2) {
    const Atom &left = atoms[size - 1], &right = atoms[size + 1];
    const auto is_part = [&](const Atom& part) {
      return part.text.size() > 1 && !part.is_number() && !vocabulary.nonterminals.contains(part.text);
    };
    const bool number = atoms[size].is(".") && left.is_number() && right.is_number();
    if (!number && !(atoms[size].is("-") && is_part(left) && is_part(right) && left.text != right.text)) break;
  }
  return size;
}

/// How many atoms make the terminal that starts with a sign.
std::size_t sign_run(AtomView atoms, const Vocabulary& vocabulary) {
  static const Words operators{":=", "==", "!=", "<=", ">=", "<>", "&&",  "++",  "--",  "**", "<<", ">>",
                               "+=", "-=", "*=", "/=", "::", "..", "...", "===", "!==", "<-", "//"};
  std::size_t size = 1;
  const auto is_operator_sign = [](const Atom& atom) { return atom.is("!#$%&*+-./:<=>?@^~\\"); };
  if (!is_operator_sign(atoms.front())) return 1;
  while (size < longest_run && atom_at(atoms, size).is_glued() && is_operator_sign(atoms[size])) ++size;
  if (size == 1) return 1;
  const std::string text = text_of(atoms.first(size));
  const bool stands_alone = !atoms.front().is_glued() && !atom_at(atoms, size).is_glued();
  if (vocabulary.letters) return stands_alone && vocabulary.spaced && operators.contains(text) ? size : 1;
  return stands_alone ? size : std::max<std::size_t>(1, longest_prefix(operators, text));
}

bool starts_with_digit(std::string_view text) { return !text.empty() && text.front() >= '0' && text.front() <= '9'; }

class IndexRestorer {
public:
  IndexRestorer(const Outline& outline, const Vocabulary& vocabulary, const Context& context)
      : vocabulary_(vocabulary), context_(context) {
    for (const std::string& name : outline.rule_names) {
      const std::size_t mark = name.find('_');
      if (mark == std::string::npos || !is_letter_name(name) || !starts_with_digit(name.substr(mark + 1))) continue;
      const std::string flat = name.substr(0, mark) + name.substr(mark + 1);
      if (!vocabulary.nonterminals.contains(flat) && !vocabulary.terminals.contains(flat)) names_.emplace(flat, name);
    }
    if (!outline.rules.empty()) first_rule_ = outline.rules.front().name.text;
  }

  void run(std::vector<WrittenAlternative>& alternatives) {
    if (names_.empty()) return;
    for (const WrittenAlternative& alternative : alternatives) survey(alternative.atoms);
    for (WrittenAlternative& alternative : alternatives) alternative.atoms = restored(alternative.atoms);
  }

private:
  /// How many atoms from this one on spell a rule's name without its `_`, or 0.
  std::size_t run_at(AtomView atoms, std::size_t at) const {
    std::size_t longest = 0;
    for (std::size_t size = 1; size <= 3 && atom_at(atoms, at + size - 1).is_word(); ++size)
      if (names_.contains(text_of(atoms.subspan(at, size)))) longest = size;
    return longest;
  }

  void survey(AtomView atoms) {
    for (std::size_t at = 0; at < atoms.size(); at += std::max<std::size_t>(1, run_at(atoms, at))) {
      if (!atoms[at].is_quoted()) used_.insert(atoms[at].text);
      digits_ = digits_ || starts_with_digit(atoms[at].text);
    }
  }

  /// Whether the atoms are the rule, which `0S1` is not in a file that writes `S_1` where it means that.
  bool takes(AtomView run, const std::string& name) {
    const std::string flat = text_of(run);
    const bool has_stem = run.size() > 1 && vocabulary_.nonterminals.contains(run.front().text);
    const bool taken = !has_stem || (name != first_rule_ && !(digits_ && used_.contains(name)));
    if (!said_.insert(flat).second) return taken;
    if (taken)
      context_.warn(
          run, fmt::format("{} is read as the rule {}; if it is not, write it with a space or in quotes", flat, name));
    else if (!digits_)
      context_.warn(run, fmt::format("{} is read as {} symbols; for the rule, write {}", flat, run.size(), name));
    return taken;
  }

  Atoms restored(AtomView atoms) {
    Atoms result;
    for (std::size_t at = 0; at < atoms.size(); ++at) {
      result.push_back(atoms[at]);
      const AtomView run = atoms.subspan(at, run_at(atoms, at));
      if (run.empty()) continue;
      const std::string& name = names_.at(text_of(run));
      if (!takes(run, name)) continue;
      result.back().text = name;
      result.back().end = run.back().end;
      at += run.size() - 1;
    }
    return result;
  }

  const Vocabulary& vocabulary_;
  const Context& context_;
  std::map<std::string, std::string> names_; ///< From `S1` to `S_1`.
  std::string first_rule_;
  Words used_, said_;
  bool digits_ = false; ///< Some digit is a terminal for certain.
};

} // namespace

Joiner::Joiner(const Vocabulary& vocabulary) {
  for (const Words* words : {&vocabulary.nonterminals, &vocabulary.terminals})
    for (const std::string& word : *words)
      if (count_characters(word) > 1 && !is_identifier(word.substr(0, word.find_last_not_of('\'') + 1)))
        compounds_.insert(word);
  angle_names_ =
      std::ranges::any_of(vocabulary.nonterminals, [](const std::string& name) { return name.starts_with('<'); });
}

std::size_t Joiner::known_run(AtomView atoms) const {
  atoms = atoms.first(std::min(atoms.size(), longest_run));
  if (angle_names_ && atoms.front().opens_angle()) {
    const auto closer = std::find_if(atoms.begin() + 1, atoms.end(), [](const Atom& atom) {
      return atom.closes_angle() || atom.opens_angle() || atom.is_quoted();
    });
    const auto size = static_cast<std::size_t>(closer - atoms.begin()) + 1;
    if (closer != atoms.end() && closer->closes_angle() && atoms[1].is_word()) {
      const bool tight = atoms.front().text != "<" || (atoms[1].is_glued() && closer->is_glued());
      if (tight || compounds_.contains(angle_name(atoms.first(size)))) return size;
    }
  }
  std::size_t longest = 1;
  std::string text;
  for (std::size_t size = 1; size <= atoms.size() && !atoms[size - 1].is_quoted(); ++size) {
    text += (size == 1 || atoms[size - 1].is_glued() ? "" : " ") + atoms[size - 1].text;
    const auto next = compounds_.lower_bound(text);
    if (next == compounds_.end() || !next->starts_with(text)) break;
    if (*next == text) longest = size;
  }
  return longest;
}

void Joiner::join(Atoms& atoms) const {
  if (compounds_.empty()) return;
  Atoms result;
  for (std::size_t at = 0, size = 0; at < atoms.size(); at += size) {
    size = known_run(AtomView(atoms).subspan(at));
    const AtomView run = AtomView(atoms).subspan(at, size);
    result.push_back(size == 1 || (size > 2 && run.back().closes_angle()) ? name_atom(run) : joined(run));
  }
  atoms = std::move(result);
}

std::size_t letter_symbol_size(std::string_view word, const Vocabulary& vocabulary) {
  std::size_t size =
      std::max(longest_prefix(vocabulary.nonterminals, word), longest_prefix(vocabulary.terminals, word));
  const std::size_t first = first_character(word).size;
  if (size <= first) size = first + (is_letter(first_character(word).code) ? index_size(word.substr(first)) : 0);
  while (is_attached(first_character(word.substr(size)).code)) size += first_character(word.substr(size)).size;
  return size;
}

Atoms cut_symbols(Atoms atoms, const Vocabulary& vocabulary) {
  Atoms symbols;
  symbols.reserve(atoms.size());
  for (std::size_t at = 0, size = 0; at < atoms.size(); at += size) {
    const AtomView rest = AtomView(atoms).subspan(at);
    const bool word = rest.front().is_word();
    size = word ? (vocabulary.letters ? 1 : word_run(rest, vocabulary)) : sign_run(rest, vocabulary);
    if (word && vocabulary.letters)
      cut_letters(rest.front(), vocabulary, symbols);
    else
      symbols.push_back(size == 1 ? std::move(atoms[at]) : joined(rest.first(size)));
  }
  return symbols;
}

void restore_indexes(std::vector<WrittenAlternative>& alternatives, const Outline& outline,
                     const Vocabulary& vocabulary, const Context& context) {
  IndexRestorer(outline, vocabulary, context).run(alternatives);
}

} // namespace pdagen::tool::textbook
