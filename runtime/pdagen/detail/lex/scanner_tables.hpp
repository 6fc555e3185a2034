#ifndef PDAGEN_DETAIL_SCANNER_TABLES_HPP
#define PDAGEN_DETAIL_SCANNER_TABLES_HPP

#include "../base.hpp"
#include "keywords.hpp"
#include "leap.hpp"

#include <string_view>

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

/// What must follow a match.
enum class NextTest : Byte { any, one_of, none_of, at_end };

/// What a match means.
struct LexerAction {
  Index token = skipped;
  Index keywords = none; ///< The keyword table that may rename the token.
  Index closer = none;
  TablePart mode_switches = {};
  bool more = false; ///< The text is the beginning of whatever matches next.
  NextTest test = NextTest::any;
  TablePart tested = {}; ///< Of `characters`.
  Index otherwise = 0;   ///< The next best action for the same text.
  Index skip_bit = 0;    ///< Of a skip that conditions test.
  /// The mode after it, if its switches do nothing but set that. With keywords, it is there if any of them has a
  /// switch.
  Index next_mode = none;
  Index skip_name = none; ///< In `skip_names`.

  constexpr bool depends_on_next() const { return test != NextTest::any; }
  constexpr bool runs_on() const { return closer != none || more || (!mode_switches.empty() && next_mode == none); }
  constexpr bool only_skips() const {
    return token == skipped && !runs_on() && !depends_on_next() && next_mode == none;
  }
};

struct ModeSwitch {
  enum Kind : Index { push, pop, set };
  Kind kind;
  Index mode;
};

/// What a token does to the modes, where it is read in `mode`.
struct TokenSwitches {
  Index mode, token;
  TablePart switches;
};

/// What a token is to the layers above the scanner, as bits.
struct Role {
  static constexpr Byte soft = 1;
  static constexpr Byte opener = 2, closer = 4, newline = 8; ///< As `%indent` lists them.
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
  TablePart parts;        ///< If it is a literal.
  TablePart steps;        ///< If it is a pattern.
  TablePart opener_steps; ///< If it repeats one of the opener's groups.
  Index opener_state;     ///< Where the automaton of further openers starts, or the dead state if they do not nest.
};

/// A pattern as a program. Steps are numbered within their pattern, and the last is the first to run.
struct PatternStep {
  enum Kind : Index {
    done,        ///< The pattern has matched.
    character,   ///< Takes one out of `characters`.
    fork,        ///< Tries `next`, then `other`.
    lazy_fork,   ///< The same, in a lazy repetition.
    mark,        ///< Group `other / 2` begins here or, if `other` is odd, ends.
    end,         ///< Goes on only at the end of the input.
    next_is,     ///< Goes on only before one out of `characters`.
    next_is_not, ///< Goes on anywhere else.
    group_text,  ///< Takes the text of the opener's group `other`.
  };
  Kind kind;
  Index next = 0, other = 0;
  TablePart characters = {};

  constexpr bool tests_next() const { return kind == next_is || kind == next_is_not; }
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
  FIELD(Slice<Leap>, leaps)                        \
  FIELD(Slice<KeywordTable>, keyword_tables)       \
  FIELD(Slice<Keyword>, keywords)                  \
  FIELD(Slice<ModeSwitch>, mode_switches)          \
  FIELD(Slice<TokenCloser>, closers)               \
  FIELD(Slice<CloserPart>, closer_parts)           \
  FIELD(Slice<PatternStep>, steps)                 \
  FIELD(Slice<CharacterSpan>, characters)          \
  FIELD(Slice<TokenSwitches>, token_switches)      \
  /* For each token, the end of input and bad text. It is empty with no soft token, indentation or tested skip. */ \
  FIELD(Slice<Byte>, roles)                        \
  FIELD(Index, newline) /* These three are `none` without indentation. */ \
  FIELD(Index, indent)                             \
  FIELD(Index, dedent)                             \
  FIELD(Index, skip_bits) /* Of all tested skips. */ \
  FIELD(Slice<std::string_view>, skip_names)       \
  FIELD(Index, newline_name) /* Of a line end that indentation drops, or `none` if that is not kept. */
// clang-format on

/// Note: the token automaton.
///
/// A state is the offset of its row in `rows`. A row holds the action of the best match that ends there, the state's
/// leap, and then the next state for each class of bytes. State 0 is dead, action 0 means no match, and leap 0 none. An
/// action that tests the next character or gives a soft token may not stand, so it names the next best: each state has
/// a chain of actions.
struct ScannerTables {
  static constexpr Index action_column = 0, leap_column = 1, first_class_column = 2;
  static constexpr Index dead = 0;

  PDAGEN_SCANNER_TABLES_FIELDS(PDAGEN_DECLARE_FIELD)

  constexpr Index next(Index state, Byte byte) const { return rows[state + first_class_column + byte_classes[byte]]; }
  constexpr bool is_soft(Index token) const { return token < roles.size && (roles[token] & Role::soft) != 0; }
};

} // namespace pdagen::detail

#endif
