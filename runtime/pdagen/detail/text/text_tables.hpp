#ifndef PDAGEN_DETAIL_TEXT_TABLES_HPP
#define PDAGEN_DETAIL_TEXT_TABLES_HPP

#include "../base.hpp"

namespace pdagen::detail {

/// Note: the text automaton.
///
/// A grammar of characters has no tokens to settle its decisions, so its parser also gets one deterministic automaton
/// for the whole text. A state stands for all the stacks that the pushdown machine could have, the preferred one first.
/// Where rules are regular those are few, and a character costs one look-up.
///
/// Recursion would need states without end. So when all stacks are inside a recursive rule, their lower parts are
/// pushed as one frame, and the state keeps only their tops, once for all the lower parts that have the same ones. When
/// some top could run out, the frame is popped and put back under them. That is exact for any grammar. But where stacks
/// grow and cannot be cut so, the automaton gives up and the other engines start over.
///
/// For a tree, each move, push and pop links every stack to the one that it came from. Following the links back from
/// the end gives the choices of the preferred parse, which the machine then replays.

/// What a move does instead of going straight to a state.
struct FrameStep {
  enum : Index { reject, give_up, accept, decode, first_free };
  Index pushed; ///< A frame, or `none` to pop one.
  Index next;   ///< A target. After a pop, add the frame to it and look in `return_cells`.
  Index links;  ///< Of a push. Add a part of the frame: its `from` leads from a top to the whole stack, modulo 2^32.
};

struct FrameReturn {
  Index target, links;
};

/// How a stack arose from one of the state before.
struct StackLink {
  Index from;
  /// Twice an index into `choices`. It is odd for a round of a loop that makes no node and leaves the stack as it was.
  /// After a pop, it is the part of the frame that the stack stood on.
  Index way;
};

// clang-format off
#define PDAGEN_TEXT_TABLES_FIELDS(FIELD)                                                                      \
  FIELD(Index, states)                    /* 0 if there is no automaton. It starts in state 0. */             \
  FIELD(Slice<std::uint16_t>, byte_tokens) /* One past the last token where UTF-8 must be decoded. */         \
  FIELD(Slice<Index>, bounds)             /* The characters from each up to the next are one token. */        \
  FIELD(Slice<Index>, bound_tokens)                                                                           \
  FIELD(Slice<std::uint16_t>, targets)    /* Token by token, for each state. */                               \
  FIELD(Slice<FrameStep>, steps)                                                                              \
  FIELD(Slice<Index>, return_cells)       /* Indexes into `returns`. Rows fill each other's gaps. */          \
  FIELD(Slice<FrameReturn>, returns)                                                                          \
  FIELD(Slice<Index>, link_rows)          /* For each state. Add a token, and look in `first_links`. */       \
  FIELD(Numbers, first_links)                                                                                 \
  FIELD(Slice<StackLink>, links)                                                                              \
  FIELD(Slice<Index>, choices)            /* Productions, one for each decision on the way to a token. */
// clang-format on

struct TextTables {
  /// A target is a state, or this plus an index into `steps`.
  static constexpr Index first_step = 0x8000;

  PDAGEN_TEXT_TABLES_FIELDS(PDAGEN_DECLARE_FIELD)

  PDAGEN_INLINE Index target(Index state, Index token) const {
    const std::uint16_t* column = targets.data + std::size_t{token} * states;
    return column[state];
  }
};

} // namespace pdagen::detail

#endif
