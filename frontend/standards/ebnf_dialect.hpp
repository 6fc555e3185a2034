#pragma once

#include "frontend/standards/pieces.hpp"

#include <optional>
#include <set>

namespace pdagen::tool::standards {

/// A file of EBNF, cut into rules, with the habits that it shows.
struct EbnfFile {
  struct Rule {
    std::string name;
    Span name_span;
    Piece sign;
    std::vector<Piece> body; ///< Without a closing `.` or `;`.
    Span gap;                ///< What stands in place of an empty body.
  };
  Source source;
  std::vector<Rule> rules;
  std::set<std::string, std::less<>> names; ///< Without their blanks.
  std::optional<Piece> stray;               ///< What comes before the first rule.

  bool has_operators = false; ///< Or a class, or `#x`. If not, it may as well be textbook notation.
  bool spaced_names = false;  ///< Some name has several words.
  bool characters = false;    ///< It is W3C's, or has its classes.
  bool commas = false;        ///< They part the items of a sequence, so a name may have several words.
  bool bare = false;          ///< Terminals have no quotes, so most signs are terminals.
};

/// Throws LimitReached.
EbnfFile find_ebnf_dialect(const Source& source);

/// In ISO's EBNF, the blanks in a name do not count.
std::string without_blanks(std::string_view name);

/// Whether the piece is a `?`, `*` or `+` that ends a word, as in `item+ end`.
bool is_suffix(const Piece& piece, const Piece& next);

} // namespace pdagen::tool::standards
