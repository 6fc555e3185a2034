#pragma once

#include "grammar/diagnostics.hpp"
#include "grammar/ids.hpp"

#include <optional>
#include <string>
#include <vector>

namespace pdagen::tool {

/// Inclusive. Code points, or bytes if the lexicon is one of bytes.
struct CharacterRange {
  char32_t first, last;
  auto operator<=>(const CharacterRange&) const = default;
};

/// A regular expression. Readers resolve names, classes and case, so that only these shapes are left.
struct Pattern {
  enum class Kind {
    characters,  ///< One character out of `ranges`.
    sequence,    ///< `parts` in a row; with none, the empty text.
    choice,      ///< One of `parts`.
    repetition,  ///< `parts[0]`, from `min` to `max` times.
    group,       ///< `parts[0]`, in the parentheses that a closer calls `\number`.
    end,         ///< No character, and only at the end of the input.
    next_is,     ///< No character, and only before one out of `ranges`. Nothing follows it in its pattern.
    next_is_not, ///< The same, anywhere else.
    group_text,  ///< Only in a closer: the text of the opener's group `number`.
  };
  Kind kind = Kind::sequence;
  std::vector<CharacterRange> ranges; ///< Sorted, and no two touch.
  std::vector<Pattern> parts;
  std::uint32_t min = 0;
  std::optional<std::uint32_t> max;
  bool lazy = false;
  std::uint32_t number = 0;

  bool tests_next() const { return kind == Kind::next_is || kind == Kind::next_is_not; }
};

/// What a token runs on to, once its pattern has won as the opener.
struct Closer {
  struct Segment {
    std::string text;        ///< Bytes to match, if `group` is 0.
    std::uint32_t group = 0; ///< Otherwise, the opener's group whose text comes again.
  };
  std::vector<Segment> segments;
  bool nested = false;            ///< Each further opener needs a closer of its own.
  std::optional<Pattern> pattern; ///< In place of a literal's parts.
  std::string spelling;           ///< Of the pattern, in native notation.
};

struct ModeChange {
  enum class Kind { push, pop, set };
  Kind kind;
  std::uint32_t mode = 0;
};

/// One way to cut a piece off the input. Several may give the same terminal.
struct LexerRule {
  std::optional<TerminalId> terminal; ///< None if the text is skipped.
  Pattern pattern;
  std::string spelling; ///< The pattern in native notation, such as `/[0-9]+/` or `'if'i`.
  bool literal = false; ///< A literal beats a pattern that matches the same text.
  std::uint32_t mode = 0;
  std::optional<Closer> closer;
  std::vector<ModeChange> mode_changes;
  bool whole_word = false; ///< It does not match directly before one of `Lexicon::letters`.
  Span span;
  bool more = false; ///< It has no terminal, and its text is the beginning of whatever matches next.
  std::optional<std::uint32_t> skip_name; ///< In `Lexicon::skip_names`.
};

/// `%indent`.
struct Indentation {
  TerminalId newline, indent, dedent;
  std::vector<TerminalId> openers, closers; ///< In pairs, inside which `newline` is dropped.
};

/// `%pattern`. Only the spellings of lexer rules still refer to it.
struct NamedPattern {
  std::string name, spelling;
};

/// How input is cut into terminals. A terminal with no rule here comes from indentation or the user's own lexer.
struct Lexicon {
  std::vector<LexerRule> rules; ///< In order of priority, apart from `literal`.
  std::vector<std::string> modes = {"DEFAULT"};
  std::vector<CharacterRange> letters;
  bool bytes = false;
  std::vector<NamedPattern> named_patterns;
  std::vector<std::string> skip_names;
  std::vector<std::uint32_t> tested_skips; ///< The skip names that conditions test. The one at index i has bit i.
  std::optional<Indentation> indentation;
  bool characters = false; ///< See "Note: grammars of characters".
  /// Only in such a grammar: the terminal of every leaf of a tree. No rule uses it, and no text gives it.
  std::optional<TerminalId> leaf;

  bool comes_from_indentation(TerminalId id) const {
    return indentation && (id == indentation->indent || id == indentation->dedent);
  }
};

} // namespace pdagen::tool
