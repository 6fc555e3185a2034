#ifndef PDAGEN_DETAIL_WORDING_HPP
#define PDAGEN_DETAIL_WORDING_HPP

// The words of a syntax error, for someone who knows the language but not its grammar.

#include "../lex/inputs.hpp"
#include "../output/output.hpp"
#include "../parse/tables.hpp"
#include "../text/name_classes.hpp"

namespace pdagen::detail {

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

/// Note: descriptions.
///
/// A parser runs a form of the grammar, and so cannot tell which of the author's rules could begin at an error. Each
/// `%describe` therefore comes with the tokens that begin its phrase, and with those that can come directly before it,
/// where the end of input stands for the start. A token's has none of the latter. Both lists end with `none`.
struct Phrase {
  std::string_view words;
  Slice<Index> first, before;
};

template <class Visit> void for_each_phrase(const Tables& tables, Visit visit) {
  const Index* next = tables.phrase_tokens.begin();
  const auto list = [&] {
    const Index* const first = next;
    while (*next != none) ++next;
    return Slice<Index>(first, static_cast<std::size_t>(next++ - first));
  };
  for (const std::string_view words : tables.phrases) visit(Phrase{words, list(), list()});
}

PDAGEN_COLD inline std::string spoken_name(const Tables& tables, Index token) {
  return token == tables.end_token() ? "end of input" : excerpt_of(tables.descriptions[token], tables.bytes, false);
}

/// `'+'`, `ID 'x'`, or where that is described as "a name", `name 'x'`.
PDAGEN_COLD inline std::string spoken_token(const Tables& tables, Index token, std::string_view text) {
  std::string_view name;
  for_each_phrase(tables, [&](const Phrase& phrase) {
    if (phrase.before.size == 0 && phrase.first[0] == token) name = phrase.words;
  });
  for (const std::string_view article : {"a ", "an ", "the "})
    if (name.substr(0, article.size()) == article) name.remove_prefix(article.size());
  if (name.empty() && (text.empty() || tables.descriptions[token][0] == '\'')) return spoken_name(tables, token);
  const std::string quoted = '\'' + excerpt_of(text, tables.bytes) + '\'';
  if (name.empty()) return std::string(tables.descriptions[token]) + ' ' + quoted;
  const bool adds_nothing =
      text.find_first_not_of(" \t\r\n") == std::string_view::npos || name.find(quoted) != std::string_view::npos;
  return adds_nothing ? std::string(name) : std::string(name) + ' ' + quoted;
}

PDAGEN_COLD inline std::string what_was_found(const Tables& tables, std::string_view text, Piece piece) {
  text = text.substr(piece.begin, piece.end - piece.begin);
  const std::string quoted = '\'' + excerpt_of(text, tables.bytes) + '\'';
  const bool is_bad = piece.token == tables.bad_token();
  if (tables.leaf != none && !text.empty() && !(is_bad && piece.fault == LexicalFault::malformed_utf8))
    return "unexpected " + quoted;
  if (!is_bad) return "unexpected " + spoken_token(tables, piece.token, text);
  switch (piece.fault) {
  case LexicalFault::malformed_utf8: return "malformed UTF-8 in " + quoted;
  case LexicalFault::unterminated: return "unterminated or malformed token " + quoted;
  case LexicalFault::pop_without_push: return "unexpected " + quoted + ", which leaves a mode that was never entered";
  case LexicalFault::misindented: return "this line is indented unlike any block that is open";
  case LexicalFault::unexpected_character:
  case LexicalFault::first_explained: break;
  }
  return "unexpected text " + quoted;
}

/// A description stands in for its tokens where all of them can come, and its rule can follow the last token. A soft
/// keyword goes unsaid where the name that it also is can come. In a long list, closing brackets are first.
PDAGEN_COLD inline std::vector<std::string> spoken_names(const Tables& tables, const std::vector<bool>& expected,
                                                         Index last_token) {
  constexpr std::size_t longest_short_list = 5;
  std::vector<bool> unsaid = expected;
  for (Index token = 0; token < tables.plain_names.size; ++token)
    if (tables.plain_names[token] != none && expected[tables.plain_names[token]]) unsaid[token] = false;

  std::vector<std::string> names;
  std::vector<Index> closers; // Places in `names`.
  const auto say = [&](std::string name, Index token) {
    for (const std::string& said : names)
      if (tables.phrases.size != 0 && said == name) return;
    if (token < tables.partners.size && tables.partners[token] == token)
      closers.push_back(static_cast<Index>(names.size()));
    names.push_back(std::move(name));
  };
  for_each_phrase(tables, [&](const Phrase& phrase) {
    bool fits = phrase.before.size == 0, is_news = false;
    for (const Index token : phrase.before) fits = fits || token == (std::min)(last_token, tables.end_token());
    for (const Index token : phrase.first) fits = fits && expected[token], is_news = is_news || unsaid[token];
    if (!fits || !is_news) return;
    say(std::string(phrase.words), phrase.first.size == 1 ? phrase.first[0] : none);
    for (const Index token : phrase.first) unsaid[token] = false;
  });
  name_classes(tables, expected, unsaid, names);
  for (Index token = 0; token < unsaid.size(); ++token)
    if (unsaid[token]) say(spoken_name(tables, token), token);

  for (std::size_t i = 0; i < closers.size() && names.size() > longest_short_list; ++i)
    for (std::size_t at = closers[i]; at > i; --at) names[at].swap(names[at - 1]);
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

} // namespace pdagen::detail

#endif
