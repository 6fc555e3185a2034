#ifndef PDAGEN_DETAIL_SYNTAX_ERROR_HPP
#define PDAGEN_DETAIL_SYNTAX_ERROR_HPP

#include "../../error.hpp"
#include "../output/output.hpp"
#include "follow_cuts.hpp"
#include "frontier.hpp"

#include <optional>

namespace pdagen::detail {

/// An error with its line and column worked out. `bytes` makes each byte a column. The count goes on from `earlier`,
/// if that is given, so that many errors do not each read the text from its start.
PDAGEN_COLD inline Error error_at(std::string_view text, bool bytes, std::size_t offset, std::size_t length,
                                  const Error* earlier = nullptr) {
  Error error;
  error.offset = offset = offset < text.size() ? offset : text.size();
  error.length = length;
  std::size_t at = !bytes && text.substr(0, byte_order_mark.size()) == byte_order_mark ? byte_order_mark.size() : 0;
  if (earlier != nullptr && earlier->offset >= at && earlier->offset < offset &&
      (bytes || !is_continuation(text[earlier->offset]))) {
    at = earlier->offset;
    error.line = earlier->line;
    error.column = earlier->column;
  }
  for (std::size_t i = at; i < offset; ++i) {
    if (text[i] != '\n' && (text[i] != '\r' || text.substr(i + 1, 1) == "\n")) continue;
    ++error.line;
    error.column = 1;
    at = i + 1;
  }
  for (; at < offset; ++error.column) at += bytes ? 1 : character_at(text, at).length;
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

/// The beginning of some input, short enough to quote in a message, with nothing in it that is hard to see.
PDAGEN_COLD inline std::string excerpt_of(std::string_view text, bool bytes, bool one_line = true) {
  constexpr std::size_t most_characters = 24;
  std::string shown;
  for (std::size_t at = 0, count = 0; at < text.size(); ++count) {
    Character character = character_at(text, at);
    if (count == most_characters || (one_line && count > 0 && (character.code == '\n' || character.code == '\r')))
      return shown + "...";
    if (bytes && is_invisible(character.code)) character = {static_cast<Byte>(text[at]), 1, false};
    const std::string escape = escape_of(character, Escape::message);
    shown += escape.empty() ? text.substr(at, character.length) : escape;
    at += character.length;
  }
  return shown;
}

PDAGEN_COLD inline std::string spoken_name(const Tables& tables, Index token) {
  return token == tables.end_token() ? "end of input" : excerpt_of(tables.descriptions[token], tables.bytes, false);
}

PDAGEN_COLD inline std::string what_was_found(const Tables& tables, std::string_view text, Piece piece) {
  const std::string quoted = '\'' + excerpt_of(text.substr(piece.begin, piece.end - piece.begin), tables.bytes) + '\'';
  if (piece.token != tables.bad_token()) {
    if (piece.begin == piece.end || tables.descriptions[piece.token][0] == '\'')
      return "unexpected " + spoken_name(tables, piece.token);
    return "unexpected " + std::string(tables.descriptions[piece.token]) + ' ' + quoted;
  }
  switch (piece.fault) {
  case LexicalFault::malformed_utf8: return "malformed UTF-8 in " + quoted;
  case LexicalFault::unterminated: return "unterminated or malformed token " + quoted;
  case LexicalFault::pop_without_push: return "unexpected " + quoted + ", which leaves a mode that was never entered";
  case LexicalFault::misindented: return "this line is indented unlike any block that is open";
  case LexicalFault::unexpected_character: break;
  }
  return "unexpected text " + quoted;
}

/// A description stands in for its tokens where all of them can come.
PDAGEN_COLD inline std::vector<std::string> spoken_names(const Tables& tables, const std::vector<bool>& expected) {
  std::vector<std::string> names;
  std::vector<bool> unsaid = expected;
  const Index* first = tables.phrase_tokens.begin();
  for (const std::string_view phrase : tables.phrases) {
    bool fits = true, is_news = false;
    const Index* last = first;
    for (; *last != none; ++last) fits = fits && expected[*last], is_news = is_news || unsaid[*last];
    if (fits && is_news) names.emplace_back(phrase);
    for (; fits && first != last; ++first) unsaid[*first] = false;
    first = last + 1;
  }
  for (Index token = 0; token < unsaid.size(); ++token)
    if (unsaid[token]) names.push_back(spoken_name(tables, token));
  return names;
}

PDAGEN_COLD inline std::string what_was_expected(const std::vector<std::string>& names) {
  constexpr std::size_t most_names = 12;
  const std::size_t shown = names.size() > most_names + 1 ? most_names : names.size();
  std::string list;
  for (std::size_t i = 0; i < shown; ++i)
    list += (i == 0 ? "; expected " : i + 1 == names.size() ? " or " : ", ") + names[i];
  return shown == names.size() ? list : list + " or one of " + std::to_string(names.size() - shown) + " more";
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
template <class CanCome>
PDAGEN_COLD Error unexpected_token(const Tables& tables, std::string_view text, Piece piece, CanCome can_come,
                                   const Error* earlier = nullptr) {
  // Of a word that is no token, the lexer blames only the first letter.
  if (piece.token == tables.bad_token() && piece.fault == LexicalFault::unexpected_character)
    while (piece.end > piece.begin && piece.end < text.size() && is_letter(text[piece.end - 1]) &&
           is_letter(text[piece.end]))
      ++piece.end;
  Error error = error_at(text, tables.bytes, piece.begin, piece.end - piece.begin, earlier);
  error.incomplete = is_cut_short(tables, text, piece);
  if (piece.token != tables.bad_token()) error.found = tables.vocabulary.tokens[piece.token];
  std::vector<bool> expected;
  for (Index token = 0; token <= tables.end_token(); ++token) {
    expected.push_back(can_come(token));
    if (expected.back()) error.expected.emplace_back(tables.vocabulary.tokens[token]);
  }
  error.message = !tables.bytes && looks_like_utf16(text)
                      ? "the text is UTF-16, and must be converted to UTF-8"
                      : what_was_found(tables, text, piece) + what_was_expected(spoken_names(tables, expected));
  return error;
}

/// The same where finding out may reach a limit, which must not happen while the error is half made.
template <class CanCome>
PDAGEN_COLD Error syntax_error(const Tables& tables, std::string_view text, Piece piece, Budget& budget,
                               CanCome can_come, const Error* earlier = nullptr) {
  Buffer<bool> found(budget);
  for (Index token = 0; token <= tables.end_token(); ++token) found.push(can_come(token));
  return unexpected_token(
      tables, text, piece, [&](Index token) { return found[token]; }, earlier);
}

/// The first error, if the input has one.
PDAGEN_COLD inline std::optional<Error> first_error(const Tables& tables, const TokenSource& source, Budget& budget) {
  TokenReader reader(source);
  DestroyOnStop reader_cleanup(budget, reader);
  Frontier frontier(tables, budget);
  CutFollower cuts(frontier, reader, budget);
  DestroyOnStop cuts_cleanup(budget, cuts);
  if (cuts.run()) return std::nullopt;
  Error error =
      syntax_error(tables, source.text, cuts.unexpected(), budget, [&](Index token) { return cuts.could_take(token); });
  note_unfinished_token(tables, reader, error);
  return error;
}

} // namespace pdagen::detail

#endif
