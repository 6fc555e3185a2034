#pragma once

#include "frontend/source.hpp"

#include <algorithm>
#include <set>
#include <span>

/// Note: reading textbook notation.
///
/// Nothing about the notation is fixed, so it is read in passes, each of which knows more than the one before:
///
///     latex        a LaTeX file becomes the plain text that it would print
///     scanner      lines of atoms, with one spelling for primes, subscripts and the like
///     markup       without the emphasis and line breaks of Markdown and HTML
///     arrows       without derivations, and without the tails of arrows that are not known
///     remarks      without the comments and notes beside rules
///     outline      rules, directives, and asides such as titles and headers
///     header       what the asides say about symbols and the start
///     punctuation  each rule's alternatives, without terminators and numbers
///     habit        whether `aSb` is three symbols or one
///     cut          each alternative's symbols
///
/// Where a pass has to guess, it says so, and names the way to settle the matter.
namespace pdagen::tool::textbook {

struct Atom {
  enum class Kind : std::uint8_t {
    word,   ///< A run of letters, digits, underscores and primes.
    sign,   ///< Any other single character.
    quoted, ///< Its text has no quotes or escapes.
    arrow,
    bar,
    joined,  ///< Several atoms that are known to be one symbol, such as `<noun phrase>`.
    command, ///< Of LaTeX, and not known.
  };
  enum class Gap : std::uint8_t { none, space, wide };

  Kind kind;
  Gap gap; ///< Before it. A line starts with a wide one.
  std::uint32_t begin, end;
  std::string text;
  bool in_math = false; ///< In the `$...$` of LaTeX.

  bool is_word() const { return kind == Kind::word; }
  bool is_bar() const { return kind == Kind::bar; }
  bool is_arrow() const { return kind == Kind::arrow; }
  bool is_quoted() const { return kind == Kind::quoted; }
  bool is_glued() const { return gap == Gap::none; }
  /// Whether it is one of these ASCII signs.
  bool is(std::string_view signs) const {
    return kind == Kind::sign && text.size() == 1 && signs.find(text.front()) != std::string_view::npos;
  }
  bool opens_angle() const { return kind == Kind::sign && (text == "<" || text == "⟨"); }
  bool closes_angle() const { return kind == Kind::sign && (text == ">" || text == "⟩"); }
  bool is_number() const { return is_word() && text.find_first_not_of("0123456789") == std::string::npos; }
};

using Atoms = std::vector<Atom>;
using AtomView = std::span<const Atom>;
using Words = std::set<std::string, std::less<>>;

/// The atom at an index, or one that is nothing if the index is out of range, as -1 is.
const Atom& atom_at(AtomView atoms, std::size_t index);

inline bool has_bar(AtomView atoms) { return std::ranges::any_of(atoms, &Atom::is_bar); }
inline bool has_arrow(AtomView atoms) { return std::ranges::any_of(atoms, &Atom::is_arrow); }
std::ptrdiff_t count_signs(AtomView atoms, std::string_view signs);

/// The atoms' texts, with a space for each gap.
std::string text_of(AtomView atoms);

/// The atoms as one symbol.
Atom joined(AtomView atoms);

/// The name that atoms in angle brackets spell: `⟨ noun  phrase ⟩` is `<noun phrase>`.
std::string angle_name(AtomView atoms);

/// Whether a name is one letter with at most an index and primes: `S`, `E'`, `A1`, `T_a`.
bool is_letter_name(std::string_view name);

/// Whether it is a word of three letters or more, as in prose: `the` or `Page`, but not `aSb` or `A_1`.
bool is_plain_word(std::string_view word);

/// Whether it is in a list such as `a,b,c`.
bool is_among(std::string_view word, std::string_view list);

std::string lowercase(std::string_view text);

/// The file that is being read, and where to say things about it.
struct Context {
  Source source;
  Diagnostics& diagnostics;
  mutable std::size_t notes = 0, warnings = 0;
  /// Both kinds together stay under the 100 messages that a command prints.
  static constexpr std::size_t most_of_a_kind = 45;

  Span span(const Atom& atom) const { return span_of(source, atom.begin, atom.end); }
  Span span(AtomView atoms) const { return span_of(source, atoms.front().begin, atoms.back().end); }
  /// Whether a tab or four spaces lie between them, which a slip of the hand would not leave.
  bool are_far_apart(const Atom& a, const Atom& b) const {
    return b.begin > a.end + 3 || std::string_view(source->text).substr(0, b.begin).find('\t', a.end) < b.begin;
  }
  /// A file that is no grammar at all would get a message for every line, so they stop, and say so.
  void note(const auto& place, std::string message) const {
    if (++notes <= most_of_a_kind) diagnostics.note(span(place), std::move(message));
    if (notes == most_of_a_kind + 1) diagnostics.note(span(place), "further notes on reading this file are not shown");
  }
  void warn(const auto& place, std::string message) const {
    if (++warnings <= most_of_a_kind) diagnostics.warn(span(place), std::move(message));
    if (warnings == most_of_a_kind + 1)
      diagnostics.warn(span(place), "further warnings on reading this file are not shown");
  }
};

} // namespace pdagen::tool::textbook
