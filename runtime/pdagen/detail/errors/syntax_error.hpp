#ifndef PDAGEN_DETAIL_SYNTAX_ERROR_HPP
#define PDAGEN_DETAIL_SYNTAX_ERROR_HPP

#include "../../error.hpp"
#include "follow_cuts.hpp"
#include "frontier.hpp"
#include "wording.hpp"

#include <optional>

namespace pdagen::detail {

inline Columns columns_for(bool bytes) { return bytes ? Columns::bytes : Columns::characters; }

/// An error with its line and column worked out. `bytes` makes each byte a column. Many errors share an index, so that
/// they do not each read the text from its start.
PDAGEN_COLD inline Error error_at(std::string_view text, bool bytes, std::size_t offset, std::size_t length,
                                  const LineIndex* lines = nullptr) {
  const Location location = lines != nullptr ? lines->locate(offset) : locate(text, offset, columns_for(bytes));
  Error error;
  error.offset = (std::min)(offset, text.size());
  error.length = length;
  error.line = location.line;
  error.column = location.column;
  return error;
}

/// An error that is not about the text, at the place that the parse had come to.
PDAGEN_COLD inline Error stopped_at(const Tables& tables, const TokenSource& source, Place place, Error::Kind kind,
                                    const char* message) {
  if (place.tokens != none) {
    TokenReader reader(source);
    for (; place.tokens != 0 && !reader.at_end(); --place.tokens) reader.next();
    place.offset = reader.piece().begin;
  }
  Error error = error_at(source.text, tables.bytes, place.offset, 0);
  error.kind = kind;
  error.message = message;
  return error;
}

inline bool looks_like_utf16(std::string_view text) {
  const auto zeros_from = [&](std::size_t at) { return text[at] == 0 && text[at + 2] == 0 && text[1 - at] != 0; };
  return has_utf16_mark(text) || (text.size() >= 4 && text.size() % 2 == 0 && (zeros_from(0) || zeros_from(1)));
}

inline bool is_letter(char byte) { return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z'); }

/// Whether a piece is the end of the text, or a string, a comment or the like that the text ends in.
inline bool is_cut_short(const Tables& tables, std::string_view text, Piece piece) {
  if (piece.begin == text.size()) return true;
  if (piece.token != tables.bad_token() || piece.end != text.size()) return false;
  const std::size_t last_bytes = unfinished_character(text);
  return piece.fault == LexicalFault::unterminated ||
         (piece.fault == LexicalFault::malformed_utf8 && last_bytes != 0 && piece.end - piece.begin > last_bytes);
}

/// The same for an opener that was cut as shorter tokens, as `/*` can be. Where tokens are soft, it may have been meant
/// so: a division looks like the start of a regular expression.
inline void note_unfinished_token(const Tables& tables, TokenReader& reader, Error& error) {
  if (!tables.has_cuts() && reader.is_in_unfinished(static_cast<Index>(error.offset))) error.incomplete = true;
}

/// The error for a token that cannot come here. `can_come` tells of each token whether it could.
PDAGEN_COLD inline Error unexpected_token(const Tables& tables, const TokenSource& source, const Mishap& mishap,
                                          FunctionRef<bool(Index)> can_come, const LineIndex* lines = nullptr) {
  const std::string_view text = source.text;
  Piece piece = mishap.found;
  // Of a word that is no token, the lexer blames only the first letter.
  if (piece.token == tables.bad_token() && piece.fault == LexicalFault::unexpected_character && tables.leaf == none)
    while (piece.end > piece.begin && piece.end < text.size() && is_letter(text[piece.end - 1]) &&
           is_letter(text[piece.end]))
      ++piece.end;
  Error error = error_at(text, tables.bytes, piece.begin, piece.end - piece.begin, lines);
  error.incomplete = is_cut_short(tables, text, piece);
  if (piece.token != tables.bad_token()) error.found = tables.vocabulary.tokens[piece.token];
  std::vector<bool> expected;
  for (Index token = 0; token <= tables.end_token(); ++token) {
    expected.push_back(can_come(token));
    if (expected.back()) error.expected.emplace_back(tables.vocabulary.tokens[token]);
  }
  if (const char* const explanation = piece.token == tables.bad_token() ? source.explanation(piece.fault) : nullptr)
    error.message = explanation;
  else if (!tables.bytes && looks_like_utf16(text))
    error.message = "the text is UTF-16, and must be converted to UTF-8";
  else
    error.message =
        what_was_found(tables, text, piece) + what_was_expected(spoken_names(tables, expected, mishap.last_token));
  if (const std::optional<Piece>& open = mishap.unclosed) {
    Error& note = error.notes.emplace_back(error_at(text, tables.bytes, open->begin, open->end - open->begin, lines));
    note.message = "this '" + excerpt_of(text.substr(note.offset, note.length), tables.bytes) + "' is still open";
  }
  return error;
}

/// The same where finding out may reach a limit, which must not happen while the error is half made.
PDAGEN_COLD inline Error syntax_error(const Tables& tables, const TokenSource& source, const Mishap& mishap,
                                      Budget& budget, FunctionRef<bool(Index)> can_come,
                                      const LineIndex* lines = nullptr) {
  Buffer<bool> found(budget);
  for (Index token = 0; token <= tables.end_token(); ++token) found.push(can_come(token));
  return unexpected_token(
      tables, source, mishap, [&](Index token) { return found[token]; }, lines);
}

/// The same for the token at a known offset, in a text that has only one cut.
PDAGEN_COLD inline Error error_at_offset(const Tables& tables, const TokenSource& source, Index offset, Budget& budget,
                                         FunctionRef<bool(Index)> can_come) {
  TokenReader reader(source);
  DestroyOnStop reader_cleanup(budget, reader);
  Trails trails(tables.partners, budget);
  Trail trail;
  for (; reader.piece().begin < offset; reader.next()) trails.keep_only(trail = trails.after(trail, reader.piece()));
  return unexpected_token(tables, source, trails.mishap(trail, reader, can_come), can_come);
}

/// The first error, if the input has one.
PDAGEN_COLD inline std::optional<Error> first_error(const Tables& tables, const TokenSource& source, Budget& budget) {
  TokenReader reader(source);
  DestroyOnStop reader_cleanup(budget, reader);
  Frontier frontier(tables, budget);
  CutFollower cuts(frontier, reader, budget, tables.partners);
  DestroyOnStop cuts_cleanup(budget, cuts);
  if (cuts.run()) return std::nullopt;
  Error error =
      syntax_error(tables, source, cuts.mishap(), budget, [&](Index token) { return cuts.could_take(token); });
  note_unfinished_token(tables, reader, error);
  return error;
}

} // namespace pdagen::detail

#endif
