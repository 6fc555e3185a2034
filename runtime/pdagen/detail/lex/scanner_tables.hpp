#ifndef PDAGEN_DETAIL_SCANNER_TABLES_HPP
#define PDAGEN_DETAIL_SCANNER_TABLES_HPP

#include "../base.hpp"
#include "keywords.hpp"

namespace pdagen::detail {

/// Stands in for a token where text is skipped.
inline constexpr Index skipped = none;

/// Inclusive. Code points, or bytes in a lexer of bytes.
struct CharacterSpan {
  char32_t first, last;
};

/// The items from `first` up to but not including `last` of some other table.
struct TablePart {
  Index first = 0, last = 0;

  constexpr bool empty() const { return first == last; }
  template <class T> constexpr Slice<T> of(Slice<T> table) const { return {table.data + first, last - first}; }
};

/// What a match means.
struct LexerAction {
  Index token = skipped;
  Index keywords = none; ///< The keyword table that may rename the token.
  Index closer = none;
  TablePart mode_switches = {};
  bool whole_word = false;
  bool at_end = false; ///< It is a match only at the end of the input.
  bool more = false;   ///< The text is the beginning of whatever matches next.

  constexpr bool depends_on_next() const { return whole_word || at_end; }
  constexpr bool runs_on() const { return closer != none || !mode_switches.empty() || more; }
};

struct ModeSwitch {
  enum Kind : Index { push, pop, set };
  Kind kind;
  Index mode;
};

/// A stack of lexer modes as two numbers, which stay valid whatever happens to other stacks.
struct ModeStack {
  Index mode = 0;
  Index below = none; ///< In ModeStacks.
};

/// One byte of a closer or, from `group_part` on, the text of one of the opener's groups.
using CloserPart = Index;
inline constexpr CloserPart group_part = 256;

struct TokenCloser {
  TablePart parts;
  Index first_step;   ///< Of the opener's pattern, if the closer repeats one of its groups.
  Index step_count;   ///< 0 if it does not.
  Index opener_state; ///< Where the automaton of further openers starts, or the dead state if they do not nest.
};

/// A pattern as a program. Steps are numbered within their pattern, and the last is the first to run.
struct PatternStep {
  enum Kind : Index {
    done,      ///< The pattern has matched.
    character, ///< Takes one out of `characters`.
    fork,      ///< Tries `next`, then `other`.
    lazy_fork, ///< The same, in a lazy repetition.
    mark,      ///< Group `other / 2` begins here or, if `other` is odd, ends.
    end,       ///< Goes on only at the end of the input.
  };
  Kind kind;
  Index next = 0, other = 0;
  TablePart characters = {};
};

/// What a byte tells a direct-coded lexer where a token begins. It names `token`, unless one of the bits of `unless` is
/// set in `follows` of the byte after it. So `=` is settled by two look-ups and one branch, although `==` exists.
struct FirstByte {
  static constexpr std::uint16_t always = 1; ///< Every byte has this bit in `follows`.

  Index token;
  std::uint16_t unless = 0, follows = always;
};

// See "Note: table fields".
// clang-format off
#define PDAGEN_SCANNER_TABLES_FIELDS(FIELD)        \
  FIELD(Index, terminal_count)                     \
  FIELD(bool, bytes)                               \
  FIELD(Slice<Byte>, byte_classes)                 \
  FIELD(Numbers, rows)                             \
  FIELD(Slice<Index>, mode_starts)                 \
  FIELD(Slice<LexerAction>, actions)               \
  FIELD(Slice<KeywordTable>, keyword_tables)       \
  FIELD(Slice<Keyword>, keywords)                  \
  FIELD(Slice<ModeSwitch>, mode_switches)          \
  FIELD(Slice<TokenCloser>, closers)               \
  FIELD(Slice<CloserPart>, closer_parts)           \
  FIELD(Slice<PatternStep>, steps)                 \
  FIELD(Slice<CharacterSpan>, characters)          \
  FIELD(TablePart, letters) /* Of `characters`. */
// clang-format on

/// Note: the token automaton.
///
/// A state is the offset of its row in `rows`. A row holds the action of a match that ends there, the action to take
/// instead if what follows rules that one out, and then the next state for each class of bytes.
/// State 0 is dead, and action 0 means no match.
struct ScannerTables {
  static constexpr Index action_column = 0, otherwise_column = 1, first_class_column = 2;
  static constexpr Index dead = 0;

  PDAGEN_SCANNER_TABLES_FIELDS(PDAGEN_DECLARE_FIELD)

  constexpr Index next(Index state, Byte byte) const { return rows[state + first_class_column + byte_classes[byte]]; }
};

} // namespace pdagen::detail

#endif
