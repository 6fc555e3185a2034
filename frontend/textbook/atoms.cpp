#include "frontend/textbook/atoms.hpp"

#include "frontend/unicode.hpp"

#include <algorithm>

namespace pdagen::tool::textbook {

const Atom& atom_at(AtomView atoms, std::size_t index) {
  static const Atom nothing{Atom::Kind::sign, Atom::Gap::wide, 0, 0, ""};
  return index < atoms.size() ? atoms[index] : nothing;
}

std::ptrdiff_t count_signs(AtomView atoms, std::string_view signs) {
  return std::ranges::count_if(atoms, [&](const Atom& atom) { return atom.is(signs); });
}

std::string text_of(AtomView atoms) {
  std::string text;
  for (const Atom& atom : atoms) text += (text.empty() || atom.is_glued() ? "" : " ") + atom.text;
  return text;
}

Atom joined(AtomView atoms) {
  return {Atom::Kind::joined, atoms.front().gap, atoms.front().begin, atoms.back().end, text_of(atoms)};
}

std::string angle_name(AtomView atoms) { return "<" + text_of(atoms.subspan(1, atoms.size() - 2)) + ">"; }

bool is_letter_name(std::string_view name) {
  const Character first = first_character(name);
  if (!is_letter(first.code)) return false;
  const std::string_view rest = name.substr(first.size);
  if (rest.starts_with('_')) return count_characters(rest) <= 4 || is_digit(first_character(rest.substr(1)).code);
  return !is_letter(first_character(rest).code) && rest.find_first_of("-/") == std::string_view::npos;
}

bool is_plain_word(std::string_view word) {
  const std::u32string codes = code_points(word);
  // Two Chinese characters are a word already.
  if (codes.size() < (word.size() >= 3 * codes.size() ? 2 : 3) || !std::ranges::all_of(codes, is_letter)) return false;
  return std::none_of(codes.begin() + 1, codes.end(), is_capital);
}

bool is_among(std::string_view word, std::string_view list) {
  for (std::size_t at = 0, end = 0; at < list.size(); at = end + 1)
    if (end = std::min(list.find(',', at), list.size()); list.substr(at, end - at) == word) return true;
  return false;
}

std::string lowercase(std::string_view text) {
  std::string folded;
  for (const char32_t code : code_points(text)) folded += to_utf8(fold_case(code));
  return folded;
}

} // namespace pdagen::tool::textbook
