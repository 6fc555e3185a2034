#ifndef PDAGEN_DETAIL_TABLES_HPP
#define PDAGEN_DETAIL_TABLES_HPP

#include "../text/text_tables.hpp"
#include "tree_data.hpp"

namespace pdagen::detail {

/// Note: the tables.
///
/// They hold the form, which is the transformed grammar that a parser runs. Its symbols are numbered in this order:
/// tokens (with the end of input and the token for bad text), rules, guards, `stop`, markers. A guard fails before
/// certain tokens. A marker says that one of the author's alternatives is complete. An alternative of the form is a
/// production: a run of symbols in `code` that ends with `stop`. An item is an index into `code`, and item 0 is the
/// start rule followed by the end of input, after a cut rule if there are any.
///
/// A prediction is a production, or `productions.size` plus an index into `decisions`, or `none` for an error.

/// A base in its lower half and a value in its upper one, or 0 if it is free. A struct would take twice as long to
/// compile.
using Cell = std::uint64_t;

/// A row of a compressed table: the cell at `base` plus the token if that has the same `base`, else `otherwise`.
struct SparseRow {
  Index base, otherwise; ///< No base is 0.

  constexpr Index at(Slice<Cell> cells, Index token) const {
    const Cell cell = cells[base + token];
    const auto value = static_cast<Index>(cell >> 32);
    return static_cast<Index>(cell) == base ? value : otherwise;
  }
};

/// How to predict a rule.
struct Row {
  SparseRow predictions;
  Index viable; ///< The set of tokens that can come next. Outside it, a prediction may stand for a mistake.
  Index first_production;
  Index anchored; ///< The set of tokens before which a call drops an anchor, or `none`: see "Note: wrong guesses".
  Index follow;   ///< If there are any, the set of tokens that can follow the rule.
};

/// What one token does not settle: a state of "Note: lookahead".
struct Decision {
  Index first_candidate, candidates; ///< Productions, the preferred one first. States on the way have none.
  SparseRow further;                 ///< The predictions by the token after. They are `none` where it takes a guess.
  bool skips;                        ///< Whether that token is the closer of the innermost open bracket instead.
};

/// What a token does to the depth of brackets. Lookahead cannot pass over one that `stops`.
struct Nesting {
  enum : Byte { plain, opens, closes, stops };
};

enum class GuardKind : Index {
  tokens,     ///< It forbids some tokens.
  wants_skip, ///< It forbids some more, unless one of its skips lies before them.
  bars_skip,  ///< It forbids some more if one does.
  keep,       ///< The soft token that comes next stays.
  give_way,   ///< It gives way.
};

struct GuardInfo {
  Index may_stop;  ///< The set of tokens before which it does anything but pass.
  Index forbidden; ///< The set of tokens before which it always fails.
  GuardKind kind;
  Index skips;
};

enum class Shape : Index { node, no_node, node_unless_single, node_if_root };

/// What a marker does to the tree.
struct Reduction {
  Index kind;
  Shape shape;
  Index rules, leading;        ///< How many rules the alternative has, and how many tokens before the first of them.
  Index first_empty, empties;  ///< Markers that make its empty first children, which the counts above leave out.
  Index first_naming, namings; ///< If there are any, the first are one for each of `empties`.
};

/// Gives the children that come of one symbol of an alternative their field.
struct Naming {
  enum Target : Index { token, phrase };
  Index field;
  Target target;
  Index later_rules;  ///< How many follow the symbol in its alternative.
  Index later_tokens; ///< How many lie between it and the first of those, or the end.
};

/// Expansions done ahead of time, which replace the top symbol. The machine keeps that one in a register.
struct Move {
  /// `begins_round` is added to one of the first two, which then becomes a plain step whenever an anchor is due.
  static constexpr std::uint16_t expand_and_read = 0, expand = 1, plain_step = 2, begins_round = 4;
  static constexpr std::size_t capacity = 6;
  std::uint16_t kind;
  std::int16_t growth; ///< How many of `below` are pushed, or -1 if nothing replaces the top symbol.
  Index top;
  Index below[capacity];
};

// clang-format off
#define PDAGEN_MOVE_TABLE_FIELDS(FIELD) \
  FIELD(Slice<std::uint16_t>, lookup)   \
  FIELD(Index, stride)                  \
  FIELD(Slice<SparseRow>, rows)         \
  FIELD(Slice<Cell>, cells)             \
  FIELD(Slice<Move>, moves)
// clang-format on

/// The move for each stack symbol but the markers, and each token. A small table is `lookup`, token by token, and with
/// a stride of 0 has only plain steps. A large one has `rows`.
struct MoveTable {
  PDAGEN_MOVE_TABLE_FIELDS(PDAGEN_DECLARE_FIELD)

  PDAGEN_INLINE const Move& at(Index symbol, Index token) const {
    if (rows.size != 0) return moves[rows[symbol].at(cells, token)];
    const std::uint16_t* column = lookup.data + std::size_t{token} * stride;
    return moves[column[symbol]];
  }
};

// See "Note: table fields".
// clang-format off
#define PDAGEN_TABLES_FIELDS(FIELD)                                                                         \
  FIELD(Vocabulary, vocabulary)                                                                             \
  FIELD(Slice<std::string_view>, descriptions) /* What messages call each terminal. */                      \
  FIELD(Slice<std::string_view>, phrases)      /* What `%describe` says. */                                 \
  FIELD(Slice<Index>, phrase_tokens)           /* For each, two lists: see "Note: descriptions". */         \
  FIELD(Slice<Index>, partners)                /* For each token, a bracket's closer, or `none`. */         \
  FIELD(Slice<Index>, plain_names)             /* For each soft keyword, the name that it also is. */       \
  FIELD(Slice<std::string_view>, rule_names)   /* Of the form. */                                           \
  FIELD(Index, first_rule)                                                                                  \
  FIELD(Index, first_cut)                      /* The last rules are those of "Note: cuts". */              \
  FIELD(Index, first_guard)                                                                                 \
  FIELD(Index, stop)                                                                                        \
  FIELD(Slice<Index>, code)                                                                                 \
  FIELD(Slice<Index>, productions)                                                                          \
  FIELD(Slice<Row>, rows)                                                                                   \
  FIELD(Slice<Cell>, cells)                                                                                 \
  FIELD(Slice<Decision>, decisions)                                                                         \
  FIELD(Slice<Index>, candidates)                                                                           \
  FIELD(Slice<Byte>, nesting)                  /* For each token, if some decision skips. */                \
  FIELD(Slice<Index>, token_sets)              /* Bits, 32 a word. A set is the index of its first word. */ \
  FIELD(Slice<GuardInfo>, guards)                                                                           \
  FIELD(Index, soft_tokens)                    /* A set, or `none`. */                                      \
  FIELD(Slice<Reduction>, reductions)                                                                       \
  FIELD(Slice<Index>, empties)                                                                              \
  FIELD(Slice<Naming>, namings)                                                                             \
  FIELD(Slice<Byte>, has_error_action)         /* For each marker, if some rule has `%error`. */            \
  FIELD(Index, literals)                       /* A set. */                                                 \
  FIELD(bool, hidden_root)                     /* Whether the start rule has a node only as the root. */    \
  FIELD(MoveTable, bare_moves)                                                                              \
  FIELD(MoveTable, marked_moves)                                                                            \
  FIELD(Index, leaf)                           /* In a grammar of characters, that token; or `none`. */     \
  FIELD(Slice<std::string_view>, class_names)  /* What messages call several characters at once. */         \
  FIELD(Slice<Index>, class_tokens)            /* For each, its tokens and `none`. */                       \
  FIELD(TextTables, text)                                                                                   \
  FIELD(bool, needs_search)                    /* Whether some decision does. */                            \
  FIELD(bool, bytes)                           /* Whether the input is bytes and not UTF-8. */
// clang-format on

struct Tables {
  PDAGEN_TABLES_FIELDS(PDAGEN_DECLARE_FIELD)

  constexpr Index end_token() const { return first_rule - 2; }
  constexpr Index bad_token() const { return first_rule - 1; }
  constexpr bool contains(Index set, Index token) const {
    return (token_sets[set + token / 32] >> token % 32 & 1) != 0;
  }
  constexpr const GuardInfo& guard(Index symbol) const { return guards[symbol - first_guard]; }
  constexpr bool may_stop(Index symbol, Index token) const { return contains(guard(symbol).may_stop, token); }
  /// Whether a guard fails before a token that has these skips before it, and that cannot give way.
  constexpr bool stops(Index symbol, Index token, Index skips) const {
    const GuardInfo& info = guard(symbol);
    if (!may_stop(symbol, token) || info.kind == GuardKind::keep) return false;
    return info.kind == GuardKind::give_way || contains(info.forbidden, token) ||
           ((skips & info.skips) != 0) == (info.kind == GuardKind::bars_skip);
  }
  constexpr bool has_cuts() const { return first_cut != first_guard; }
  constexpr bool is_cut(Index symbol) const { return symbol >= first_cut && symbol < first_guard; }
  constexpr Index start_rule() const { return code[has_cuts() ? 1 : 0]; }
  constexpr const Decision& decision(Index prediction) const { return decisions[prediction - productions.size]; }

  /// Whether it is a rule but no cut rule, or a token other than the end of input.
  constexpr bool is_grammatical(Index symbol) const { return symbol < first_cut && symbol != end_token(); }
  constexpr std::string_view name_of(Index symbol) const {
    return symbol < first_rule ? vocabulary.tokens[symbol] : rule_names[symbol - first_rule];
  }

  /// The first item from `item` on that is no marker.
  constexpr Index past_markers(Index item) const {
    while (code[item] > stop) ++item;
    return item;
  }

  /// The prediction from one token. Where the token is a mistake, it may be a production that fails later.
  constexpr Index guess(Index rule, Index token) const { return rows[rule - first_rule].predictions.at(cells, token); }
  constexpr Index predict(Index rule, Index token) const {
    return contains(rows[rule - first_rule].viable, token) ? guess(rule, token) : none;
  }

  constexpr bool is_anchored(Index rule, Index token) const {
    const Index set = rows[rule - first_rule].anchored;
    return set != none && contains(set, token);
  }

  constexpr bool can_follow_list(Index rule, Index token) const {
    return contains(rows[rule - first_rule].follow, token);
  }

  constexpr bool is_decision(Index prediction) const { return prediction >= productions.size && prediction != none; }
  constexpr bool looks_further(Index prediction) const {
    return is_decision(prediction) && decision(prediction).further.otherwise != none;
  }
  /// The production to try first, once lookahead has done what it can.
  constexpr Index preferred(Index prediction) const {
    return is_decision(prediction) ? candidates[decision(prediction).first_candidate] : prediction;
  }
};

/// The tables for another start rule, whose `code` differs in item 0.
constexpr Tables with_start(Tables tables, Slice<Index> code, bool hidden_root) {
  tables.code = code;
  tables.hidden_root = hidden_root;
  return tables;
}

} // namespace pdagen::detail

#endif
