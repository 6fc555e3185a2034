#pragma once

#include "plan/interleave.hpp"
#include "plan/prediction.hpp"

#include <pdagen/detail/parse/tables.hpp>

#include <deque>

namespace pdagen::tool {

struct MoveTableData {
  std::vector<std::uint16_t> lookup;
  detail::Index stride = 0;
  SparseTable sparse;
  std::vector<detail::Move> moves{{detail::Move::plain_step}};
};

/// Owns what the runtime's `Tables` views: see "Note: the tables".
struct TableData {
  TableData() = default;
  TableData(TableData&&) = default;
  TableData& operator=(TableData&&) = default;

  std::deque<std::string> names; ///< What the views below refer to.
  std::vector<std::string_view> tokens, descriptions, rules, labels, rule_names;
  std::vector<detail::AlternativeInfo> alternatives;
  detail::Index first_rule = 0, first_guard = 0, stop = 0;
  std::vector<detail::Index> code, productions;
  std::vector<detail::Row> rows;
  std::vector<detail::Cell> cells;
  std::vector<detail::Decision> decisions;
  std::vector<detail::Index> candidates;
  std::vector<detail::Index> token_sets, guards;
  std::vector<detail::Reduction> reductions;
  std::vector<detail::Index> empties;
  MoveTableData bare_moves, marked_moves;
  bool needs_search = false, bytes = false;

  /// The tables number only the markers that the form still uses.
  std::vector<MarkerId> markers;
  IdVector<MarkerId, detail::Index> marker_numbers;

  /// Valid while this lives and does not change.
  detail::Tables view() const;
};

/// What messages call each terminal. A named literal goes by its text, unless another terminal has the same.
std::vector<std::string> describe_terminals(const Grammar& written);

/// Its machine takes plain steps, until `expand_ahead` gives it moves.
TableData build_tables(const Grammar& written, const Grammar& form, const Predictions& predictions);

} // namespace pdagen::tool
