#pragma once

#include "frontend/textbook/scanner.hpp"

#include <optional>

namespace pdagen::tool::textbook {

/// A rule's name and arrow, by their indexes in a line.
struct Head {
  std::size_t name, arrow;
};

/// The index of the first atom of the name that ends just before `end`, if a name does.
std::optional<std::size_t> name_before(AtomView atoms, std::size_t end);

/// The name that these atoms spell, as one atom.
Atom name_atom(AtomView atoms);
Atom name_of(AtomView atoms, Head head);

/// Where a number such as `1.`, `(2)`, `b)` or `R3:` starts that ends just before `end`; `end` if there is none.
std::size_t number_before(AtomView atoms, std::size_t end);

/// Whether these atoms at the start of a line are no more than bullets and a number.
bool is_list_mark(AtomView atoms);

bool is_capital_name(std::string_view name);

/// The bracket that closes this atom, or nothing.
std::string_view closer_of(const Atom& opener);

/// Whether they end as `P = [` does.
bool opens_list(AtomView atoms);

/// The line's first arrow, if a name is before it.
std::optional<Head> first_head(AtomView atoms);

/// Where rules are written with `:`, `=` or the like, makes arrows of those. Arrows that are not the file's own become
/// terminals then.
void settle_arrows(std::vector<Line>& lines);

/// Whether a line starts with a name and `:`, `=` or the like.
bool has_weak_head(AtomView atoms);

} // namespace pdagen::tool::textbook
